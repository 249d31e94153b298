// Installs the packages, and builds each from its source twice: with the plugin and without it. It needs the npm registry.
import { execSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const repository = fileURLToPath(new URL("../..", import.meta.url));
// Inside the repository, so that the compiler and kfuse itself resolve.
const home = join(repository, ".scratch/packages");

export function install(packages) {
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), '{ "private": true }');
  const wanted = packages.flatMap(({ name, version, peers = [] }) => [`${name}@${version}`, ...peers]);
  const flags = "--ignore-scripts --legacy-peer-deps --no-audit --no-fund --no-package-lock --loglevel=error";
  execSync(`npm install ${flags} ${wanted.join(" ")}`, { cwd: home, stdio: ["ignore", "ignore", "inherit"] });
}

function compile({ name, entry = "index.js", options }, folder, build, plugins) {
  const usual = { strict: true, skipLibCheck: true, target: "es2022", module: "esnext", moduleResolution: "bundler" };
  const compilerOptions = { ...usual, types: ["node"], rootDir: ".", outDir: build, plugins, ...options };
  const exclude = ["**/__tests__", "**/*.test.ts", "**/*.spec.ts"];
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"], exclude }));
  const tspc = join(repository, "node_modules/ts-patch/bin/tspc.js");
  // A package can have type errors under other settings than its own. The compiler emits it all the same.
  const { stdout, stderr } = spawnSync(process.execPath, [tspc], { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
  const main = join(folder, build, "src", entry);
  if (!existsSync(main)) throw new Error(`The ${build} build of ${name} has not written ${main}.\n${stdout}${stderr}`);
  cpSync(join(folder, "package.json"), join(folder, build, "package.json"));

  const bundling = {
    entryPoints: [main],
    bundle: true,
    platform: "node",
    packages: "external",
    tsconfigRaw: {},
    logLevel: "error",
  };
  const bundle = join(folder, `${build}.cjs`);
  buildSync({ ...bundling, outfile: bundle });
  const [minified] = buildSync({ ...bundling, minify: true, write: false }).outputFiles;
  return { bundle, bytes: gzipSync(minified.contents).length, messages: stdout + stderr };
}

/** Gives the plain build and the one with kfuse. */
export function buildBoth(published) {
  // kfuse leaves alone what is in node_modules.
  const folder = join(home, published.workload);
  rmSync(folder, { recursive: true, force: true });
  for (const part of ["src", "package.json"])
    cpSync(join(home, "node_modules", published.name, part), join(folder, part), { recursive: true });
  const plain = compile(published, folder, "plain", []);
  const plugin = { transform: join(repository, "dist/cjs/transformer.js"), warnings: false };
  const fused = compile(published, folder, "fused", [plugin]);
  if (fused.messages !== plain.messages)
    throw new Error(`The compiler prints something else for ${published.name} with kfuse:\n${fused.messages}`);
  return [plain, fused];
}
