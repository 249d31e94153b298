// Value keys against keys made of strings. Each way runs in a process of its own, and the figure is CPU time for one run,
// with the collector's work and the table's work at the end of the job.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { ArrayDeque, groupBy, recordOf, to } from "kfuse";

const STEPS = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

/** Counts the cells that can be reached in a square with some walls. `origin` moves it, so that a run can have new keys. */
const search = (size, keyOf) => (origin) => {
  const isOpen = (x, y) => x >= 0 && y >= 0 && x < size && y < size && (x * 7 + y * 13) % 11 !== 5;
  const seen = new Set([keyOf(origin, 0)]);
  const queue = new ArrayDeque([[0, 0]]);
  while (queue.isNotEmpty()) {
    const [x, y] = queue.removeFirst();
    for (const [dx, dy] of STEPS) {
      if (!isOpen(x + dx, y + dy)) continue;
      const key = keyOf(origin + x + dx, y + dy);
      if (seen.has(key)) continue;
      seen.add(key);
      queue.addLast([x + dx, y + dy]);
    }
  }
  return seen.size;
};

function grouping(file, count, keyOf) {
  const path = new URL(`../../node_modules/vega-datasets/data/${file}`, import.meta.url);
  const rows = JSON.parse(readFileSync(path, "utf8")).slice(0, count);
  return () => groupBy(rows, keyOf).size;
}

const cells = { string: (x, y) => `${x},${y}`, to: (x, y) => to(x, y), recordOf: (x, y) => recordOf({ x, y }) };
const routes = {
  string: (f) => `${f.origin},${f.destination}`,
  to: (f) => to(f.origin, f.destination),
  recordOf: (f) => recordOf({ origin: f.origin, destination: f.destination }),
};
const slots = {
  string: (f) => `${Math.floor(f.time)},${Math.floor(f.distance / 100)}`,
  to: (f) => to(Math.floor(f.time), Math.floor(f.distance / 100)),
  recordOf: (f) => recordOf({ hour: Math.floor(f.time), band: Math.floor(f.distance / 100) }),
};

const cases = {
  "grid search, 50 × 50, new keys": (way) => search(50, cells[way]),
  "grid search, 500 × 500, new keys": (way) => search(500, cells[way]),
  "grid search, 50 × 50, the same keys again": (way) => search(50, cells[way]).bind(undefined, 0),
  "groupBy two strings, 200 rows": (way) => grouping("flights-20k.json", 200, routes[way]),
  "groupBy two strings, 20,000 rows": (way) => grouping("flights-20k.json", 20_000, routes[way]),
  "groupBy two numbers, 200,000 rows": (way) => grouping("flights-200k.json", 200_000, slots[way]),
};

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function measure(run) {
  let origin = 0;
  let result;
  async function repeatFor(milliseconds) {
    const start = cpuMilliseconds();
    let runs = 0;
    for (; cpuMilliseconds() - start < milliseconds; runs++) {
      result = run((origin = (origin + 500) % 1e6));
      await setImmediate();
    }
    return (cpuMilliseconds() - start) / runs;
  }
  await repeatFor(300);
  return { time: await repeatFor(1200), result };
}

function compare(name) {
  const inProcess = (way) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name, way]));
  const [strings, ...values] = Object.keys(cells).map(inProcess);
  if (values.some(({ result }) => result !== strings.result)) throw new Error(`${name}: the results differ`);
  const ratios = values.map(({ time }) => (time / strings.time).toFixed(2));
  return `| ${name} | ${strings.time.toPrecision(2)} ms | ${ratios.join(" | ")} |`;
}

const [name, way] = process.argv.slice(2);
if (way) {
  console.log(JSON.stringify(await measure(cases[name](way))));
} else {
  console.log(`Node ${process.versions.node}. Time relative to string keys.\n`);
  console.log("| Case | Strings | `to` | `recordOf` |\n| --- | --- | --- | --- |");
  for (const each of Object.keys(cases)) if (each.includes(name ?? "")) console.log(compare(each));
}
