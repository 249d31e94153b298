// With no arguments, measures everything and writes docs/benchmarks.md and its chart.
// With a pattern, prints the matching cases on this engine and writes nothing: `npm run bench -- groupBy --ways fused,loop`.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildCases } from "./build.mjs";
import { renderChart } from "./chart.mjs";
import { otherEngines, thisEngine } from "./engines.mjs";
import { growthCases, growthSizes, pipelineSizes, ratioOf, sizes } from "./figures.mjs";
import { renderReport } from "./report.mjs";

const {
  values,
  positionals: [pattern],
} = parseArgs({ allowPositionals: true, options: { ways: { type: "string", default: "" } } });
const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Each cell has processes of its own. Identical code differs from one to the next, so a pair is the median of three. */
function measure(engine, { group, name }, size, ways) {
  const once = () =>
    JSON.parse(
      execFileSync(engine.path, ["--expose-gc", pathOf("measure.mjs"), name, String(size), ways], { encoding: "utf8" }),
    );
  const tries = Array.from({ length: ways.includes("loop") ? 3 : 1 }, () => ({
    engine: engine.name,
    group,
    name,
    size,
    ways: once(),
  }));
  const cell = tries.sort((a, b) => ratioOf(a, "fused") - ratioOf(b, "fused"))[tries.length >> 1];
  const ratios = Object.keys(cell.ways)
    .filter((way) => way !== "loop")
    .map((way) => `${way} ${ratioOf(cell, way).toFixed(2)}`);
  console.log(`${engine.name}  ${name.padEnd(36)} ${String(size).padStart(7)}  ${ratios.join("  ")}`);
  return cell;
}

buildCases();
const { cases, manyChains } = await import("./ways.mjs");
const all = [...cases, manyChains()];
const across = (engine, chosen, ways) =>
  chosen.flatMap((one) =>
    (one.group === "strymonas" ? pipelineSizes : sizes).map((size) => measure(engine, one, size, ways)),
  );

if (pattern) {
  const chosen = all.filter(({ group, name }) => new RegExp(pattern).test(`${group} ${name}`));
  if (chosen.length === 0)
    throw new Error(`No case matches "${pattern}". The cases are: ${all.map(({ name }) => name).join("; ")}.`);
  across(thisEngine(), chosen, values.ways);
} else {
  const engines = [thisEngine(), ...otherEngines()].filter(
    ({ name }, position, list) => list.findIndex((other) => other.name === name) === position,
  );
  // Only a recent Node has both iterator helpers and a way to count bytes.
  const full = engines.findLast(({ isNode }) => isNode);
  const results = {
    engines: engines.map(({ name }) => name),
    pairs: engines.flatMap((engine) => across(engine, all, "fused,sequence,loop")),
    peers: across(
      full,
      all.filter(({ group }) => group !== "strymonas"),
      "",
    ),
    growth: all
      .filter(({ name }) => growthCases.includes(name))
      .flatMap((one) => growthSizes.map((size) => measure(full, one, size, "fused,builtin,loop"))),
  };
  writeFileSync(pathOf(".scratch/results.json"), JSON.stringify(results));
  const [report, chart] = [renderReport(results), renderChart(results)];
  writeFileSync(pathOf("../../docs/benchmarks.md"), report);
  writeFileSync(pathOf("../../docs/benchmarks.svg"), chart);
}
