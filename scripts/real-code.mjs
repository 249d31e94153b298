// Builds zod and effect from their sources, with and without the transformer. It needs the npm registry and takes minutes.
// Usage: node scripts/real-code.mjs [zod] [effect] [--rounds 3]
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { transformSync } from "esbuild";
import { copySources, effectOptions, repository, usualOptions } from "./real-sources.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "3" } },
});
const builds = ["plain", "fused"];
const reportUsage = `data:text/javascript,process.on("exit", () => console.error("usage", JSON.stringify(process.resourceUsage())))`;

const node = (cwd, ...args) =>
  spawnSync(process.execPath, ["--max-old-space-size=8192", ...args], { cwd, encoding: "utf8", maxBuffer: 1 << 30 });
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function check(passed, message) {
  console.log(`${passed ? "ok    " : "FAILED"}  ${message}`);
  if (!passed) process.exitCode = 1;
}

function prepare(name, compilerOptions) {
  const folder = copySources(name, name);
  for (const build of builds) {
    const plugins = build === "fused" ? [{ transform: "kfuse/transformer" }] : [];
    const options = { ...usualOptions, outDir: build, plugins, ...compilerOptions };
    writeFileSync(
      join(folder, `tsconfig.${build}.json`),
      JSON.stringify({ compilerOptions: options, include: ["src"] }),
    );
  }
  return folder;
}

function compile(folder, build) {
  const start = performance.now();
  const { stdout, stderr } = node(
    folder,
    "--import",
    reportUsage,
    join(repository, "node_modules/ts-patch/bin/tspc.js"),
    "-p",
    `tsconfig.${build}.json`,
  );
  return {
    messages: stdout,
    seconds: (performance.now() - start) / 1000,
    megabytes: JSON.parse(/^usage (.*)/m.exec(stderr)[1]).maxRSS / 1024,
  };
}

function compare(name, folder, plain, fused) {
  check(plain.messages === fused.messages, `${name}: the compiler prints the same, so there is no internal error`);
  const scripts = readdirSync(join(folder, "fused"), { recursive: true }).filter((file) => file.endsWith(".js"));
  const changed = scripts
    .map((file) => builds.map((build) => readFileSync(join(folder, build, file), "utf8")))
    .filter(([before, after]) => before !== after);
  for (const [, text] of changed) transformSync(text);
  const { chains, totals } = JSON.parse(
    node(folder, join(repository, "dist/cjs/cli/src/main.js"), "explain", "--json", "-p", "tsconfig.fused.json").stdout,
  );
  console.log(
    `        ${changed.length} of ${scripts.length} files changed. ${totals.chains} chains: ${totals.onePass} one pass, ${totals.severalPasses} several passes, ${totals.runtime} left as calls`,
  );
  const counts = new Map();
  for (const {
    reasons: [first],
  } of chains)
    if (first) counts.set(first.code, (counts.get(first.code) ?? 0) + 1);
  console.log(
    `        Reasons: ${[...counts]
      .sort((a, b) => b[1] - a[1])
      .map(([code, count]) => `${code} ${count}`)
      .join(", ")}`,
  );
}

function testResults(folder, build) {
  const alias = `[{ find: /^zod(\\/.*)?$/, replacement: ${JSON.stringify(join(folder, build))} + "$1/index.js" }]`;
  writeFileSync(
    join(folder, "vitest.config.js"),
    `export default { resolve: { alias: ${alias} }, test: { dir: "${build}", testTimeout: 120000 } };`,
  );
  node(
    folder,
    join(repository, "node_modules/vitest/vitest.mjs"),
    "run",
    "--reporter=json",
    `--outputFile=${build}.json`,
  );
  const files = JSON.parse(readFileSync(join(folder, `${build}.json`), "utf8")).testResults;
  return files
    .flatMap(({ name, assertionResults }) =>
      assertionResults.map(({ fullName, status }) => `${status} ${name.slice(join(folder, build).length)} ${fullName}`),
    )
    .sort();
}

const projects = {
  zod() {
    const folder = prepare("zod", { paths: { zod: ["./src/index.ts"], "zod/*": ["./src/*/index.ts"] } });
    compare("zod", folder, ...builds.map((build) => compile(folder, build)));
    const [plain, fused] = builds.map((build) => testResults(folder, build));
    const passed = plain.filter((result) => result.startsWith("passed")).length;
    check(
      passed > 0 && plain.join("\n") === fused.join("\n"),
      `zod: its ${plain.length} tests give the same results in both builds (${passed} pass)`,
    );
  },
  effect() {
    const folder = prepare("effect", effectOptions);
    const rounds = Array.from({ length: Number(values.rounds) }, () => builds.map((build) => compile(folder, build)));
    compare("effect", folder, ...rounds[0]);
    for (const unit of ["seconds", "megabytes"]) {
      const [plain, fused] = builds.map((_, side) => median(rounds.map((round) => round[side][unit])));
      check(
        fused <= plain * 1.15,
        `effect: ${plain.toFixed(1)} ${unit} without the plugin, ${fused.toFixed(1)} with it (${((fused / plain - 1) * 100).toFixed(1)}% more)`,
      );
    }
  },
};

const chosen = positionals.length > 0 ? positionals : Object.keys(projects);
const unknown = chosen.find((name) => !Object.hasOwn(projects, name));
if (unknown) throw new Error(`There is no project "${unknown}". Choose from: ${Object.keys(projects).join(", ")}.`);
for (const name of chosen) projects[name]();
