// Vitest takes Vite's plugin, from the one config that it finds, and from that of each of its projects.
import { existsSync } from "node:fs";
import { basename, dirname, posix } from "node:path";
import picomatch from "picomatch";
import { compilerPath } from "@kfuse/project";
import { shownPath } from "../../spans.js";
import { optionOf, originOf, type ShellCommand } from "../commands.js";
import { Script, type Node } from "../edit/script.js";
import { orElse } from "../edit/text.js";
import { arraysOf, configsOf, exportedBy, memberOf, valuesOf } from "../edit/values.js";
import { foldersFrom, type Package } from "../package.js";
import { isTooOld } from "../versions.js";
import { addPlugin, createConfig, namesEntry, snippetFor } from "./plugins.js";

const plugin = { entry: "kfuse/vite" };

export function usesVitest(project: Package): boolean {
  return project.dependsOn("vitest") || project.commands(/^vitest$/).length > 0;
}

function configIn(project: Package): string | undefined {
  return [...project.scriptsNamed("vitest.config"), ...project.scriptsNamed("vite.config")][0];
}

/** The entries of `test.projects`, or of a workspace file. */
function projectsIn(script: Script): Node[] {
  const exported = exportedBy(script);
  if (/^vitest\.(workspace|projects)\./.test(basename(script.path))) {
    const list = exported.type === "CallExpression" ? exported.arguments : [exported];
    return list
      .flatMap((node) => arraysOf(script, node))
      .flatMap(({ elements }) => elements.flatMap((item) => item ?? []));
  }
  const tests = configsOf(script, exported).flatMap((config) => memberOf(script, config, "test") ?? []);
  const lists = tests
    .flatMap((test) => configsOf(script, test))
    .flatMap((test) => memberOf(script, test, "projects") ?? memberOf(script, test, "workspace") ?? []);
  return lists
    .flatMap((list) => arraysOf(script, list))
    .flatMap(({ elements }) => elements.flatMap((item) => item ?? []));
}

const globsAmong = (script: Script, entries: readonly Node[]): string[] =>
  entries
    .flatMap((entry) => valuesOf(script, entry))
    .flatMap((value) => (value.type === "StringLiteral" ? value.value : []));

/** The projects that are written out, and do not take the plugins of another config. */
function standaloneProjects(script: Script): Node[] {
  const written = projectsIn(script).filter((entry) => globsAmong(script, [entry]).length === 0);
  const inherits = (node: Node | undefined): boolean => node !== undefined && script.textOf(node) !== "false";
  return written
    .flatMap((entry) => configsOf(script, entry))
    .filter((config) => !inherits(memberOf(script, config, "extends")));
}

/** The configs that the globs of its projects lead to. A folder with none gets one. */
function configsMatching(project: Package, base: string, globs: readonly string[]): string[] {
  const positive = globs
    .filter((glob) => !glob.startsWith("!"))
    .map((glob) => posix.normalize(glob).replace(/\/$/, ""));
  if (positive.length === 0) return [];
  const matches = picomatch(positive, {
    ignore: globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1)),
  });
  const isMatch = (path: string): boolean => matches(posix.relative(compilerPath(base), path));
  const files = project.files().filter((file) => project.otherPackageAt(dirname(file)) === undefined);
  const folders = [...new Set(files.map((file) => dirname(file)))]
    .filter(isMatch)
    .map((folder) => project.seenFrom(folder));
  return [
    ...files.filter(isMatch),
    ...folders.map((folder) => configIn(folder) ?? createConfig(folder, "vitest.config", plugin)),
  ];
}

function setUpConfig(project: Package, path: string, done: Set<string>): void {
  const { plan } = project;
  if (done.has(path)) return;
  done.add(path);
  const script = orElse(() => new Script(path, plan.read(path) ?? ""), undefined);
  const isWorkspace = /^vitest\.(workspace|projects)\./.test(basename(path));
  const keys = script?.nodes.flatMap((node) => (node.type === "ObjectProperty" ? script.textOf(node.key) : []));
  const hasProjects = isWorkspace || keys?.includes("projects") || keys?.includes("workspace");

  // mergeConfig joins the lists of plugins, so one in the base is enough.
  const merges = script?.nodes.some((node) => node.type === "Identifier" && node.name === "mergeConfig");
  const base = merges ? script?.imports().find((name) => /^\..*\bvite\.config\b/.test(name)) : undefined;
  const [basePath] =
    base === undefined ? [] : project.seenFrom(dirname(path)).scriptsNamed(base.replace(/\.[cm]?[jt]s$/, ""));
  if (basePath !== undefined) setUpConfig(project, basePath, done);
  else if (!isWorkspace) addPlugin(plan, path, { ...plugin, configs: (own) => [exportedBy(own)] });
  if (!hasProjects) return;

  addPlugin(plan, path, { ...plugin, configs: standaloneProjects, checksEach: true });
  const globs = script ? orElse(() => globsAmong(script, projectsIn(script)), []) : [];
  for (const config of configsMatching(project, dirname(path), globs)) setUpConfig(project, config, done);
}

/** Vitest looks for its config from its root upward. */
function configsReadBy(project: Package, command: ShellCommand | undefined): string[] {
  const { plan } = project;
  const root = project.seenFrom((command && optionOf(command, "--root", "-r")) ?? ".");
  if (project.otherPackageAt(root.folder) !== undefined) return [];
  const workspace = [...root.scriptsNamed("vitest.workspace"), ...root.scriptsNamed("vitest.projects")].slice(0, 1);
  const named = command && optionOf(command, "--config", "-c");
  if (command && !existsSync(root.path(named ?? "."))) {
    plan.leave(`${originOf(command)} gives Vitest a path that init cannot find. Its config needs:`, snippetFor(plugin));
    return [];
  }
  if (named !== undefined) return [root.path(named), ...workspace];

  const [found] = foldersFrom(root.folder).flatMap((folder) => configIn(project.seenFrom(folder)) ?? []);
  if (found === undefined) return workspace.length > 0 ? workspace : [createConfig(root, "vitest.config", plugin)];
  if (project.otherPackageAt(dirname(found)) === undefined) return [found, ...workspace];
  // A config in the package would hide that one.
  if (!namesEntry(plan.read(found) ?? ""))
    plan.leave(`Vitest reads ${shownPath(found)}, which is outside this package. It needs:`, snippetFor(plugin));
  return workspace;
}

export function setUpVitest(project: Package): void {
  if (!usesVitest(project) && project.scriptsNamed("vitest.config").length === 0) return;
  project.plan.tools.add("Vitest");
  if (isTooOld(project, "Vitest")) return;
  const commands = project.commands(/^vitest$/);
  const runsElsewhere = project.allCommands().some(({ program }) => program.text === "vitest");
  // With no script, it is run by hand, in this folder.
  const byHand = runsElsewhere ? project.scriptsNamed("vitest.config") : configsReadBy(project, undefined);
  const done = new Set<string>();
  for (const path of [...commands.flatMap((command) => configsReadBy(project, command)), ...byHand])
    setUpConfig(project, path, done);
}
