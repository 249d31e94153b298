// Runs one workload on one build, in a process of its own, and prints its best time and a digest of its output.
// Usage: node measure.mjs WORKLOAD BUNDLE
import { createHash } from "node:crypto";
import { createRequire } from "node:module";

/** A short workload runs more often, until the engine has optimized it. */
const LEAST = { runs: 10, milliseconds: 1000 };
const [workload, bundle] = process.argv.slice(2);
const { prepare } = await import(`./workloads/${workload}.mjs`);
const run = prepare(createRequire(bundle)(bundle));

let milliseconds = Infinity;
let output;
const end = performance.now() + LEAST.milliseconds;
for (let i = 0; i < LEAST.runs || performance.now() < end; i++) {
  const start = performance.now();
  output = await run();
  milliseconds = Math.min(milliseconds, performance.now() - start);
}
console.log(
  JSON.stringify({ milliseconds, digest: createHash("sha256").update(JSON.stringify(output)).digest("hex") }),
);
