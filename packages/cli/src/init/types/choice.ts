// Picks the widest form of the method types that breaks nothing.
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

export function chooseTypes(
  compiler: LoadedCompiler,
  configs: readonly Config[],
  onCheck: (status: string) => void,
): Choice {
  const baselines = new Map<Config, TypeError[]>();
  function check(config: Config, ...added: string[]): TypeError[] {
    onCheck(`Checking the types of ${shownPath(config.path)} with ${added[0] ?? "nothing added"}`);
    const errors = typeErrors(compiler, config, [...typesInForce(compiler, config), ...added]);
    const obstacle = errors.find(stopsChecking);
    if (!obstacle) return errors;
    throw new CommandError(
      `tsc cannot check ${shownPath(config.path)}, so nothing was changed. Mend this first:\n${describeError(obstacle)}`,
    );
  }
  function errorsFrom(entry: string, config: Config): TypeError[] {
    const errors = check(config, entry);
    if (errors.length > 0 && !baselines.has(config)) baselines.set(config, check(config));
    return errorsAdded(baselines.get(config) ?? [], errors);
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
