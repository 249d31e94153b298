// Measures one case at one size, and prints each way's nanoseconds and bytes per call as JSON.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import v8 from "node:v8";
import { Bench } from "tinybench";
import { lossesIn } from "./loss-ways.mjs";

const ROUNDS = 6;
const ROUND_MILLISECONDS = 8;
/** A call that takes this long is timed once. */
const SLOW_MILLISECONDS = 200;
const [name, size, wanted, lossProgram] = process.argv.slice(2);
const countsBytes = globalThis.gc !== undefined && !process.versions.bun;
const candidates = await (lossProgram
  ? lossesIn(lossProgram)
  : import("./ways.mjs").then(({ cases, manyChains }) => [...cases, manyChains()]));
const chosen = candidates.find((candidate) => candidate.name === name);
const ways = Object.entries(chosen.ways).filter(([way]) => !wanted || wanted.split(",").includes(way));

function loadRows(count) {
  const file = ["everyday", "losses"].includes(chosen.group) ? "flights-20k.json" : "flights-200k.json";
  const whole = readFileSync(new URL(`../../node_modules/vega-datasets/data/${file}`, import.meta.url), "utf8");
  // No row takes 200 characters.
  const cut = whole.indexOf("}", count * 200);
  const text = cut < 0 ? whole : `${whole.slice(0, cut + 1)}]`;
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
    if (performance.now() - start < 2) calls *= 2;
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
const expected = comparable((chosen.ways.loop ?? chosen.ways.runtime)(input, 1));
const results = {};
const batches = [];
for (const [way, run] of ways) {
  const start = performance.now();
  const result = run(input, 1);
  const milliseconds = performance.now() - start;
  deepStrictEqual(comparable(result), expected, `${way} gives a wrong result for ${name}`);
  const isSlow = chosen.group === "everyday" && way === "runtime" && milliseconds > SLOW_MILLISECONDS;
  results[way] = { nanoseconds: isSlow ? milliseconds * 1e6 : Infinity };
  if (!isSlow) batches.push(batchOf(way, run, input));
}

// The ways take turns, and the best round's median counts, so that a busy moment does not fall on one of them.
for (let round = 0; round < ROUNDS; round++) {
  for (const { way, calls, run } of batches) {
    // Three rounds are enough for a way that takes long.
    if (round >= 3 && results[way].nanoseconds > 2e7) continue;
    const [task] = new Bench({ time: ROUND_MILLISECONDS, iterations: 1, warmup: false, throws: true })
      .add(way, run, { async: false })
      .runSync();
    results[way].nanoseconds = Math.min(results[way].nanoseconds, (task.result.latency.p50 * 1e6) / calls);
  }
}
if (countsBytes) {
  const overhead = Math.min(...[1, 2, 3].map(() => bytesAllocatedBy(() => undefined)));
  for (const { way, calls, run } of batches)
    results[way].bytes = Math.max(Math.min(bytesAllocatedBy(run), bytesAllocatedBy(run)) - overhead, 0) / calls;
}
console.log(JSON.stringify(results));
