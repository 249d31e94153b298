// The part of RESULTS.md about everyday code.
import { everydaySizes, meanRatio, ratioOf, where } from "./figures.mjs";
import { count, namesIn, ratio, table } from "./format.mjs";

const [large, tenfold] = everydaySizes.slice(-2);
const heads = everydaySizes.map((size) => `${count(size)} rows`);
const beside = (fused, written) => (written ? `${ratio(fused)} (${ratio(written)})` : ratio(fused));

function means({ engines, everyday }) {
  const meanAt = (engine, size) => {
    const cells = where(everyday, { engine, size });
    return beside(meanRatio(cells, "fused"), meanRatio(cells, "runtime"));
  };
  return table(
    ["Engine", ...heads],
    engines.map((engine) => [engine, ...everydaySizes.map((size) => meanAt(engine, size))]),
  );
}

function detail(cells) {
  const rowOf = (name) => {
    const at = (size) => where(cells, { name, size })[0];
    const growthOf = (way) => ratio(at(tenfold).ways[way].nanoseconds / at(large).ways[way].nanoseconds);
    const ratios = everydaySizes.map((size) => beside(ratioOf(at(size), "fused"), ratioOf(at(size), "runtime")));
    return [`\`${name}\``, ...ratios, growthOf("fused"), growthOf("loop")];
  };
  return table(["Case", ...heads, "Growth", "The loop's growth"], namesIn(cells).map(rowOf));
}

export function everydayReport(results) {
  const details = results.engines.map((engine) => `### ${engine}\n\n${detail(where(results.everyday, { engine }))}`);
  return `Time with kfuse over the expert's loop, and in brackets that of the same code as it is written. First, the geometric means:

${means(results)}

Growth is the time at ${count(tenfold)} rows over that at ${count(large)}: 10 for linear code that stays in the cache, and 100 for quadratic code.

${details.join("\n\n")}`;
}
