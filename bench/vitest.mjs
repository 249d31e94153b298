// What kfuse adds to a run of one test file in Vitest, without its cache and with it. Run: npm run bench:vitest
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const repository = fileURLToPath(new URL("..", import.meta.url));
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [300, 3000];
const rounds = 5;
const budget = 1.3;
const range = (length) => Array.from({ length }, (_, index) => index);

// A project is ten features, each a tree of modules with chains. The test loads one feature, and so a tenth of the files.
const features = 10;
const shared = `export interface Row { id: number; amount: number; tags: string[] }
export function weigh(row: Row): number { return row.amount * 2; }
`;

function module(index, count) {
  const children = [1, 2, 3].map((offset) => index * 3 + offset).filter((child) => child < count);
  return `import { weigh, type Row } from "../shared.js";
${children.map((child) => `import { score as score${child} } from "./part-${child}.js";`).join("\n")}
export function score(rows: Row[]): number {
  const large = rows.filter((row) => row.amount > 1).map((row) => row.id + ${index}).length;
  const weight = rows.map((row) => weigh(row)).reduce((sum, value) => sum + value, 0);
  const tag = rows.flatMap((row) => row.tags).find((name) => name.length > 3);
  return large + weight + (tag ? 1 : 0)${children.map((child) => ` + score${child}(rows)`).join("")};
}
`;
}

const test = (count) => `import { expect, test } from "vitest";
import { score } from "./feature-0/part-0.js";
test("scores", () => {
  expect(score([{ id: 1, amount: 2, tags: ["late"] }])).toBe(${6 * count});
  expect(String(score).includes(".filter(")).toBe(process.env.KFUSE !== "on");
});
`;

const config = `const plugins = process.env.KFUSE === "on" ? [(await import("kfuse/vite")).default()] : [];
export default { plugins };
`;

async function createProject(size) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "kfuse-vitest-")));
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  const count = Math.round(size / features);
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", types: ["kfuse/types"] };
  write("package.json", '{ "type": "module" }');
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write("vitest.config.js", config);
  write("src/shared.ts", shared);
  write("src/score.test.ts", test(count));
  for (const feature of range(features))
    for (const index of range(count)) write(`src/feature-${feature}/part-${index}.ts`, module(index, count));
  mkdirSync(join(root, "node_modules"));
  symlinkSync(repository, join(root, "node_modules/kfuse"), "junction");
  for (const name of ["typescript", "vitest"])
    symlinkSync(join(repository, "node_modules", name), join(root, "node_modules", name), "junction");
  // Nothing is cached from a file that has only just been written.
  await setTimeout(100);
  return root;
}

function runMs(cwd, KFUSE) {
  const start = performance.now();
  const options = { cwd, env: { ...process.env, KFUSE }, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["node_modules/vitest/vitest.mjs", "run"], options);
  if (status !== 0) throw new Error(`The test failed.\n${stdout}${stderr}`);
  return Math.round(performance.now() - start);
}

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

const rows = {};
for (const size of sizes) {
  const root = await createProject(size);
  try {
    runMs(root, "off");
    const cold = runMs(root, "on");
    // In turns, so that the machine's other work weighs on both alike.
    const pairs = range(rounds).map(() => [runMs(root, "off"), runMs(root, "on")]);
    const [alone, warm] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
    const ratio = Number((warm / alone).toFixed(2));
    rows[`${size} files`] = { "without kfuse, ms": alone, "cold, ms": cold, "warm, ms": warm, "warm / without": ratio };
    if (ratio > budget) process.exitCode = 1;
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\n`);
console.table(rows);
if (process.exitCode) console.error(`A warm run takes over ${budget} times as long as one without kfuse.`);
