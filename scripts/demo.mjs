// Compiles the flights example, and shows a chain, its loop, the results and the speed-up.
import { strictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { Bench } from "tinybench";
import { compileExample, pathOf } from "./examples.mjs";

function showFunction(title, file) {
  const [text] = /^export function countLate[^]*?^}/m.exec(readFileSync(pathOf(`examples/flights/${file}`), "utf8"));
  console.log(`${title} (examples/flights/${file})\n\n${text.replaceAll(/^/gm, "    ")}\n`);
}

compileExample("flights");
showFunction("The chain", "src/analysis.ts");
showFunction("Its loop", "out/analysis.js");
await import("../examples/flights/out/main.js");

const { countLate } = await import("../examples/flights/out/analysis.js");
const flights = (await import("../examples/flights/out/flights.js")).loadFlights();
const ways = {
  fused: () => countLate(flights),
  "the built-in chain": () => flights.filter((f) => f.delay > 15).length,
  "a plain loop": () => {
    let late = 0;
    for (let i = 0; i < flights.length; i++) if (flights[i].delay > 15) late++;
    return late;
  },
};
const bench = new Bench({ time: 400, throws: true });
for (const [name, run] of Object.entries(ways)) {
  strictEqual(run(), ways.fused());
  bench.add(name, () => (globalThis.sink = run()), { async: false });
}
const [fused, ...others] = bench.runSync().map(({ name, result }) => ({ name, milliseconds: result.latency.p50 }));
console.log(`\ncountLate takes ${fused.milliseconds.toFixed(2)} ms:`);
for (const { name, milliseconds } of others)
  console.log(`  ${(milliseconds / fused.milliseconds).toFixed(1)} times as fast as ${name}`);
