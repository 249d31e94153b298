// With its default builder, Nest's CLI calls TypeScript itself, with the transformers that nest-cli.json names.
import { existsSync } from "node:fs";
import { hasArgument, optionOf, type ShellCommand } from "../commands.js";
import { valueAt, withItem, type JsonPath } from "../edit/json.js";
import { Unsafe } from "../edit/text.js";
import type { Package } from "../package.js";
import { namesEntry } from "./plugins.js";

interface NestOptions {
  readonly builder?: string | { readonly type?: string; readonly options?: { readonly configPath?: string } };
  readonly webpack?: boolean;
  readonly webpackConfigPath?: string;
}

const entry = "kfuse/transformer";
const snippet = `"compilerOptions": { "builder": "tsc", "plugins": ["${entry}"] }`;

function withPlugin(text: string, options: JsonPath): string {
  const path = [...options, "plugins"];
  return JSON.stringify(valueAt(text, path) ?? []).includes(entry) ? text : withItem(text, path, entry);
}

function builderOf({ builder, webpack }: NestOptions, command: ShellCommand | undefined): string {
  const flagged = command && (hasArgument(command, /^--webpack$/) ? "webpack" : optionOf(command, "--builder", "-b"));
  return flagged ?? (typeof builder === "object" ? builder?.type : builder) ?? (webpack ? "webpack" : "tsc");
}

/** Rspack runs no transformers, and webpack gives them only the program that it started with. */
function askForPlugin(
  project: Package,
  bundler: string,
  options: NestOptions,
  command: ShellCommand | undefined,
): void {
  const { plan } = project;
  const { builder, webpackConfigPath } = options;
  const configured = (typeof builder === "object" ? builder?.options?.configPath : undefined) ?? webpackConfigPath;
  const name = (command && optionOf(command, `--${bundler}Path`)) ?? configured ?? `${bundler}.config.js`;
  const problem = `Nest builds with ${bundler}, which takes kfuse's plugin from ${name}:`;
  if (namesEntry(plan.read(project.path(name)) ?? "")) return;
  const config = "(options) => ({ ...options, plugins: [...options.plugins, kfuse()] })";
  const code = `const kfuse = require("kfuse/${bundler}");\n\nmodule.exports = ${config};`;
  plan.leave(problem, code);
}

function setUpConfig(project: Package, text: string, commands: readonly ShellCommand[]): string {
  const shared = (valueAt(text, ["compilerOptions"]) ?? {}) as NestOptions;
  const builders = (commands.length > 0 ? commands : [undefined]).map((command) => {
    const builder = builderOf(shared, command);
    if (builder === "webpack" || builder === "rspack") askForPlugin(project, builder, shared, command);
    return builder;
  });
  if (builders.includes("swc")) throw new Unsafe("the builder is SWC, which runs no transformers");
  if (!builders.includes("tsc")) return text;

  // In a monorepo, an application's own list replaces the shared one.
  const own = Object.keys(valueAt(text, ["projects"]) ?? {}).map((app) => ["projects", app, "compilerOptions"]);
  const overriding = own.filter((options) => valueAt(text, [...options, "plugins"]) !== undefined);
  return [["compilerOptions"], ...overriding].reduce(withPlugin, text);
}

export function setUpNest(project: Package): void {
  const { plan } = project;
  const commands = project.commands(/^nest$/).filter((command) => hasArgument(command, /^(build|start)$/));
  const usual = ["nest-cli.json", ".nestcli.json", ".nest-cli.json", "nest.json"];
  const found = usual.find((name) => existsSync(project.path(name)));
  if (found === undefined && commands.length === 0) return;
  plan.tools.add("NestJS");
  plan.hasBuild = true;

  const configOf = (command: ShellCommand): string => optionOf(command, "--config", "-c") ?? found ?? usual[0]!;
  for (const name of new Set([found ?? [], commands.map(configOf)].flat())) {
    const users = commands.filter((command) => configOf(command) === name);
    plan.edit(project.path(name), { snippet, gap: "nest build does not run kfuse" }, (text) =>
      setUpConfig(project, text, users),
    );
  }
  const tsconfigs = ["tsconfig.build.json", ...commands.flatMap((command) => optionOf(command, "--path", "-p") ?? [])];
  for (const path of tsconfigs.map((name) => project.path(name))) if (existsSync(path)) plan.tsconfigs.add(path);
}
