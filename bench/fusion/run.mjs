// With no arguments, measures everything and writes RESULTS.md, its chart and the docs' headline table.
// With a pattern, prints the matching cases on this engine and writes nothing: `npm run bench -- groupBy --ways fused,loop`.
// With `packages`, measures published packages instead; see ../packages/run.mjs.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { measurePackages } from "../packages/run.mjs";
import { buildCases } from "./build.mjs";
import { otherEngines, thisEngine } from "./engines.mjs";
import { everydaySizes, growthCases, growthSizes, LOSS, pipelineSizes, ratioOf, sizes } from "./figures.mjs";
import { publish } from "./publish.mjs";

const {
  values,
  positionals: [pattern, packagePattern],
} = parseArgs({ allowPositionals: true, options: { ways: { type: "string", default: "" } } });
const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Each cell has a process of its own. Identical code differs from one to the next, so a loss is the median of three. */
function measure(engine, { group, name }, size, ways) {
  const flags = ways === "" || group === "strymonas" ? ["--expose-gc"] : [];
  const args = [...flags, pathOf("measure.mjs"), name, String(size), ways];
  const once = () => ({
    engine: engine.name,
    group,
    name,
    size,
    ways: JSON.parse(execFileSync(engine.path, args, { encoding: "utf8" })),
  });
  const tries = [once()];
  if (ways.includes("loop") && ratioOf(tries[0], "fused") > LOSS) tries.push(once(), once());
  const cell = tries.sort((a, b) => ratioOf(a, "fused") - ratioOf(b, "fused"))[tries.length >> 1];
  const ratios = Object.keys(cell.ways)
    .filter((way) => way !== "loop")
    .map((way) => `${way} ${ratioOf(cell, way).toFixed(2)}`);
  console.log(`${engine.name}  ${name.padEnd(36)} ${String(size).padStart(7)}  ${ratios.join("  ")}`);
  return cell;
}

if (pattern === "packages") {
  await measurePackages(packagePattern);
  process.exit();
}

buildCases();
const { cases, manyChains } = await import("./ways.mjs");
const everyday = cases.filter(({ group }) => group === "everyday");
const all = [...cases.filter((one) => !everyday.includes(one)), manyChains()];
const sizesOf = { strymonas: pipelineSizes, everyday: everydaySizes };
// As they are written, the quadratic cases would take minutes at the largest size.
const everydayWays = (size) => (size === everydaySizes.at(-1) ? "fused,loop" : "fused,runtime,loop");
const across = (engine, chosen, ways) =>
  chosen.flatMap((one) =>
    (sizesOf[one.group] ?? sizes).map((size) =>
      measure(engine, one, size, one.group === "everyday" ? everydayWays(size) : ways),
    ),
  );

if (pattern) {
  const chosen = [...everyday, ...all].filter(({ group, name }) => new RegExp(pattern).test(`${group} ${name}`));
  if (chosen.length === 0)
    throw new Error(
      `No case matches "${pattern}". The cases are: ${[...everyday, ...all].map(({ name }) => name).join("; ")}.`,
    );
  across(thisEngine(), chosen, values.ways);
} else {
  const engines = [thisEngine(), ...otherEngines()].filter(
    ({ name }, position, list) => list.findIndex((other) => other.name === name) === position,
  );
  // Only a recent Node has both iterator helpers and a way to count bytes.
  const full = engines.findLast(({ isNode }) => isNode);
  const results = {
    engines: engines.map(({ name }) => name),
    everyday: engines.flatMap((engine) => across(engine, everyday)),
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
  publish(results);
}
