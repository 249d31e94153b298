// The tools that read a config script with a list of plugins.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { configsAbove, loadCompiler, readConfig } from "@kfuse/project";
import { shownPath } from "../../spans.js";
import { hasArgument, operandsOf, optionOf, optionsOf, originOf, type ShellCommand } from "../commands.js";
import { exportedBy } from "../edit/values.js";
import type { Package } from "../package.js";
import { isTooOld } from "../versions.js";
import { addPlugin, createConfig, snippetFor } from "./plugins.js";
import { usesVitest } from "./vitest.js";

interface Bundler {
  readonly name: string;
  /** The package whose version counts, if not that of its name. */
  readonly packageName?: string;
  readonly entry: string;
  readonly program: RegExp;
  readonly key?: string;
  /** Whether a config that holds nothing but the plugin leaves the rest of its work as it is. */
  readonly takesNewConfig?: boolean;
  /** Whether it reads its config only when it is given `--config`. */
  readonly needsFlag?: boolean;
}

const bundlers: readonly Bundler[] = [
  { name: "Vite", entry: "kfuse/vite", program: /^(vite|vite-node)$/, takesNewConfig: true },
  { name: "Rollup", entry: "kfuse/rollup", program: /^rollup$/, needsFlag: true },
  { name: "Rolldown", entry: "kfuse/rolldown", program: /^rolldown$/, needsFlag: true },
  { name: "tsdown", entry: "kfuse/rolldown", program: /^tsdown$/, takesNewConfig: true },
  { name: "tsup", entry: "kfuse/esbuild", program: /^tsup(-node)?$/, key: "esbuildPlugins", takesNewConfig: true },
  { name: "webpack", entry: "kfuse/webpack", program: /^webpack(-cli|-dev-server)?$/ },
  { name: "Rspack", packageName: "@rspack/core", entry: "kfuse/rspack", program: /^rspack$/ },
];

/** Rollup's short flags can be joined, as in `-cw`. */
const configFlag = /^(--config(=.*)?|-[a-z]?c[a-z]?)$/;
const viteValueOptions = /^(?!(-w|--(watch|force|cors|strictPort|emptyOutDir|clearScreen|app|no-.*))$)/;

/** The folder in which the command looks for its config, as in `vite build client`. */
function rootOf(command: ShellCommand): string {
  if (command.program.text === "vite-node") return optionOf(command, "--root", "-r") ?? ".";
  if (command.program.text !== "vite") return ".";
  const operands = operandsOf(command, viteValueOptions).map(({ text }) => text);
  return operands.find((text, at) => at > 0 || !/^(dev|serve|build|optimize|preview)$/.test(text)) ?? ".";
}

/** webpack takes several. Where it merges them, the plugin goes in one. */
function namedConfigs(command: ShellCommand): string[] {
  const flags = command.args.map(({ text }) => text).filter((text) => configFlag.test(text));
  const named = optionsOf(command, "--config", ...flags);
  return command.program.text.startsWith("webpack") && hasArgument(command, /^(-m|--merge)$/) ? named.slice(-1) : named;
}

/** The configs that the command reads. A missing one is created if that is safe. */
function configsReadBy(project: Package, bundler: Bundler, command: ShellCommand): string[] {
  const { plan, manifest } = project;
  const { name, takesNewConfig, needsFlag } = bundler;
  const stem = `${name.toLowerCase()}.config`;
  const leave = (problem: string): string[] => {
    plan.leave(`${originOf(command)} ${problem}`, snippetFor(bundler));
    return [];
  };

  const named = namedConfigs(command);
  const unreadable = named.find((file) => !existsSync(project.path(file)) || file.endsWith(".json"));
  if (unreadable !== undefined)
    return leave(`gives ${name} the config ${unreadable}, which is no script that init can read. That config needs:`);
  if (named.length > 0) return named.map((file) => project.path(file));
  const root = project.seenFrom(rootOf(command));
  if (!existsSync(root.folder))
    return leave(`runs ${name} in ${rootOf(command)}, which init cannot find. Its config needs:`);
  if (project.otherPackageAt(root.folder) !== undefined) return [];
  const isUnread = hasArgument(command, /^--no-config$/) || (needsFlag && !hasArgument(command, configFlag));
  const [usual] = root.scriptsNamed(stem);
  if (usual !== undefined && !isUnread) return [usual];
  const hasOtherConfig = name.toLowerCase() in manifest || existsSync(root.path(`${stem}.json`));
  if (takesNewConfig && !isUnread && !hasOtherConfig) return [createConfig(root, stem, bundler)];
  return leave(`runs ${name} with no config file that can take kfuse's plugin. Move its options to ${stem}.mjs, with:`);
}

/** For decorator metadata, tsup has SWC load each file, ahead of every plugin of the user's. */
function tsupUsesSwc(project: Package, commands: readonly ShellCommand[]): boolean {
  if (!project.installed("@swc/core")) return false;
  const named = commands.flatMap((command) => optionOf(command, "--tsconfig") ?? []).map((name) => project.path(name));
  const paths = [...named, ...configsAbove(project.folder).slice(0, 1)].filter((path) => existsSync(path));
  const found = paths.find((path) => readConfig(loadCompiler(dirname(path)), path).options.emitDecoratorMetadata);
  if (found === undefined) return false;
  project.plan.leave(
    `${shownPath(found)} sets emitDecoratorMetadata, so tsup compiles with SWC, and no plugin sees the source. Have tsup bundle the output of kfuse build, or install the methods at run time, with no fusion:`,
    'import "kfuse/extensions"; // first in the entry file',
  );
  return true;
}

function setUpBundler(project: Package, bundler: Bundler): void {
  const { plan } = project;
  const { name, packageName, program } = bundler;
  const compiles = ({ args }: ShellCommand): boolean => !/^(preview|-v|--version|--help)$/.test(args[0]?.text ?? "");
  const commands = project.commands(program).filter(compiles);
  // A framework or an editor can read the usual config, though no script names the tool.
  const usual = project.scriptsNamed(`${name.toLowerCase()}.config`).slice(0, 1);
  if (commands.length + usual.length === 0) return;
  // Nest merges such a config into its own.
  if (commands.length === 0 && plan.tools.has("NestJS") && /^(webpack|Rspack)$/.test(name)) return;
  if (name === "Vite" && commands.length === 0 && !project.dependsOn("vite") && usesVitest(project)) return;
  plan.tools.add(name);
  plan.hasBuild = true;
  if (isTooOld(project, name, packageName) || (name === "tsup" && tsupUsesSwc(project, commands))) return;

  const read = commands.flatMap((command) => configsReadBy(project, bundler, command));
  // Beside named configs, the usual one is often their base, and they would get the plugin twice.
  const paths = commands.length > 0 && name !== "Vite" ? read : [...usual, ...read];
  for (const path of new Set(paths)) addPlugin(plan, path, { ...bundler, configs: (script) => [exportedBy(script)] });
}

export function setUpBundlers(project: Package): void {
  for (const bundler of bundlers) setUpBundler(project, bundler);
}
