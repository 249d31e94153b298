// Picks the widest form of the method types that breaks nothing.
import { dirname } from "node:path";
import type { Config, LoadedCompiler } from "@kfuse/project";
import { CommandError } from "../../arguments.js";
import { counted } from "../../explanation.js";
import { shownPath } from "../../spans.js";
import { typesInForce } from "./automatic.js";
import { describeError, errorsAdded, stopsChecking, typeErrors, type TypeError } from "./errors.js";

export interface Choice {
  readonly entries: readonly string[];
  readonly reason: string;
}

const allCollections = { entry: "kfuse/types", gives: "Arrays, Sets, Maps and iterators get the methods." };
const forms = [
  allCollections,
  {
    entry: "kfuse/types/arrays",
    gives: 'Arrays get the methods. For Sets and Maps, use the plain functions, as in import { sumOf } from "kfuse".',
  },
];
export const strings = "kfuse/types/strings";

/** The flags that add entries to a tsconfig's types. Under `typeRoots`, TypeScript looks for it nowhere else. */
function flagsAdding(compiler: LoadedCompiler, config: Config, entries: readonly string[]): string[] {
  const { typeRoots } = config.options;
  const types = typesInForce(compiler, config);
  const resolved = (entry: string): string | [] =>
    compiler.engine.resolveImport(entry, config.path, config.options) ?? [];
  const files = typeRoots ? entries.flatMap(resolved) : [];
  if (!typeRoots || files.length === 0) return ["--types", [...types, ...entries].join()];
  const names = files.map((file) => file.replace(/\.d\.m?ts$/, ""));
  const roots = new Set([...typeRoots, ...files.map((file) => dirname(file))]);
  return ["--types", [...types, ...names].join(), "--typeRoots", [...roots].join()];
}

function refusalOf(entry: string, errors: readonly TypeError[]): string[] {
  const distinct = [...new Set(errors.map(describeError))];
  const examples = distinct.slice(0, 3).map((line) => `  ${line}`);
  return [`${entry} would add ${counted(distinct.length, "type error")}:`, ...examples];
}

/** Gives the errors that these entries would add. */
export type Trial = (...entries: string[]) => TypeError[];

/** Those of `configs` that are among `optional` are passed over if `tsc` cannot check them, since no tool names them. */
export function trialOn(
  compiler: LoadedCompiler,
  configs: readonly Config[],
  optional: readonly Config[],
  onCheck: (status: string) => void,
): Trial {
  const baselines = new Map<Config, TypeError[]>();
  function check(config: Config, entries: readonly string[] = []): TypeError[] {
    onCheck(`Checking the types of ${shownPath(config.path)} with ${entries.join(" and ") || "nothing added"}`);
    return typeErrors(compiler, config, entries.length === 0 ? [] : flagsAdding(compiler, config, entries));
  }
  function errorsFrom(entries: readonly string[], config: Config): TypeError[] {
    const errors = check(config, entries);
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

  return (...entries) => configs.flatMap((config) => errorsFrom(entries, config));
}

function stringsUnless(errors: readonly TypeError[]): Choice {
  if (errors.length === 0)
    return { entries: [strings], reason: `${strings} adds no type error. Strings get the methods.` };
  const reasons = [...refusalOf(strings, errors), 'For strings, use the functions of "kfuse/strings".'];
  return { entries: [], reason: reasons.join("\n") };
}

/** For a project whose collections have their methods already. */
export function chooseStrings(errorsWith: Trial): Choice {
  return stringsUnless(errorsWith(strings));
}

export function chooseTypes(errorsWith: Trial): Choice {
  // Most projects take all the methods, and then one check is enough.
  const widest = errorsWith(allCollections.entry, strings);
  const reasons: string[] = [];
  const form = forms.find(({ entry, gives }) => {
    const errors = widest.length === 0 ? [] : errorsWith(entry);
    reasons.push(...(errors.length === 0 ? [`${entry} adds no type error. ${gives}`] : refusalOf(entry, errors)));
    return errors.length === 0;
  });
  if (!form)
    reasons.push(
      'So no methods are declared on collections. Built-in chains still fuse, and so do the plain functions from "kfuse".',
    );

  const chosen = form ? [form.entry] : [];
  const { entries, reason } = stringsUnless(form === allCollections ? widest : errorsWith(...chosen, strings));
  return { entries: [...chosen, ...entries], reason: [...reasons, reason].join("\n") };
}
