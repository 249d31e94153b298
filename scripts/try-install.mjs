// Installs kfuse outside the checkout as a new user would, and runs a fused chain through each tool.
// It needs the npm registry and takes minutes, so `npm test` leaves it out. Arguments pick trials by a part of their name.
import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { nextTools } from "./try-next.mjs";

const repository = fileURLToPath(new URL("..", import.meta.url));
const home = mkdtempSync(join(tmpdir(), "kfuse-install-"));
const run = (cwd, command) =>
  execSync(command, { cwd, encoding: "utf8", stdio: "pipe", env: { ...process.env, NO_COLOR: "1" } });

function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
}

// The first chain must become a loop, and the second a call into the runtime.
const main = `const delays: number[] = [1, 20, 30];
// kfuse-expect
export const late = delays.filter((delay) => delay > 15).count();
// kfuse-ignore
export const total = delays.sum();
console.log(\`late \${late}, total \${total}, patched \${Reflect.has(delays, "count")}\`);
`;
const expected = "late 2, total 51, patched false";

function tsconfig(more) {
  return {
    compilerOptions: {
      strict: true,
      target: "es2022",
      module: "nodenext",
      rootDir: "src",
      outDir: "out",
      types: ["kfuse/types"],
      ...more,
    },
    include: ["src"],
  };
}

const tspc = (type) => ({
  name: `tspc as ${type}`,
  files: { "package.json": { type }, "tsconfig.json": tsconfig({ plugins: [{ transform: "kfuse/transformer" }] }) },
  command: "npx tspc && node out/main.js",
});
const build = { name: "kfuse build", files: {}, command: "npx kfuse build && node out/main.js" };
const viteConfig =
  'import kfuse from "kfuse/vite";\nexport default { plugins: [kfuse()], build: { outDir: "out", minify: false, lib: { entry: "src/main.ts", formats: ["es"], fileName: "main" } } };';
const vite = { name: "Vite", files: { "vite.config.js": viteConfig }, command: "npx vite build && node out/main.js" };
const vitest = {
  name: "Vitest",
  files: {
    "vite.config.js": viteConfig,
    "src/main.test.ts":
      'import { expect, test } from "vitest";\nimport { late } from "./main.js";\ntest("late", () => expect(late).toBe(2));',
  },
  command: "npx vitest run --reporter=default",
  writesNothing: true,
};
const esbuild = {
  name: "esbuild",
  files: {
    "build.js":
      'import { build } from "esbuild";\nimport kfuse from "kfuse/esbuild";\nawait build({ entryPoints: ["src/main.ts"], outdir: "out", bundle: true, format: "esm", plugins: [kfuse()] });',
  },
  command: "node build.js && node out/main.js",
};
const rollup = {
  name: "Rollup",
  files: {
    "rollup.config.js":
      'import kfuse from "kfuse/rollup";\nexport default { input: "src/main.ts", output: { dir: "out" }, external: [/^kfuse/], plugins: [kfuse()] };',
  },
  command: "npx rollup -c && node out/main.js",
};
const webpack = {
  name: "webpack",
  files: {
    "package.json": { type: "commonjs" },
    "webpack.config.js":
      'const kfuse = require("kfuse/webpack");\nmodule.exports = { mode: "none", entry: "./src/main.ts", output: { path: `${__dirname}/out` }, plugins: [kfuse()] };',
  },
  command: "npx webpack && node out/main.js",
};
const bun = {
  name: "Bun's bundler",
  files: {
    "build.js":
      'import kfuse from "kfuse/bun";\nawait Bun.build({ entrypoints: ["src/main.ts"], outdir: "out", plugins: [kfuse()] });',
  },
  command: "npx bun build.js && node out/main.js",
};
const running = (name, command) => ({ name, files: {}, command: `npx ${command} src/main.ts`, writesNothing: true });
const preload = running("Bun", "bun --preload kfuse/register");
const register = running("Node", "node --import kfuse/register");
const tsx = running("tsx", "tsx --import kfuse/register");

const compilers = ["typescript@6.0 ts-patch@3.3", "typescript@6.0 ts-patch@4.0", "typescript@5.9 ts-patch@3.3"];
const trials = [
  ...["tarball", "git"].flatMap((source) =>
    compilers.map((packages) => ({ source, packages, tools: [tspc("module"), tspc("commonjs")] })),
  ),
  {
    source: "tarball",
    packages: "typescript@6.0 vite@8 vitest@4 esbuild rollup webpack webpack-cli",
    tools: [vite, vitest, esbuild, rollup, webpack],
  },
  { source: "tarball", packages: "typescript@5.9 vite@7 esbuild", tools: [vite, esbuild] },
  { source: "tarball", packages: "typescript@5.7 esbuild", tools: [build, esbuild] },
  {
    source: "tarball",
    packages: "typescript@7 vite@8 esbuild rollup webpack webpack-cli",
    tools: [build, vite, esbuild, rollup, webpack],
  },
  { source: "tarball", packages: "typescript@7 bun node@24 tsx", tools: [bun, preload, register, tsx] },
  {
    source: "tarball",
    packages: "typescript@6.0 next@16 react react-dom @types/react @types/node@20",
    tools: nextTools,
  },
];

let tarball;
function locate(source) {
  // A git URL installs the last commit, not the working tree.
  if (source === "git") return `git+${pathToFileURL(repository).href.replace(/\/$/, "")}`;
  if (!tarball) run(repository, `npm pack --pack-destination "${home}"`);
  return (tarball ??= join(
    home,
    readdirSync(home).find((name) => name.endsWith(".tgz")),
  ));
}

function tryTool(folder, { files, command, writesNothing, check }) {
  if (check) return check(folder, (more) => write(folder, more));
  write(folder, { "package.json": { type: "module" }, "tsconfig.json": tsconfig(), "src/main.ts": main, ...files });
  const printed = run(folder, command);
  if (!printed.includes(expected)) throw new Error(`Expected "${expected}", but it printed:\n${printed}`);
  if (!writesNothing && /delays\.filter/.test(readFileSync(join(folder, "out/main.js"), "utf8")))
    throw new Error("The chain was not fused.");
}

async function attempt(label, action) {
  try {
    await action();
    console.log(`ok      ${label}`);
    return true;
  } catch (error) {
    console.log(`FAILED  ${label}\n${error.message}\n${error.stdout ?? ""}`);
    process.exitCode = 1;
    return false;
  }
}

const wanted = process.argv.slice(2);
const chosen = trials.filter(({ source, packages }) => wanted.every((word) => `${source} ${packages}`.includes(word)));
if (chosen.length === 0)
  await attempt(`a trial that matches "${wanted.join(" ")}"`, () => {
    throw new Error("There is none.");
  });
for (const [index, { source, packages, tools }] of chosen.entries()) {
  const folder = join(home, `trial-${index}`);
  write(folder, { "package.json": { private: true } });
  if (
    !(await attempt(`${source} with ${packages}`, () =>
      run(folder, `npm install --no-audit --no-fund "${locate(source)}" ${packages}`),
    ))
  )
    continue;
  for (const tool of tools)
    await attempt(`  ${tool.name}`, () => tryTool(join(folder, tool.name.replace(/\W/g, "-")), tool));
}

if (process.exitCode) console.log(`The projects are in ${home}`);
else rmSync(home, { recursive: true, force: true });
