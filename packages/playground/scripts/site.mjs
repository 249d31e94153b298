// Builds the playground as static files, which refer to each other by relative paths. It needs kfuse's own dist/.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { preview } from "vite";
import { compilerFiles } from "./files.mjs";

const home = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(join(home, path), "utf8");

export const siteFolder = join(home, "dist");

export const examples = JSON.parse(read("examples/menu.json")).map((example) => ({
  options: {},
  ...example,
  source: read(`examples/${example.name}.ts`),
}));

/** Provides the modules that src/site.d.ts declares. */
function provide(name, value) {
  return {
    name,
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^site:${name}$`) }, () => ({ path: name, namespace: name }));
      bundler.onLoad({ filter: /^/, namespace: name }, () => ({ contents: JSON.stringify(value), loader: "json" }));
    },
  };
}

const common = { absWorkingDir: home, bundle: true, minify: true, target: "es2023", logLevel: "error" };

async function bundled(entry, plugins = []) {
  const { outputFiles } = await build({ ...common, entryPoints: [entry], plugins, write: false });
  return outputFiles[0].text;
}

/** A static host sends no policy with a worker's file. A worker that is made from a blob gets the policy of this page. */
async function sandboxPage() {
  const script = await bundled("src/sandbox/frame.ts", [provide("runner", await bundled("src/sandbox/worker.ts"))]);
  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; script-src 'sha256-${hash}' blob: 'unsafe-eval'; worker-src blob:`;
  return [
    '<!doctype html><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    `<title>Sandbox</title><script>${script}</script>`,
  ].join("\n");
}

export async function buildSite(folder = siteFolder) {
  const [files, sandbox] = await Promise.all([compilerFiles(), sandboxPage()]);
  mkdirSync(folder, { recursive: true });
  await build({
    ...common,
    entryPoints: { page: "src/page/main.ts", style: "src/page/style.css", compiler: "src/compiler/worker.ts" },
    outdir: folder,
    plugins: [provide("examples", examples), provide("files", files)],
    alias: {
      "node:crypto": "./src/compiler/node.ts",
      "node:fs": "./src/compiler/node.ts",
      "node:module": "./src/compiler/node.ts",
      "node:path": "pathe",
    },
    define: { __filename: '"/node_modules/kfuse/dist/cjs/transformer.js"' },
  });
  writeFileSync(join(folder, "sandbox.html"), sandbox);
  for (const name of ["index.html", "icon.svg"]) copyFileSync(join(home, "src/page", name), join(folder, name));
}

/** Serves a built site to this machine alone, on the first free port from `port`. */
export async function serveSite({ folder = siteFolder, base = "/", port = 0 } = {}) {
  const server = await preview({
    configFile: false,
    root: home,
    base,
    appType: "mpa",
    build: { outDir: folder },
    preview: { host: "localhost", port },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
