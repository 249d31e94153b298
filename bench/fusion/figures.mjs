// What is measured, and the arithmetic on it.
export const sizes = [8, 1000, 200_000];
export const pipelineSizes = [100_000, 1_000_000];
/** The last is ten times the one before it, and shows how the time grows. */
export const everydaySizes = [8, 200, 5000, 50_000];
export const growthSizes = [2000, 20_000, 200_000, 2_000_000];
export const growthCases = [
  "filter.map.sum",
  "filterNotNull.map",
  "sortedByDescending.take",
  "groupBy.mapValues(sumOf)",
];

/** A ratio to the loop above this counts as a loss. */
export const LOSS = 1.15;

export const labels = {
  fused: "kfuse",
  loop: "Hand-written",
  runtime: "kfuse, unfused",
  builtin: "Built-in chain",
  lodash: "lodash",
  esToolkit: "es-toolkit",
  remeda: "remeda",
  lazy: "Lazy.js",
  sequency: "sequency",
  iterator: "Iterator helpers",
};
export const peers = Object.keys(labels).slice(3);

export const ratioOf = ({ ways }, way) => ways[way] && ways[way].nanoseconds / ways.loop.nanoseconds;

/** The geometric mean of a way's time over the loop's, in the cells that have that way. */
export function meanRatio(cells, way) {
  const ratios = cells.map((cell) => ratioOf(cell, way)).filter(Boolean);
  return ratios.length > 0
    ? Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length)
    : undefined;
}

export const where = (cells, wanted) =>
  cells.filter((cell) => Object.entries(wanted).every(([key, value]) => cell[key] === value));
