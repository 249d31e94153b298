// `kfuse build` takes the place of `tsc`, with the same arguments. A project that has ts-patch already keeps it.
import { ProjectError, type Config } from "@kfuse/project";
import { CommandError } from "../../arguments.js";
import { compilesNothing, readInvocation, skipReferences } from "../../build/invocation.js";
import { buildOrder, isSolution } from "../../build/order.js";
import { writesJavaScript } from "../../build/tsc.js";
import { originOf, type ShellCommand } from "../commands.js";
import { withItem } from "../edit/json.js";
import type { Package } from "../package.js";

const transformer = { transform: "kfuse/transformer" };

export const tscPrograms = /^(tsc|tspc|tsgo|vue-tsc|kfuse)$/;

type Reading =
  | { readonly configs: readonly Config[]; readonly isBuildMode: boolean; readonly setsTypes: boolean }
  | { readonly fault: string };

function argumentsOf({ program, args }: ShellCommand): string[] | undefined {
  const words = args.map(({ text }) => text);
  if (program.text !== "kfuse") return [...words, skipReferences];
  return words[0] === "build" ? words.slice(1) : undefined;
}

/** The tsconfigs for which the command writes JavaScript, or why that is not known. */
export function readTsc(command: ShellCommand): Reading {
  const args = argumentsOf(command);
  const onlyChecks = args?.some(
    (arg, at) => /^--?(noEmit|emitDeclarationOnly)$/i.test(arg) && args[at + 1] !== "false",
  );
  if (!args || onlyChecks || compilesNothing(args)) return { configs: [], isBuildMode: false, setsTypes: false };
  try {
    const invocation = readInvocation(command.folder, args);
    const { isBuildMode, files, overrides } = invocation;
    const targets = buildOrder(invocation).filter((target) => !isSolution(target) && writesJavaScript(target.config));
    const setsTypes = files.length > 0 || overrides.types !== undefined;
    return { configs: targets.map(({ config }) => config), isBuildMode, setsTypes };
  } catch (error) {
    if (!(error instanceof ProjectError || error instanceof CommandError)) throw error;
    return { fault: error.message.replace(/^kfuse: /, "") };
  }
}

export function isPatched(project: Package, { program }: ShellCommand): boolean {
  const patches = project.allCommands().some((command) => command.program.text === "ts-patch");
  return program.text === "tspc" || (program.text === "tsc" && patches);
}

function addTransformer({ plan }: Package, configs: readonly Config[]): void {
  plan.tools.add("ts-patch");
  for (const { path, plugins, pluginOptions } of configs) {
    if (pluginOptions) continue;
    plan.edit(path, { snippet: `"plugins": [{ "transform": "kfuse/transformer" }]` }, (text) =>
      text.includes(`"${transformer.transform}"`)
        ? text
        : withItem(text, ["compilerOptions", "plugins"], transformer, plugins),
    );
  }
}

export function setUpTsc(project: Package): void {
  const { plan } = project;
  project.editCommands(tscPrograms, (command) => {
    const { program } = command;
    const reading = readTsc(command);
    if ("fault" in reading) {
      plan.hasBuild = true;
      if (program.text === "kfuse") return undefined;
      const problem = `${originOf(command)} runs ${program.text} in a way that init cannot follow: ${reading.fault}`;
      return void plan.leave(`${problem} If it writes JavaScript, use this in its place:`, "kfuse build");
    }
    const { configs, isBuildMode, setsTypes } = reading;
    if (configs.length === 0) return undefined;
    plan.hasBuild = true;
    const tsconfigs = configs.filter(({ configFiles }) => configFiles.length > 0);
    for (const { path } of tsconfigs) plan.tsconfigs.add(path);
    if (setsTypes)
      plan.notes.add(
        `${originOf(command)} takes no "types" from a tsconfig. For the methods, add kfuse/types to its --types.`,
      );

    if (program.text === "kfuse") return void plan.tools.add("kfuse build");
    if (program.text === "vue-tsc") {
      const problem = `${originOf(command)} has vue-tsc write JavaScript, which leaves kfuse out. Have it only check:`;
      return void plan.leave(problem, "vue-tsc --noEmit");
    }
    if (isPatched(project, command) && tsconfigs.length > 0) return void addTransformer(project, tsconfigs);
    plan.tools.add("tsc");
    // Without -b, tsc leaves the referenced projects to their own builds, which can be another tool's.
    const skips = !isBuildMode && configs.some(({ references }) => references.length > 0);
    const text = skips ? `kfuse build ${skipReferences}` : "kfuse build";
    return { start: program.start, end: program.end, text, fault: `builds with plain ${program.text}` };
  });
}
