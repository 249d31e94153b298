// The files that the compiler finds around the user's program: TypeScript's libraries, and kfuse as if it were installed.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, posix, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const read = (...path) => readFileSync(join(...path), "utf8");

const libraryFolder = dirname(createRequire(import.meta.url).resolve("typescript"));
const libraries = ["lib.esnext.d.ts", "lib.webworker.d.ts"];

/** The libraries, and all that they refer to. */
function libraryFiles() {
  const texts = new Map(libraries.map((name) => [name, read(libraryFolder, name)]));
  for (const text of texts.values()) {
    for (const [, name] of text.matchAll(/^\/\/\/ <reference lib="(.+?)"/gm))
      texts.set(`lib.${name}.d.ts`, read(libraryFolder, `lib.${name}.d.ts`));
  }
  return Array.from(texts, ([name, text]) => [`/lib/${name}`, text]);
}

function packageFiles() {
  const runtime = "dist/cjs/runtime";
  const declarations = readdirSync(join(root, runtime), { recursive: true })
    .filter((path) => /\.d\.m?ts$/.test(path))
    .map((path) => `${runtime}/${path.replaceAll(sep, "/")}`);
  const paths = ["package.json", "dist/cjs/package.json", "dist/helpers.json", ...declarations];
  return paths.map((path) => [`/node_modules/kfuse/${path}`, read(root, path)]);
}

/** The entry points that a browser can load, each with its name and its file. */
function browserEntries() {
  return Object.entries(JSON.parse(read(root, "package.json")).exports)
    .filter(([subpath, { module }]) => module && subpath !== "./node")
    .map(([subpath, { module }]) => ({ name: posix.join("kfuse", subpath), file: module }));
}

/** The runtime as a few modules, under the specifiers by which they are imported. They form no cycle. */
async function runtimeModules(entries) {
  const names = new Map(entries.map(({ name }) => [`${name.replaceAll("/", "-")}.js`, name]));
  const { outputFiles } = await build({
    entryPoints: entries.map(({ name, file }) => ({ in: file, out: name.replaceAll("/", "-") })),
    absWorkingDir: root,
    outdir: "runtime",
    bundle: true,
    splitting: true,
    format: "esm",
    minifyWhitespace: true,
    write: false,
  });
  return outputFiles.map(({ path, text }) => [names.get(basename(path)) ?? `./${basename(path)}`, text]);
}

/** The contents of the module "site:files". */
export async function compilerFiles() {
  const entries = browserEntries();
  return {
    files: Object.fromEntries([...libraryFiles(), ...packageFiles()]),
    libraries,
    types: entries.map(({ name }) => name).filter((name) => /^kfuse\/(types|scope)\b/.test(name)),
    runtime: Object.fromEntries(await runtimeModules(entries)),
  };
}
