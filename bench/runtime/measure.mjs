// Times one case at one size, and prints each library's nanoseconds per call as JSON.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { Bench } from "tinybench";
import { cases } from "./cases.mjs";

const [name, size, milliseconds] = process.argv.slice(2);
const ROUNDS = 5;
const { ways, normalize } = cases.find((candidate) => candidate.name === name);

const flights = JSON.parse(
  readFileSync(new URL("../../node_modules/vega-datasets/data/flights-200k.json", import.meta.url), "utf8"),
);
// The data has only numbers, so a text key and a fraction are derived from them. Parsing makes them ordinary, flat values.
const derived = flights
  .slice(0, Number(size))
  .map((f) => ({ ...f, route: `R${f.distance % 300}`, delayPerMile: f.delay / f.distance }));
const rows = JSON.parse(JSON.stringify(derived));

for (const run of Object.values(ways)) deepStrictEqual(normalize(run(rows)), normalize(ways.kfuse(rows)));

// A sample is long enough for the clock, and each library has a loop of its own, so that no call site is shared.
const calls = Math.ceil(20_000 / rows.length);
const samplers = Object.entries(ways).map(([way, run]) => {
  const repeat = new Function(
    "run",
    "rows",
    "calls",
    `/* ${way} */ for (let i = 0; i < calls; i++) globalThis.sink = run(rows);`,
  );
  return [way, () => repeat(run, rows, calls)];
});

// The libraries take turns, and the best round's median counts, so that a busy moment does not fall on one of them.
const best = {};
for (let round = 0; round < ROUNDS; round++) {
  const bench = new Bench({
    time: Number(milliseconds) / ROUNDS,
    iterations: 1,
    warmup: round === 0,
    warmupTime: 50,
    warmupIterations: 2,
    throws: true,
  });
  for (const [way, sample] of samplers) bench.add(way, sample, { async: false });
  for (const task of bench.runSync())
    best[task.name] = Math.min(best[task.name] ?? Infinity, (task.result.latency.p50 * 1e6) / calls);
}
console.log(JSON.stringify(best));
