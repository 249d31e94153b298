// Times flows against a hand-written loop and other libraries, and writes FLOWS.md. Each case and size runs in a process
// of its own, for which this script is given the two as arguments.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { rivals } from "./flow-rivals.mjs";

const SIZES = [200, 5000];
const ROUNDS = 9;
const MILLISECONDS = 30;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function inputOf(size) {
  const flights = JSON.parse(
    readFileSync(here("../../node_modules/vega-datasets/data/flights-20k.json"), "utf8"),
  ).slice(0, size);
  const pages = Array.from({ length: Math.ceil(size / 100) }, (_, n) => flights.slice(n * 100, n * 100 + 100));
  return {
    async *rows() {
      for (const flight of flights) yield flight;
    },
    async *pages() {
      for (const page of pages) yield page;
    },
    lookUp: async (flight) => flight.distance,
  };
}

/** Nanoseconds for each row, by way. The ways take turns, and the best round counts. */
async function measure(name, size) {
  const [fused, unfused] = await Promise.all(
    ["fused", "unfused"].map((build) => import(`./.scratch/${build}/flows.js`)),
  );
  const { loop, chain } = fused.cases[name];
  const ways = { loop, kfuse: chain, "kfuse, unfused": unfused.cases[name].chain, ...rivals[name] };
  const input = inputOf(size);
  for (const run of Object.values(ways)) deepStrictEqual(await run(input), await loop(input));

  const best = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [way, run] of Object.entries(ways)) {
      const start = performance.now();
      let calls = 0;
      for (; performance.now() - start < MILLISECONDS; calls++) await run(input);
      best[way] = Math.min(best[way] ?? Infinity, ((performance.now() - start) * 1e6) / calls / size);
    }
  }
  return best;
}

async function report() {
  const { buildCases } = await import("./build.mjs");
  buildCases("flows");
  const results = Object.keys(rivals).flatMap((name) =>
    SIZES.map((size) => ({
      name,
      size,
      ...JSON.parse(execFileSync(process.execPath, [here("flows.mjs"), name, String(size)], { encoding: "utf8" })),
    })),
  );
  const ways = Object.keys(results[0]).filter((key) => !["name", "size", "loop"].includes(key));
  const row = (cells) => `| ${cells.join(" | ")} |`;
  const ratio = (value) => value.toFixed(value < 10 ? 2 : 0);
  const table = [
    "# Flows",
    "",
    `Written by \`npm run bench:flows\` on Node ${process.versions.node}, ${cpus()[0]?.model}, ${cpus().length} cores.`,
    "",
    "Each figure is the time relative to a hand-written `for await` loop, in the best of nine rounds. The sources are async",
    "generators that never wait, so the figures show each library's own cost, which real input and output would dwarf.",
    "",
    row(["Chain", "Rows", "Loop, ns for each row", ...ways]),
    row(["---", "---:", "---:", ...ways.map(() => "---:")]),
    ...results.map((result) =>
      row([
        result.name,
        result.size.toLocaleString("en"),
        result.loop.toFixed(1),
        ...ways.map((way) => ratio(result[way] / result.loop)),
      ]),
    ),
    "",
  ].join("\n");
  writeFileSync(here("FLOWS.md"), table);
  console.log(table);
}

const [name, size] = process.argv.slice(2);
if (name) console.log(JSON.stringify(await measure(name, Number(size))));
else await report();
