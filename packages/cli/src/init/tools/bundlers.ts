// The tools that read a config script with a list of plugins.
import { existsSync } from "node:fs";
import { optionOf } from "../commands.js";
import { exportedBy } from "../edit/values.js";
import type { Package } from "../package.js";
import { addPlugin } from "./plugins.js";

interface Bundler {
  readonly name: string;
  readonly entry: string;
  /** The commands that take its config after `--config`. */
  readonly program: RegExp;
  readonly key?: string;
}

const bundlers: readonly Bundler[] = [
  { name: "Vite", entry: "kfuse/vite", program: /^(vite|vite-node)$/ },
  { name: "Rollup", entry: "kfuse/rollup", program: /^rollup$/ },
  { name: "Rolldown", entry: "kfuse/rolldown", program: /^rolldown$/ },
  { name: "tsdown", entry: "kfuse/rolldown", program: /^tsdown$/ },
  { name: "tsup", entry: "kfuse/esbuild", program: /^tsup(-node)?$/, key: "esbuildPlugins" },
  { name: "webpack", entry: "kfuse/webpack", program: /^webpack(-cli|-dev-server)?$/ },
  { name: "Rspack", entry: "kfuse/rspack", program: /^rspack$/ },
];

interface Configs {
  readonly paths: readonly string[];
  /** Whether a script runs the tool with no config at all. */
  readonly isMissing: boolean;
}

function configsFor(project: Package, name: string, program: RegExp): Configs {
  const usual = project.scriptsNamed(`${name.toLowerCase()}.config`).slice(0, 1);
  const named = project.commands(program).map((command) => optionOf(command, "--config", "-c"));
  const paths = named.flatMap((path) => (path === undefined ? [] : project.path(path))).filter(existsSync);
  return { paths: [...new Set([...usual, ...paths])], isMissing: usual.length === 0 && named.includes(undefined) };
}

function createConfig(project: Package, name: string, { entry, key = "plugins" }: Bundler): void {
  const path = project.path(`${name.toLowerCase()}.config.${project.manifest.type === "module" ? "js" : "mjs"}`);
  project.plan.write(path, `import kfuse from "${entry}";\n\nexport default { ${key}: [kfuse()] };\n`);
}

function setUpBundler(project: Package, bundler: Bundler): void {
  const { plan } = project;
  const { name, entry, key, program } = bundler;
  const { paths, isMissing } = configsFor(project, name, program);
  if (paths.length === 0 && !isMissing) return;
  const isRun = project.commands(program).length > 0;
  // Nest merges such a config into its own.
  if (!isRun && plan.tools.has("NestJS") && /^(webpack|Rspack)$/.test(name)) return;
  const isForTests = name === "Vite" && !isRun && !project.dependsOn("vite") && usesVitest(project);
  if (!isForTests) plan.tools.add(name);
  plan.hasBuild ||= !isForTests;
  for (const path of paths)
    addPlugin(plan, path, { entry, key, isVital: !isForTests, configs: (script) => [exportedBy(script)] });
  if (!isMissing) return;
  if (name === "Vite") return createConfig(project, name, bundler);
  plan.tasks.push({
    problem: `${name} runs with no config file, and kfuse's plugin needs one. Move its options to ${name.toLowerCase()}.config.mjs, with:`,
    snippet: `import kfuse from "${entry}";\n// in the config:\n${key ?? "plugins"}: [kfuse()]`,
    isVital: true,
  });
}

function usesVitest(project: Package): boolean {
  return project.dependsOn("vitest") || project.commands(/^vitest$/).length > 0;
}

function setUpVitest(project: Package): void {
  const { plan } = project;
  const { paths } = configsFor(project, "Vitest", /^vitest$/);
  if (paths.length === 0 && !usesVitest(project)) return;
  plan.tools.add("Vitest");
  const viteConfigs = ["js", "mjs", "ts", "cjs", "mts", "cts"].map((ending) => project.path(`vite.config.${ending}`));
  const shared = viteConfigs.filter((path) => plan.read(path) !== undefined);
  if (shared.length + project.scriptsNamed("vitest.config").length === 0) createConfig(project, "Vitest", bundlers[0]!);

  for (const path of paths) {
    const buildsOnVite = /["']\.\/vite\.config[.\w]*["']/.test(plan.read(path)!);
    if (!buildsOnVite)
      addPlugin(plan, path, { entry: "kfuse/vite", isVital: false, configs: (script) => [exportedBy(script)] });
  }
  if ([...paths, ...shared].some((path) => /\bprojects\s*:/.test(plan.read(path)!)))
    plan.notes.add("Each of Vitest's projects needs the plugin too, unless it extends the config that has it.");
}

export function setUpBundlers(project: Package): void {
  for (const bundler of bundlers) setUpBundler(project, bundler);
  setUpVitest(project);
}
