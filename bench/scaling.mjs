// Times a cold build with tspc against one with tsc, on generated projects of two sizes.
// Usage: npm run bench:scaling -- [--rounds 3] [--files 300 --files 3000] [--keep]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { repository } from "../scripts/real-sources.mjs";

const { values } = parseArgs({
  options: {
    rounds: { type: "string", default: "3" },
    files: { type: "string", multiple: true, default: ["300", "3000"] },
    keep: { type: "boolean", default: false },
  },
});
const roundCount = Number(values.rounds);
const sizes = values.files.map(Number).sort((a, b) => a - b);
if (![roundCount, ...sizes].every((count) => Number.isInteger(count) && count >= 1))
  throw new Error("--rounds and --files must be whole numbers from 1 up.");

/** The added time per file may be this much higher in the largest project than in the smallest. */
const MOST_GROWTH = 1.25;

/** Each module has methods and a getter, and calls an earlier one, so that questions about the whole program come up. */
function moduleText(index) {
  const earlier = index >> 1;
  return `${index > 0 ? `import { weight as earlierWeight } from "./m${earlier}.js";` : "const earlierWeight = (n: number): number => n;"}

export interface Row${index} {
  readonly id: number;
  readonly name: string;
  readonly size: number;
}

export class Item${index} {
  constructor(readonly row: Row${index}) {}
  get label(): string {
    return \`\${this.row.name} ${index}\`;
  }
  private isLarge${index}(size: number): boolean {
    return size > ${index};
  }
  static twice(size: number): number {
    return size * 2;
  }
  countLarge(sizes: readonly number[]): number {
    return sizes.map((size) => Item${index}.twice(size)).filter((size) => this.isLarge${index}(size)).length;
  }
}

export function weight(n: number): number {
  return earlierWeight(n) + ${index};
}

export function labels(items: readonly Item${index}[]): string[] {
  return items.filter((item) => item.row.size > 0).map((item) => item.label);
}

export function total(rows: readonly Row${index}[]): number {
  return rows.map((row) => weight(row.size)).reduce((sum, n) => sum + n, 0);
}

export function describe(row: Row${index} | undefined): string {
  if (!row) return "none";
  const parts: string[] = [];
  for (const [key, value] of Object.entries(row)) parts.push(\`\${key}=\${String(value)}\`);
  return parts.join(" ");
}
`;
}

function generate(size) {
  const folder = mkdtempSync(join(tmpdir(), `kfuse-scaling-${size}-`));
  process.on("exit", () => (values.keep ? console.log(folder) : rmSync(folder, { recursive: true, force: true })));
  for (const name of ["src", "node_modules"]) mkdirSync(join(folder, name));
  symlinkSync(repository, join(folder, "node_modules/kfuse"), "junction");
  symlinkSync(join(repository, "node_modules/typescript"), join(folder, "node_modules/typescript"), "junction");
  for (let index = 0; index < size; index++) writeFileSync(join(folder, `src/m${index}.ts`), moduleText(index));
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    module: "preserve",
    rootDir: "src",
    outDir: "out",
    types: [],
    skipLibCheck: true,
    plugins: [{ transform: "kfuse/transformer" }],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  return folder;
}

function run(folder, script, ...args) {
  const start = performance.now();
  const command = [join(repository, "node_modules", script), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
  if (status !== 0) throw new Error(`${script} failed in ${folder}:\n${stdout}${stderr}`);
  return (performance.now() - start) / 1000;
}

function measure(size) {
  const folder = generate(size);
  // The first run patches the compiler, which is not build time.
  run(folder, "ts-patch/bin/tspc.js", "--version");
  // The commands take turns, so that a slow spell of the machine falls on both.
  const rounds = Array.from({ length: roundCount }, () => [
    run(folder, "typescript/bin/tsc"),
    run(folder, "ts-patch/bin/tspc.js"),
  ]);
  if (readFileSync(join(folder, "out/m0.js"), "utf8").includes(".reduce("))
    throw new Error("tspc did not fuse the generated chains.");
  const [plain, fused] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
  return { size, plain, fused, added: ((fused - plain) / size) * 1000 };
}

const results = sizes.map(measure);
console.log(`Node ${process.version}, ${availableParallelism()} cores, best of ${roundCount}`);
for (const { size, plain, fused, added } of results)
  console.log(
    `${size} files: tsc ${plain.toFixed(1)} s, tspc ${fused.toFixed(1)} s, ${added.toFixed(2)} ms more per file`,
  );

const growth = results.at(-1).added / results[0].added;
const isLinear = growth <= MOST_GROWTH;
console.log(
  `${isLinear ? "ok    " : "FAILED"}  the added time per file is ${growth.toFixed(2)} times that of the smallest project`,
);
if (!isLinear) process.exitCode = 1;
