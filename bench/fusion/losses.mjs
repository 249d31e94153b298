// Times the inputs on which a rewrite can lose, each against the same code unfused, and prints a table.
//
//   npm run bench:losses -- --write                 also writes LOSSES.md
//   npm run bench:losses -- Vue --sizes 200,5000    measures the matching cases
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildCases } from "./build.mjs";
import { thisEngine } from "./engines.mjs";
import { count, ratio, table } from "./format.mjs";
import { lossesIn } from "./loss-ways.mjs";

/** Two programs, since one that imports Vue or MobX is compiled differently. */
const programs = ["losses", "reactive"];
/** Identical code differs from one process to the next, so a ratio above this is the median of three. */
const SUSPECT = 1.3;

const {
  values,
  positionals: [pattern],
} = parseArgs({
  allowPositionals: true,
  options: { sizes: { type: "string", default: "8,200,5000" }, write: { type: "boolean", default: false } },
});
const sizes = values.sizes.split(",").map(Number);
if (!sizes.every((size) => Number.isInteger(size) && size > 0))
  throw new Error(`--sizes takes counts of rows with commas between them, and not "${values.sizes}".`);
if (values.write && pattern) throw new Error("--write replaces the whole page, so it takes no pattern.");

const engine = thisEngine();
const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

function measure(program, name, size) {
  const args = [pathOf("measure.mjs"), name, String(size), "", program];
  const env = { ...process.env, NODE_ENV: "production" };
  function once() {
    const { fused, runtime } = JSON.parse(execFileSync(engine.path, args, { encoding: "utf8", env }));
    return fused.nanoseconds / runtime.nanoseconds;
  }
  const first = once();
  return first > SUSPECT ? [first, once(), once()].sort((a, b) => a - b)[1] : first;
}

const cases = [];
for (const program of programs) {
  buildCases(program);
  cases.push(...(await lossesIn(program)).map(({ name }) => ({ program, name })));
}
const chosen = cases.filter(({ name }) => new RegExp(pattern ?? "").test(name));
if (chosen.length === 0)
  throw new Error(`No case matches "${pattern}". The cases are: ${cases.map(({ name }) => name).join("; ")}.`);

const rows = chosen.map(({ program, name }) => {
  console.error(`Measuring ${name}`);
  return [name, ...sizes.map((size) => ratio(measure(program, name, size)))];
});
const page = `# Where fusion can lose

Time with kfuse over that of the same code as it is written, on inputs that are chosen to make a rewrite lose. Above 1, kfuse
is slower. \`npm run bench:losses -- --write\` writes this page, here on ${engine.name} and ${cpus()[0]?.model.trim() ?? "an unknown processor"}.

${table(["Case", ...sizes.map((size) => `${count(size)} rows`)], rows)}
`;
console.log(page);
if (values.write) writeFileSync(pathOf("LOSSES.md"), page);
