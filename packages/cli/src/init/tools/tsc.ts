// `kfuse build` takes the place of `tsc`. A project that has ts-patch already keeps it.
import { dirname } from "node:path";
import { findConfig, loadCompiler, ProjectError, readConfig, withReferences, type Config } from "@kfuse/project";
import { isSolution } from "../../build/order.js";
import { writesJavaScript } from "../../build/tsc.js";
import { hasArgument, optionOf, type ShellCommand, type Word } from "../commands.js";
import { withItem } from "../edit/json.js";
import type { Edit } from "../edit/text.js";
import type { Package } from "../package.js";

const transformer = { transform: "kfuse/transformer" };
const writesNothing = /^(--(noEmit|emitDeclarationOnly|clean|init|showConfig|version|help|dry)|-v|-h)$/i;
const buildMode = /^(-b|--build)$/;
/** The flags that `kfuse build` has no need of. */
const needless = /^(-b|--build|-f|--force|--verbose|--pretty|--preserveWatchOutput)$/i;

function tsconfigNamedBy(command: ShellCommand): string | undefined {
  const operand = command.args.find(({ text }) => !text.startsWith("-"));
  return hasArgument(command, buildMode) ? operand?.text : optionOf(command, "-p", "--project");
}

/** The tsconfigs for which the command writes JavaScript. */
export function emittedBy(project: Package, command: ShellCommand): Config[] {
  const isOff = (position: number): boolean => command.args[position + 1]?.text === "false";
  if (command.args.some(({ text }, position) => writesNothing.test(text) && !isOff(position))) return [];
  let root: string;
  try {
    root = findConfig(project.root, tsconfigNamedBy(command));
  } catch (error) {
    // The script may change its folder first.
    if (error instanceof ProjectError) return [];
    throw error;
  }
  const compiler = loadCompiler(dirname(root));
  const read = (path: string): Config => readConfig(compiler, path);
  const configs = hasArgument(command, buildMode) ? withReferences(root, read) : [read(root)];
  const overrides = hasArgument(command, /^--noEmit$/i);
  return configs.filter((config) => !isSolution({ config }) && (overrides || writesJavaScript(config)));
}

export function isPatched(project: Package, { program }: ShellCommand): boolean {
  return program.text === "tspc" || project.commands(/^ts-patch$/).length > 0;
}

function addTransformer({ plan }: Package, configs: readonly Config[]): void {
  plan.tools.add("ts-patch");
  for (const { path, plugins, pluginOptions } of configs) {
    if (pluginOptions) continue;
    const snippet = `"plugins": [{ "transform": "kfuse/transformer" }]`;
    plan.edit(path, { snippet, isVital: true }, (text) =>
      text.includes(`"${transformer.transform}"`)
        ? text
        : withItem(text, ["compilerOptions", "plugins"], transformer, plugins),
    );
  }
}

function asKfuseBuild(project: Package, command: ShellCommand): Edit[] {
  const { plan } = project;
  const { script, program, args } = command;
  const named = tsconfigNamedBy(command);
  const line = project.lineOf(script);
  const operand = args.find(({ text }) => text === named);
  const isKnown = (word: Word): boolean =>
    word === operand || needless.test(word.text) || /^(-w|--watch|-p|--project)$/.test(word.text);
  const unknown = args.filter((word) => !isKnown(word));
  const replacement = [
    "kfuse build",
    ...(operand ? ["-p", line.slice(operand.start, operand.end)] : []),
    ...(hasArgument(command, /^(-w|--watch)$/) ? ["--watch"] : []),
  ].join(" ");

  plan.tools.add("tsc");
  if (unknown.length === 0) return [{ start: program.start, end: (args.at(-1) ?? program).end, text: replacement }];
  const flags = unknown.map(({ text }) => text).join(" ");
  plan.tasks.push({
    problem: `The script "${script}" gives tsc ${flags}, but kfuse build takes its options from a tsconfig. Move them to one, and run:`,
    snippet: replacement,
    isVital: true,
  });
  return [];
}

export function setUpTsc(project: Package): void {
  const { plan } = project;
  for (const command of project.commands(/^kfuse$/).filter(({ args }) => args[0]?.text === "build")) {
    plan.tools.add("kfuse build");
    plan.hasBuild = true;
    for (const { path } of emittedBy(project, command)) plan.tsconfigs.add(path);
  }
  project.editCommands(/^(tsc|tspc|tsgo)$/, (command) => {
    const configs = emittedBy(project, command);
    if (configs.length === 0) return [];
    plan.hasBuild = true;
    for (const { path } of configs) plan.tsconfigs.add(path);
    if (!isPatched(project, command)) return asKfuseBuild(project, command);
    addTransformer(project, configs);
    return [];
  });
}
