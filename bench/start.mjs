// The time that `kfuse/register` adds to the start of a program, without its cache and with it. Run: npm run bench:start
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const repository = fileURLToPath(new URL("..", import.meta.url));
const rounds = 5;
const indices = Array.from({ length: 20 }, (_, index) => index);

const main = `${indices.map((index) => `import { late${index} } from "./late-${index}.js";`).join("\n")}
console.log(${indices.map((index) => `late${index}([1, 20, 30])`).join(" + ")});`;
const late = (index) =>
  `export const late${index} = (delays: number[]) => delays.filter((delay) => delay > ${index}).count();`;

async function createProject(typescript) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "kfuse-start-")));
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: ["kfuse/types"] };
  for (const folder of ["src", "node_modules"]) mkdirSync(join(root, folder));
  symlinkSync(repository, join(root, "node_modules/kfuse"), "junction");
  symlinkSync(join(repository, "node_modules", typescript), join(root, "node_modules/typescript"), "junction");
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  writeFileSync(join(root, "src/main.ts"), main);
  for (const index of indices) writeFileSync(join(root, `src/late-${index}.ts`), late(index));
  // Nothing is cached from a file that has only just been written.
  await setTimeout(100);
  return root;
}

function medianMs(cwd, args, prepare = () => {}) {
  const times = Array.from({ length: rounds }, () => {
    prepare();
    const start = performance.now();
    const printed = execFileSync(process.execPath, args, { cwd, encoding: "utf8" }).trim();
    if (printed !== "41") throw new Error(`The program printed ${printed}.`);
    return performance.now() - start;
  });
  return Math.round(times.sort((a, b) => a - b)[rounds >> 1]);
}

const rows = {};
for (const [name, typescript] of [
  ["TypeScript 6", "typescript"],
  ["TypeScript 7", "typescript-7"],
]) {
  const root = await createProject(typescript);
  const run = ["--import", "kfuse/register", "src/main.ts"];
  const clear = () => rmSync(join(root, "node_modules/.cache"), { recursive: true, force: true });
  try {
    const alone = medianMs(root, ["--print", "41"]);
    rows[name] = { "Node alone, ms": alone, "cold, ms": medianMs(root, run, clear), "warm, ms": medianMs(root, run) };
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
console.log(`${indices.length + 1} files, Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\n`);
console.table(rows);
