// Compares the runtime, without the transformer, with other libraries. Each case and size runs in a process of its own.
// Usage: node bench/runtime/run.mjs [--sizes 8,1000,200000] [--time ms per library] [pattern of case names]
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { cases, hasIteratorHelpers } from "./cases.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sizes: { type: "string", default: "8,1000,200000" }, time: { type: "string", default: "400" } },
});
const pattern = new RegExp(positionals[0] ?? "");
const sizes = values.sizes.split(",");
const measure = fileURLToPath(new URL("measure.mjs", import.meta.url));
const row = (cells) => console.log(`| ${cells.join(" | ")} |`);

console.log(`Node ${process.versions.node}, ${cpus()[0]?.model}. kfuse's time relative to the fastest rival; * is over the limit.`);
if (!hasIteratorHelpers) console.log("This Node has no iterator helpers. Node 24 adds them to the comparison.");
console.log();
row(["Case", "Limit", ...sizes.map((size) => `${Number(size).toLocaleString("en")} rows`)]);
row(["---", "---", ...sizes.map(() => "---")]);
for (const { name, limit } of cases.filter((candidate) => pattern.test(candidate.name))) {
  const cells = sizes.map((size) => {
    const { kfuse, ...rivals } = JSON.parse(execFileSync(process.execPath, [measure, name, size, values.time], { encoding: "utf8" }));
    const [rival, time] = Object.entries(rivals).sort((a, b) => a[1] - b[1])[0];
    return `${(kfuse / time).toFixed(2)}${kfuse / time > limit ? "*" : ""} (${rival})`;
  });
  row([name, limit.toFixed(2), ...cells]);
}
