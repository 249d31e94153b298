// The long run of the differential fuzzer. packages/transformer/test/fuzz/campaign.ts describes it.
import { fork } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";

const usage = `Usage: npm run fuzz -- [count] [seed] [options]
  --jobs N        worker processes (default: one for each core)
  --path NAME     build only this way; can be repeated (default: tspc and bundler)
  --flows         write only programs with flows (default: one batch in ten)
  --compiler DIR  test the compiler that another checkout has built
  --examples N    how many failures to shrink and show (default: 25)`;

function refuse(problem) {
  console.error(`${problem}\n${usage}`);
  process.exit(2);
}

function readArguments() {
  const text = { type: "string" };
  const options = {
    jobs: text,
    path: { ...text, multiple: true },
    flows: { type: "boolean" },
    compiler: text,
    examples: text,
  };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

function wholeNumber(name, written, least) {
  const value = Number(written);
  return Number.isInteger(value) && value >= least ? value : refuse(`${name} must be a whole number from ${least} up.`);
}

/** Bundled modules still find the files beside their sources. */
const keepingLocations = {
  name: "keep-locations",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
      loader: "ts",
    })),
};

/** Bundles the fuzzer with the compiler's sources, so that a run is not disturbed by edits to them. */
async function bundle() {
  const cache = fileURLToPath(new URL("../node_modules/.cache", import.meta.url));
  mkdirSync(cache, { recursive: true });
  const outdir = mkdtempSync(join(cache, "fuzz-"));
  process.on("exit", () => rmSync(outdir, { recursive: true }));
  await build({
    absWorkingDir: fileURLToPath(new URL("../packages/transformer/test/fuzz", import.meta.url)),
    entryPoints: ["pool.ts", "worker.ts", "paths.ts"],
    outdir,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    plugins: [keepingLocations],
  });
  return (name) => join(outdir, `${name}.mjs`);
}

const { values, positionals } = readArguments();
const run = {
  count: wholeNumber("The count", positionals[0] ?? 100_000, 1),
  seed: wholeNumber("The seed", positionals[1] ?? Date.now() % 1_000_000, 0),
  jobs: wholeNumber("--jobs", values.jobs ?? availableParallelism(), 1),
  examples: wholeNumber("--examples", values.examples ?? 25, 0),
  paths: values.path,
  flows: values.flows,
};

const fileOf = await bundle();
const load = (name) => import(pathToFileURL(fileOf(name)));
for (const path of run.paths ?? []) {
  const { paths } = await load("paths");
  if (!(path in paths)) refuse(`There is no path "${path}". The paths are ${Object.keys(paths).join(", ")}.`);
}

// A larger young generation saves most of the time that the type checker spends collecting garbage.
const execArgv = [...process.execArgv, "--max-semi-space-size=128"];
const startWorker = () =>
  fork(fileOf("worker"), values.compiler ? [values.compiler] : [], { execArgv, serialization: "advanced" });
const { runInWorkers } = await load("pool");
process.exitCode = (await runInWorkers({ ...run, startWorker })) ? 0 : 1;
