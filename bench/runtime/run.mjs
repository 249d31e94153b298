// Compares the runtime, without the transformer, with other libraries. Each case and size runs in a process of its own.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { cases, hasIteratorHelpers } from "./cases.mjs";
import { heading, line, markdown, summary } from "./report.mjs";

const USAGE = `Usage: npm run bench:runtime -- [options] [pattern of case names]
  --sizes 8,1000,200000  rows of input, up to 200,000
  --time 200             milliseconds for each library in each process
  --runs 1               processes for each cell, of which the median counts
  --json FILE            also write the results, with nanoseconds per call, as JSON
  --markdown FILE        also write the table as Markdown`;

const text = (fallback) => ({ type: "string", default: fallback });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sizes: text("8,1000,200000"),
    time: text("200"),
    runs: text("1"),
    json: text(),
    markdown: text(),
    help: { type: "boolean" },
  },
});
const sizes = values.sizes.split(",").map(Number);
const chosen = cases.filter(({ name }) => new RegExp(positionals[0] ?? "").test(name));
const isValid = [...sizes, Number(values.time), Number(values.runs)].every(
  (n) => Number.isInteger(n) && n > 0 && n <= 200_000,
);
if (values.help || !isValid || chosen.length === 0) {
  console.log(`${USAGE}\nCases: ${cases.map(({ name }) => name).join(", ")}`);
  process.exit(values.help ? 0 : 2);
}

function measureOnce(name, size) {
  const script = fileURLToPath(new URL("measure.mjs", import.meta.url));
  const nanoseconds = JSON.parse(
    execFileSync(process.execPath, [script, name, String(size), values.time], { encoding: "utf8" }),
  );
  const { kfuse, ...rivals } = nanoseconds;
  const [rival, time] = Object.entries(rivals).sort((a, b) => a[1] - b[1])[0];
  return { size, ratio: kfuse / time, rival, nanoseconds };
}

/** The same code can be optimized differently from one process to the next. */
function measure(name, size) {
  const runs = Array.from({ length: Number(values.runs) }, () => measureOnce(name, size));
  return runs.sort((a, b) => a.ratio - b.ratio)[runs.length >> 1];
}

const report = {
  node: process.versions.node,
  cpu: cpus()[0]?.model,
  cores: cpus().length,
  hasIteratorHelpers,
  sizes,
  results: [],
};
console.log(heading(report));
for (const { name, group, limit } of chosen) {
  const result = { name, group, limit, cells: sizes.map((size) => measure(name, size)) };
  report.results.push(result);
  console.log(line(result));
}
console.log(summary(report));
if (values.json) writeFileSync(values.json, `${JSON.stringify(report, null, 2)}\n`);
if (values.markdown) writeFileSync(values.markdown, markdown(report));
