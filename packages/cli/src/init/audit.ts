// For `explain`: the builds that leave kfuse out, even where another tool of the package, such as its tests, has it.
import { dirname } from "node:path";
import { ProjectError, type Config } from "@kfuse/project";
import { CommandError } from "../arguments.js";
import { Package, packageAround } from "./package.js";
import { Plan } from "./plan.js";
import { setUpNest } from "./tools/nest.js";
import { emittedBy, isPatched } from "./tools/tsc.js";
import { sourcesLoad } from "./types/loads.js";

export interface Bypass {
  readonly message: string;
  readonly fix: string;
}

const consequence = "so nothing compiles kfuse's methods, and they fail at run time. Nothing is fused.";

function throughNest(project: Package): Bypass | undefined {
  setUpNest(project);
  if (project.plan.changes().length + project.plan.tasks.length === 0) return undefined;
  return {
    message: `nest build does not run kfuse, ${consequence}`,
    fix: 'Run kfuse init. With the builder tsc, it adds "kfuse/transformer" to compilerOptions.plugins in nest-cli.json.',
  };
}

function throughTsc(project: Package, config: Config): Bypass | undefined {
  const plain = project.commands(/^(tsc|tsgo)$/).filter((command) => !isPatched(project, command));
  const found = plain.find((command) => emittedBy(project, command).some(({ path }) => path === config.path));
  if (!found) return undefined;
  return {
    message: `The script "${found.script}" builds with plain ${found.program.text}, ${consequence}`,
    fix: `Run kfuse init, or write kfuse build in place of ${found.program.text}.`,
  };
}

export function buildWithoutKfuse(config: Config): Bypass | undefined {
  const root = packageAround(dirname(config.path));
  if (root === undefined) return undefined;
  try {
    const project = new Package(root, new Plan());
    const bypass = throughNest(project) ?? throughTsc(project, config);
    if (!bypass || !sourcesLoad(config, "extensions")) return bypass;
    return { ...bypass, message: bypass.message.replace(consequence, "so nothing is fused.") };
  } catch (error) {
    // A fault in a file that `explain` was not asked about is no reason to stop it.
    if (error instanceof CommandError || error instanceof ProjectError) return undefined;
    throw error;
  }
}
