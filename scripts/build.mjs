// Builds dist/. Node loads one CommonJS copy of the runtime, through `import` and `require` alike, so that
// `instanceof` holds across both. Bundlers get dist/esm, which they can tree-shake.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import ts from "typescript";
import { publishedDeclarations } from "../packages/runtime/scripts/declarations.mjs";
import { catalogueOf } from "./inline-helpers.mjs";
import { entries } from "./packages.mjs";

const root = resolve(dirname(fileURLToPath(import.meta.url)), "..");
const dist = join(root, "dist");
const runtime = join(root, "packages/runtime/src");
const config = ts.parseJsonConfigFileContent(
  ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile).config,
  ts.sys,
  root,
);
const outputs = new Map();

/** The private packages' names mean nothing once installed, so each becomes the path to its entry. */
function withRelativeImports(path, text) {
  return text.replace(/(?<=from |require\(|import\()"(@kfuse\/[^"]+)"/g, (_, name) => {
    const entry = join(dist, "cjs", relative(join(root, "packages"), entries.get(name))).replace(/\.ts$/, ".js");
    return JSON.stringify(relative(dirname(path), entry).replaceAll(sep, "/"));
  });
}

function compile(files, options) {
  // `npm run typecheck` checks the types.
  const program = ts.createProgram(files, { ...config.options, noEmit: false, noCheck: true, ...options });
  program.emit(undefined, (path, text, _byteOrderMark, _onError, [source]) => {
    const published = path.endsWith(".d.ts") ? publishedDeclarations(source.fileName, text) : text;
    outputs.set(resolve(path), withRelativeImports(path, published));
  });
}

compile(config.fileNames, { module: ts.ModuleKind.CommonJS, declaration: true, outDir: join(dist, "cjs") });
compile(
  config.fileNames.filter((file) => resolve(file).startsWith(runtime)),
  { rootDir: runtime, outDir: join(dist, "esm") },
);
outputs.set(join(dist, "helpers.json"), await catalogueOf(join(dist, "esm/support.js"), outputs));
outputs.set(join(dist, "cjs/package.json"), `${JSON.stringify({ type: "commonjs" })}\n`);

// Every run of a tool loads the compiler, and one file loads in a fraction of the time of two hundred.
const { outputFiles: bundles } = buildSync({
  entryPoints: ["packages/ts-patch/src/index.ts", "packages/transformer/src/index.ts"],
  outdir: join(dist, "cjs"),
  outbase: "packages",
  absWorkingDir: root,
  bundle: true,
  packages: "external",
  platform: "node",
  target: "node20",
  write: false,
});
for (const { path, text } of bundles) outputs.set(path, text);

for (const entry of [
  "index",
  "types",
  "array-types",
  "strings",
  "string-types",
  "scope",
  "extensions",
  "node",
  "support",
]) {
  for (const extension of ["mjs", "d.mts"])
    outputs.set(join(dist, `cjs/runtime/src/${entry}.${extension}`), `export * from "./${entry}.js";\n`);
}

/** An entry that is the function or plugin itself under `require`, and has it as its default export under `import`. */
function functionEntry(name, module, { optionsType, optionsModule, aliases = [], named = [] }) {
  const write = (extension, ...lines) => outputs.set(join(dist, `cjs/${name}.${extension}`), `${lines.join("\n")}\n`);
  const exportOptions = `export type ${optionsType} = import("./${optionsModule}.js").${optionsType};`;
  const type = `typeof import("./${module}.js").default`;
  write(
    "js",
    `const { default: kfuse } = require("./${module}.js");`,
    "module.exports = kfuse;",
    ...["default", ...aliases].map((alias) => `module.exports.${alias} = kfuse;`),
    ...named.map((other) => `module.exports.${other} = require("./${module}.js").${other};`),
  );
  write(
    "d.ts",
    `declare const kfuse: ${type} & Pick<typeof import("./${module}.js"), "${["default", ...named].join('" | "')}">;`,
    `declare namespace kfuse { ${exportOptions} }`,
    "export = kfuse;",
  );
  write("mjs", `export { ${["default", ...named].join(", ")} } from "./${name}.js";`);
  write(
    "d.mts",
    `import entry from "./${name}.js";`,
    "declare const kfuse: typeof entry.default;",
    "export default kfuse;",
    ...named.map((other) => `export declare const ${other}: typeof entry.${other};`),
    exportOptions,
  );
}

functionEntry("transformer", "ts-patch/src/index", {
  optionsType: "Options",
  optionsModule: "transformer/src/options",
});
functionEntry("eslint", "eslint/src/index", { optionsType: "Options", optionsModule: "transformer/src/options" });
for (const host of ["vite", "esbuild", "rollup", "rolldown", "webpack", "rspack", "bun", "loader", "next", "jest"]) {
  functionEntry(host, `bundlers/src/${host}`, {
    optionsType: "PluginOptions",
    optionsModule: "bundlers/src/options",
    ...(host === "jest" && { aliases: ["createTransformer"], named: ["withKfuse"] }),
  });
}

// Only what changed is touched, so that a build can run beside a watcher or the tests.
for (const [path, text] of outputs) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
for (const file of readdirSync(dist, { recursive: true, withFileTypes: true })) {
  const path = join(file.parentPath, file.name);
  if (file.isFile() && !outputs.has(path)) rmSync(path, { force: true });
}

// Examples, benchmarks and tests import "kfuse" as users do.
const link = join(root, "node_modules/kfuse");
if (!existsSync(link)) symlinkSync(process.platform === "win32" ? root : "..", link, "junction");
