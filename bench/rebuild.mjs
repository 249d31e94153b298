// Time spent in the esbuild plugin when a 500-file project is rebuilt after one edit. Run: npm run bench:rebuild
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";
import kfuse from "kfuse/esbuild";

const features = 20;
const filesPerFeature = 24;
const sharedFiles = 19;
const rounds = 9;
const budgetMs = 200;
const range = (length) => Array.from({ length }, (_, index) => index);

// Every file but main.ts has chains. A feature is a tree of modules, and each module uses one shared file.
const shared = (index, edit = 0) => `
export interface Row { id: number; amount: number; tags: string[] }
export function weigh(row: Row): number { return row.amount * ${index + edit}; }
export function tagged(rows: Row[]): number { return rows.filter((row) => row.tags.length > 0).count(); }
`;

function module(feature, index, edit = 0) {
  const children = [1, 2, 3].map((offset) => index * 3 + offset).filter((child) => child < filesPerFeature);
  return `
import { tagged, weigh, type Row } from "./shared-${feature % sharedFiles}.js";
${children.map((child) => `import { score as score${child} } from "./feature-${feature}-${child}.js";`).join("\n")}
export function score(rows: Row[]): number {
  const large = rows.filter((row) => row.amount > ${index + edit}).count();
  const weight = rows.map((row) => weigh(row)).filter((value) => value > 0).sum();
  const tag = rows.flatMap((row) => row.tags).firstOrNull((name) => name.length > 3);
  return large + weight + tagged(rows) + (tag ? 1 : 0)${children.map((child) => ` + score${child}(rows)`).join("")};
}
`;
}

const root = realpathSync(mkdtempSync(join(tmpdir(), "kfuse-rebuild-")));
const write = (name, text) => writeFileSync(join(root, "src", name), text);

function createProject() {
  mkdirSync(join(root, "src"));
  symlinkSync(fileURLToPath(new URL("../node_modules", import.meta.url)), join(root, "node_modules"), "junction");
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", types: ["kfuse/types"] };
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  for (const index of range(sharedFiles)) write(`shared-${index}.ts`, shared(index));
  for (const feature of range(features))
    for (const index of range(filesPerFeature)) write(`feature-${feature}-${index}.ts`, module(feature, index));
  write(
    "main.ts",
    range(features)
      .map((feature) => `export { score as score${feature} } from "./feature-${feature}-0.js";`)
      .join("\n"),
  );
}

let spentMs = 0;

/** The plugin, with a clock that runs while any of its hooks does. */
function timed(plugin) {
  let [running, start] = [0, 0];
  const clock =
    (hook) =>
    async (...args) => {
      if (running++ === 0) start = performance.now();
      const result = await hook(...args);
      if (--running === 0) spentMs += performance.now() - start;
      return result;
    };
  const setup = (build) =>
    plugin.setup({
      ...build,
      onStart: (hook) => build.onStart(clock(hook)),
      onLoad: (filter, hook) => build.onLoad(filter, clock(hook)),
    });
  return { name: plugin.name, setup };
}

createProject();
const build = await context({
  absWorkingDir: root,
  entryPoints: ["src/main.ts"],
  outdir: "out",
  bundle: true,
  write: false,
  sourcemap: true,
  plugins: [timed(kfuse())],
});

async function rebuild() {
  spentMs = 0;
  const { outputFiles } = await build.rebuild();
  const code = outputFiles.find(({ path }) => path.endsWith(".js")).text;
  if (/\.(?:count|sum)\(\)/.test(code)) throw new Error("The bundle still has unfused chains.");
  return { ms: spentMs, code };
}

try {
  console.log(
    `${features * filesPerFeature + sharedFiles + 1} files, Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\n`,
  );
  const rows = { "first build": { "median ms": Math.round((await rebuild()).ms) } };
  const edits = {
    "a module that 3 files can see": (edit) => write("feature-7-23.ts", module(7, 23, edit)),
    "a shared file that 24 files import": (edit) => write("shared-5.ts", shared(5, edit)),
  };
  for (const [name, save] of Object.entries(edits)) {
    const times = [];
    let last = (await rebuild()).code;
    for (const round of range(rounds)) {
      save(round + 1);
      const { ms, code } = await rebuild();
      if (code === last) throw new Error("The edit did not reach the bundle.");
      last = code;
      times.push(Math.round(ms));
    }
    times.sort((a, b) => a - b);
    rows[name] = { "median ms": times[rounds >> 1], "worst ms": times.at(-1) };
    if (times[rounds >> 1] >= budgetMs) process.exitCode = 1;
  }
  console.table(rows);
  if (process.exitCode) console.error(`A rebuild is over the budget of ${budgetMs} ms.`);
} finally {
  await build.dispose();
  rmSync(root, { recursive: true, force: true });
}
