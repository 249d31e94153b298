// Times `kfuse build` on TypeScript 7 against plain tsc 6 and 7, on effect's sources.
// Usage: npm run bench:build -- [--rounds 3]
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { copySources, effectOptions, repository, usualOptions } from "../scripts/real-sources.mjs";

const { values } = parseArgs({ options: { rounds: { type: "string", default: "3" } } });
const roundCount = Number(values.rounds);
if (!Number.isInteger(roundCount) || roundCount < 1) throw new Error("--rounds must be a whole number from 1 up.");

const commands = {
  "tsc 6": ["node_modules/typescript/bin/tsc"],
  "tsc 7": ["node_modules/typescript-7/bin/tsc"],
  "kfuse build": ["dist/cjs/cli/src/main.js", "build"],
};
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function prepare() {
  const folder = copySources("effect", "effect-on-7");
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(repository, "node_modules/typescript-7"), join(folder, "node_modules/typescript"), "junction");
  const compilerOptions = { ...usualOptions, ...effectOptions, outDir: "out" };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  return folder;
}

function measure(folder, [script, ...args]) {
  const out = join(folder, "out");
  rmSync(out, { recursive: true, force: true });
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, [join(repository, script), ...args], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=8192" },
  });
  const seconds = (performance.now() - start) / 1000;
  const scripts = readdirSync(out, { recursive: true }).filter((name) => name.endsWith(".js"));
  const texts = new Map(scripts.map((name) => [name, readFileSync(join(out, name), "utf8")]));
  return { seconds, texts, said: `${status}\n${stdout}${stderr}` };
}

function check(passed, message) {
  console.log(`${passed ? "ok    " : "FAILED"}  ${message}`);
  if (!passed) process.exitCode = 1;
}

const folder = prepare();
// The commands take turns, so that a slow spell of the machine falls on all of them.
const rounds = Array.from({ length: roundCount }, () => Object.values(commands).map((args) => measure(folder, args)));
const times = Object.keys(commands).map((_, side) => median(rounds.map((round) => round[side].seconds)));

console.log(`Node ${process.version}, ${availableParallelism()} cores, median of ${roundCount}`);
Object.keys(commands).forEach((name, side) => console.log(`${name.padEnd(12)}${times[side].toFixed(1).padStart(7)} s`));

const [, plain, fused] = rounds[0];
const changed = [...fused.texts].filter(([name, text]) => plain.texts.get(name) !== text);
const [six, seven, own] = times;
check(plain.said === fused.said, "kfuse build prints what tsc 7 does, and has its exit status");
check(plain.texts.size === fused.texts.size, `it writes ${fused.texts.size} scripts, ${changed.length} with loops`);
check(own < six, `it takes ${(own / six).toFixed(2)} times as long as tsc 6, and ${(own / seven).toFixed(2)} as tsc 7`);
