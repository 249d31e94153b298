// Declares the methods, in each tsconfig of the package's own code.
import { dirname, posix } from "node:path";
import { isInstalled, type Config, type LoadedCompiler } from "@kfuse/project";
import { shownPath } from "../../spans.js";
import { valueAt, withItem } from "../edit/json.js";
import type { Package } from "../package.js";
import type { Plan } from "../plan.js";
import { isWorkspace } from "../tools/workspace.js";
import type { Tsconfigs } from "../tsconfigs.js";
import { hasAutomaticTypes, typesInForce } from "./automatic.js";
import { chooseStrings, chooseTypes, strings, trialOn, type Choice, type Trial } from "./choice.js";
import { wouldInclude } from "./inclusion.js";
import { installsMethods, sourcesLoad } from "./loads.js";

const typesPath = ["compilerOptions", "types"];
const methodsEntry = /^kfuse\/(types(?!\/strings)|extensions)/;

export function hasMethods(config: Config): boolean {
  const isListed = config.options.types?.some((name) => methodsEntry.test(name)) ?? false;
  return isListed || sourcesLoad(config, "types") || installsMethods(config);
}

/** Code that installs the methods may be meant to run without the compiler, and nothing installs those of strings. */
function lacksOnlyStrings(config: Config): boolean {
  const { types = [] } = config.options;
  if (types.includes(strings) || types.includes("kfuse/extensions")) return false;
  return hasMethods(config) && !sourcesLoad(config, "types/strings") && !installsMethods(config);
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

/** Keeps what the file holds already. A reference only counts above the first statement. */
function addReferences(plan: Plan, path: string, entries: readonly string[]): void {
  const text = plan.read(path) ?? "";
  const missing = entries.filter((entry) => !text.includes(`types="${entry}"`));
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const references = missing.map((entry) => `/// <reference types="${entry}" />${lineEnd}`).join("");
  plan.write(
    path,
    text.replace(/^\uFEFF?(\/\/\/.*\r?\n)*/, (head) => head + references),
  );
}

/** For a tsconfig that names its files one by one. */
function addToFiles(plan: Plan, config: Config, entries: readonly string[]): void {
  const home = dirname(config.path);
  const name = "kfuse-env.d.ts";
  addReferences(plan, posix.join(home, name), entries);
  const key = valueAt(plan.read(config.path) ?? "", ["files"]) === undefined ? "include" : "files";
  const inherited = (config.patterns[key] ?? []).map((pattern) => posix.relative(home, posix.resolve(home, pattern)));
  plan.edit(config.path, { snippet: `"${key}": ["${name}"]` }, (text) => withItem(text, [key], name, inherited));
}

/** `outsiders` are the tsconfigs that must not inherit an entry in `types`. */
function declare(
  plan: Plan,
  compiler: LoadedCompiler,
  config: Config,
  entries: readonly string[],
  outsiders: Config[],
): void {
  const owner = ownerOfTypes(plan, config);
  const listed = owner === undefined ? [] : valueAt(plan.read(owner)!, typesPath);
  if (entries.every((entry) => Array.isArray(listed) && listed.includes(entry))) return;

  // A list of its own would cut the tsconfig off from the packages that are included automatically, and from a base
  // that a framework generates.
  const isAutomatic = hasAutomaticTypes(compiler, config);
  const isCutOff = isAutomatic || (owner !== undefined && owner !== config.path);
  const mustNotList = outsiders.some(({ configFiles }) => configFiles.includes(config.path));
  const path = isCutOff || mustNotList ? referencePath(plan, config) : undefined;
  if (path !== undefined) return addReferences(plan, path, entries);
  if (mustNotList) return addToFiles(plan, config, entries);

  if (isAutomatic)
    plan.notes.add(`${shownPath(config.path)} now lists its "types". Add any package from @types that you install.`);
  const snippet = `"types": [${entries.map((entry) => `"${entry}"`).join(", ")}]`;
  const inForce = typesInForce(compiler, config);
  plan.edit(config.path, { snippet }, (text) =>
    entries.reduce((edited, entry) => withItem(edited, typesPath, entry, inForce), text),
  );
}

/** The tsconfigs that are to have the methods. */
export function programsAmong(configs: readonly Config[]): Config[] {
  const withFiles = configs.filter((config) => holdsProgram(config) || config.references.length === 0);
  return withFiles.some(holdsProgram) ? withFiles.filter(holdsProgram) : withFiles.slice(0, 1);
}

/** Gives what it has decided, and why. */
export function setUpTypes(
  project: Package,
  compiler: LoadedCompiler,
  { named, found, foreign }: Tsconfigs,
  onCheck: (status: string) => void,
): string | undefined {
  const { plan } = project;
  // A tsconfig at the root of a workspace can take in the files of its packages, which have their own builds.
  const isShared = ({ fileNames }: Config): boolean =>
    [...new Set(fileNames.map((name) => dirname(name)))].some(
      (folder) => isWorkspace(project.root) && project.otherPackageAt(folder) !== undefined,
    );
  const programs = programsAmong([...named, ...found]).filter((config) => !isShared(config));
  const untyped = programs.filter((config) => !hasMethods(config));
  if (plan.tasks.length > 0 && untyped.length === 0) return undefined;
  if (plan.tasks.length > 0)
    return 'The methods are not declared yet, since a call of one would build and then crash. Take the steps below and run kfuse init again. To have it pass over a script that will never meet a method, name that in package.json: "kfuse": { "ignore": ["docs"] }';

  const checked = new Set(named.flatMap(({ fileNames }) => fileNames));
  // With `typeRoots`, TypeScript looks for the entries of `types` in no other place.
  const outsiders = [...foreign, ...[...named, ...found].filter(({ options }) => options.typeRoots)];
  function setUp(configs: readonly Config[], choose: (trial: Trial) => Choice): string[] {
    if (configs.length === 0) return [];
    const checkable = configs.filter((config) =>
      config.fileNames.some((name) => named.includes(config) || !checked.has(name)),
    );
    const { entries, reason } = choose(trialOn(compiler, checkable, found, onCheck));
    // A base comes first, so that those which extend it need no edit.
    const basesFirst = configs.toSorted((a, b) => a.configFiles.length - b.configFiles.length);
    for (const config of basesFirst) declare(plan, compiler, config, entries, outsiders);
    return [reason];
  }
  const reasons = [...setUp(programs.filter(lacksOnlyStrings), chooseStrings), ...setUp(untyped, chooseTypes)];
  return reasons.length === 0 ? undefined : reasons.join("\n");
}
