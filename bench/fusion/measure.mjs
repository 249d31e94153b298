// Measures one case at one size, and prints each way's nanoseconds and bytes per call as JSON.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import v8 from "node:v8";
import { Bench } from "tinybench";
import { cases, manyChains } from "./ways.mjs";

const ROUNDS = 7;
const ROUND_MILLISECONDS = 25;
const [name, size, wanted] = process.argv.slice(2);
const chosen = [...cases, manyChains()].find((candidate) => candidate.name === name);
const ways = Object.entries(chosen.ways).filter(([way]) => !wanted || wanted.split(",").includes(way));

function loadRows(count) {
  const text = readFileSync(
    new URL("../../node_modules/vega-datasets/data/flights-200k.json", import.meta.url),
    "utf8",
  );
  const rows = [];
  // Each copy is parsed anew, so that a large input takes the memory that real data would.
  while (rows.length < count) for (const row of JSON.parse(text).slice(0, count - rows.length)) rows.push(row);
  return rows;
}

/** Libraries that group into an object are compared with those that group into a Map. */
function comparable(result, isTop = true) {
  if (isTop && chosen.group === "many") return result.map((part) => comparable(part, false));
  return result instanceof Map
    ? Object.fromEntries(result)
    : result && Object.getPrototypeOf(result) === null
      ? { ...result }
      : result;
}

/** Each way has a calling loop of its own, so that no call site is shared. A batch is long enough for the clock. */
function batchOf(way, run, input) {
  const repeat = new Function(
    "run",
    "input",
    "calls",
    `/* ${way} */ let last; for (let i = 0; i < calls; i++) last = run(input, i & 3); globalThis.sink = last;`,
  );
  let calls = 1;
  for (let settled = 0; settled < 3;) {
    const start = performance.now();
    repeat(run, input, calls);
    if (performance.now() - start < 3) calls *= 2;
    else settled++;
  }
  return { way, calls, run: () => repeat(run, input, calls) };
}

/** What the heap grew by, plus what was collected meanwhile. */
function bytesAllocatedBy(run) {
  globalThis.gc();
  const used = () => v8.getHeapStatistics().used_heap_size + process.memoryUsage().arrayBuffers;
  const profiler = new v8.GCProfiler();
  profiler.start();
  const before = used();
  run();
  const grown = used() - before;
  return profiler
    .stop()
    .statistics.reduce(
      (total, { beforeGC, afterGC }) =>
        total + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
      grown,
    );
}

const input = chosen.input(loadRows(Number(size)));
for (const [way, run] of ways)
  deepStrictEqual(
    comparable(run(input, 1)),
    comparable(chosen.ways.loop(input, 1)),
    `${way} gives another result than the loop for ${name}`,
  );

// The ways take turns, and the best round's median counts, so that a busy moment does not fall on one of them.
const batches = ways.map(([way, run]) => batchOf(way, run, input));
const results = Object.fromEntries(batches.map(({ way }) => [way, { nanoseconds: Infinity }]));
for (let round = 0; round < ROUNDS; round++) {
  for (const { way, calls, run } of batches) {
    // Three rounds are enough for a way that takes long.
    if (round >= 3 && results[way].nanoseconds > 5e7) continue;
    const [task] = new Bench({ time: ROUND_MILLISECONDS, iterations: 1, warmup: false, throws: true })
      .add(way, run, { async: false })
      .runSync();
    results[way].nanoseconds = Math.min(results[way].nanoseconds, (task.result.latency.p50 * 1e6) / calls);
  }
}
if (globalThis.gc && !process.versions.bun) {
  const overhead = Math.min(...[1, 2, 3].map(() => bytesAllocatedBy(() => undefined)));
  for (const { way, calls, run } of batches)
    results[way].bytes = Math.max(Math.min(bytesAllocatedBy(run), bytesAllocatedBy(run)) - overhead, 0) / calls;
}
console.log(JSON.stringify(results));
