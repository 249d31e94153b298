// Picks the widest form of the method types that breaks nothing.
import { dirname } from "node:path";
import type { Config, LoadedCompiler } from "@kfuse/project";
import { CommandError } from "../../arguments.js";
import { counted } from "../../explanation.js";
import { shownPath } from "../../spans.js";
import { typesInForce } from "./automatic.js";
import { describeError, errorsAdded, stopsChecking, typeErrors, type TypeError } from "./errors.js";

export interface Choice {
  readonly entry: string | undefined;
  readonly reason: string;
}

const forms = [
  { entry: "kfuse/types", gives: "Arrays, Sets, Maps and iterators get the methods." },
  {
    entry: "kfuse/types/arrays",
    gives: 'Arrays get the methods. For Sets and Maps, use the plain functions, as in import { sumOf } from "kfuse".',
  },
];

/** The flags that add an entry to a tsconfig's types. Under `typeRoots`, TypeScript looks for it nowhere else. */
function flagsAdding(compiler: LoadedCompiler, config: Config, entry: string): string[] {
  const { typeRoots } = config.options;
  const types = typesInForce(compiler, config);
  const file = typeRoots && compiler.engine.resolveImport(entry, config.path, config.options);
  if (!file) return ["--types", [...types, entry].join()];
  const name = file.replace(/\.d\.m?ts$/, "");
  return ["--types", [...types, name].join(), "--typeRoots", [...typeRoots, dirname(file)].join()];
}

/** Those of `configs` that are among `optional` are passed over if `tsc` cannot check them, since no tool names them. */
export function chooseTypes(
  compiler: LoadedCompiler,
  configs: readonly Config[],
  optional: readonly Config[],
  onCheck: (status: string) => void,
): Choice {
  const baselines = new Map<Config, TypeError[]>();
  function check(config: Config, entry?: string): TypeError[] {
    onCheck(`Checking the types of ${shownPath(config.path)} with ${entry ?? "nothing added"}`);
    return typeErrors(compiler, config, entry === undefined ? [] : flagsAdding(compiler, config, entry));
  }
  function errorsFrom(entry: string, config: Config): TypeError[] {
    const errors = check(config, entry);
    if (errors.length === 0) return [];
    const baseline = baselines.get(config) ?? check(config);
    baselines.set(config, baseline);
    // Only a fault that is there without kfuse is the project's.
    const obstacle = baseline.find(stopsChecking);
    if (!obstacle || optional.includes(config)) return errorsAdded(baseline, errors);
    throw new CommandError(
      `tsc cannot check ${shownPath(config.path)}, so nothing was changed. Mend this first:\n${describeError(obstacle)}`,
    );
  }

  const reasons: string[] = [];
  for (const { entry, gives } of forms) {
    const errors = configs.flatMap((config) => errorsFrom(entry, config));
    const distinct = [...new Set(errors.map(describeError))];
    if (errors.length === 0) return { entry, reason: [...reasons, `${entry} adds no type error. ${gives}`].join("\n") };
    reasons.push(`${entry} would add ${counted(distinct.length, "type error")}:`);
    reasons.push(...distinct.slice(0, 3).map((line) => `  ${line}`));
  }
  reasons.push('So no methods are declared. Built-in chains still fuse, and so do the plain functions from "kfuse".');
  return { entry: undefined, reason: reasons.join("\n") };
}
