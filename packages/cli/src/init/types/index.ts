// Declares the methods, in each tsconfig of the package's own code.
import { dirname, posix } from "node:path";
import { isInstalled, type Config, type LoadedCompiler } from "@kfuse/project";
import { shownPath } from "../../spans.js";
import { valueAt, withItem } from "../edit/json.js";
import type { Plan } from "../plan.js";
import { hasAutomaticTypes, typesInForce } from "./automatic.js";
import { chooseTypes } from "./choice.js";
import { wouldInclude } from "./inclusion.js";
import { sourcesLoad } from "./loads.js";

const typesPath = ["compilerOptions", "types"];
const methodsEntry = /^kfuse\/(types|extensions)/;

function hasMethods(config: Config): boolean {
  const isListed = config.options.types?.some((name) => methodsEntry.test(name)) ?? false;
  return isListed || sourcesLoad(config, "types") || sourcesLoad(config, "extensions");
}

/** A tool loads its config without kfuse, so a method in one would crash. Vite's tsconfig.node.json is such a project. */
function holdsProgram({ fileNames }: Config): boolean {
  return fileNames.some((name) => !/\.(config|conf|d)\.[cm]?[jt]s$/.test(name));
}

/** The file whose `types` are in force. */
function ownerOfTypes(plan: Plan, { configFiles }: Config): string | undefined {
  return configFiles.find((file) => valueAt(plan.read(file) ?? "{}", typesPath) !== undefined);
}

/** A place for a file that refers to the types, as near to the sources as the tsconfig allows. */
function referencePath(plan: Plan, config: Config): string | undefined {
  const home = dirname(config.path);
  const sources = config.fileNames.filter((name) => name.startsWith(home) && !name.slice(home.length).includes("/."));
  const folders = sources.map((name) => dirname(name)).sort((a, b) => a.length - b.length);
  const hasSrc = folders.some((folder) => `${folder}/`.startsWith(`${home}/src/`));
  const candidates = [...(hasSrc ? [`${home}/src`] : []), home, ...new Set(folders)];
  const isFree = (path: string): boolean => plan.read(path)?.includes('types="kfuse/') ?? true;
  return candidates
    .map((folder) => posix.join(folder, "kfuse-env.d.ts"))
    .find((path) => !isInstalled(path) && wouldInclude(config, path) && isFree(path));
}

function declare(plan: Plan, compiler: LoadedCompiler, config: Config, entry: string): void {
  const owner = ownerOfTypes(plan, config);
  const listed = owner === undefined ? [] : valueAt(plan.read(owner)!, typesPath);
  if (Array.isArray(listed) && listed.includes(entry)) return;

  // A list of its own would cut the tsconfig off from the packages that are included automatically, and from a base
  // that a framework generates.
  const isAutomatic = hasAutomaticTypes(compiler, config);
  const isCutOff = isAutomatic || (owner !== undefined && owner !== config.path);
  const reference = isCutOff ? referencePath(plan, config) : undefined;
  if (reference !== undefined) return plan.write(reference, `/// <reference types="${entry}" />\n`);

  if (isAutomatic)
    plan.notes.add(`${shownPath(config.path)} now lists its "types". Add any package from @types that you install.`);
  const fallback = { snippet: `"types": ["${entry}"]`, isVital: false };
  plan.edit(config.path, fallback, (text) => withItem(text, typesPath, entry, typesInForce(compiler, config)));
}

/** Gives what it has decided, and why. */
export function setUpTypes(
  plan: Plan,
  compiler: LoadedCompiler,
  configs: readonly Config[],
  onCheck: (status: string) => void,
): string | undefined {
  const withFiles = configs.filter((config) => holdsProgram(config) || config.references.length === 0);
  const programs = withFiles.some(holdsProgram) ? withFiles.filter(holdsProgram) : withFiles.slice(0, 1);
  const untyped = programs.filter((config) => !hasMethods(config));
  if (untyped.length === 0) return undefined;
  if (plan.tasks.some(({ isVital }) => isVital))
    return 'The methods are not declared yet, since a call of one would build and then crash. Take the steps below and run kfuse init again, or add "kfuse/types" to "types" yourself.';

  const checkable = untyped.filter(({ fileNames }) => fileNames.length > 0);
  const { entry, reason } = chooseTypes(compiler, checkable, onCheck);
  // A base comes first, so that those which extend it need no edit.
  const basesFirst = untyped.toSorted((a, b) => a.configFiles.length - b.configFiles.length);
  if (entry !== undefined) for (const config of basesFirst) declare(plan, compiler, config, entry);
  return reason;
}
