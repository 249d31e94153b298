// The package's own scripts that call a compiler. That is the only way to give esbuild or Bun a plugin.
import { dirname } from "node:path";
import { shownPath } from "../../spans.js";
import { Script, type Node } from "../edit/script.js";
import { orElse, Unsafe } from "../edit/text.js";
import type { Package } from "../package.js";
import { isFile, ownToolRunBy } from "../scripts/lines.js";
import { compilers, loaders } from "../scripts/programs.js";
import { isTooOld } from "../versions.js";
import { addPlugin, namesEntry } from "./plugins.js";

interface Api {
  readonly name: string;
  readonly packageName: string;
  readonly entry: string;
  readonly key?: string;
  /** The functions that take a config. */
  readonly functions: RegExp;
}

const apis: readonly Api[] = [
  { name: "esbuild", packageName: "esbuild", entry: "kfuse/esbuild", functions: /^(build|context)$/ },
  { name: "Bun.build", packageName: "bun", entry: "kfuse/bun", functions: /^build$/ },
  { name: "Rollup", packageName: "rollup", entry: "kfuse/rollup", functions: /^(rollup|watch)$/ },
  { name: "Rolldown", packageName: "rolldown", entry: "kfuse/rolldown", functions: /^(rolldown|build|watch)$/ },
];

interface Call {
  readonly name: string;
  readonly config: Node[];
}

/** The calls of a package's functions, as in `build()`, `esbuild.build()` and `require("esbuild").build()`. */
function callsOf(script: Script, packageName: string): Call[] {
  const names = [
    ...script.namesFor((specifier) => specifier === packageName),
    ...(packageName === "bun" ? ["Bun"] : []),
  ];
  return script.nodes.flatMap((node) => {
    if (node.type !== "CallExpression") return [];
    const { callee } = node;
    const [owner, member] = callee.type === "MemberExpression" ? [callee.object, callee.property] : [callee, callee];
    const isOurs = owner.type === "Identifier" ? names.includes(owner.name) : script.loadedBy(owner) === packageName;
    return isOurs && member.type === "Identifier" ? { name: member.name, config: node.arguments.slice(0, 1) } : [];
  });
}

function configsPassedTo({ name, packageName, functions }: Api, script: Script): Node[] {
  const calls = callsOf(script, packageName);
  const rival = calls.find((call) => /^(buildSync|transform(Sync)?)$/.test(call.name));
  if (rival) throw new Unsafe(`${rival.name} takes no plugins, so it has to become build`);
  const configs = calls.filter((call) => functions.test(call.name)).flatMap(({ config }) => config);
  if (configs.length === 0) throw new Unsafe(`it does not show its call of ${name}`);
  return configs;
}

/** Whether the script's use of the package can turn TypeScript into JavaScript, with no config that has kfuse. */
function bypasses(project: Package, script: Script, packageName: string): boolean {
  const has = (pattern: RegExp): boolean =>
    script.nodes.some((node) => node.type === "Identifier" && pattern.test(node.name));
  if (packageName === "typescript") return has(/^(emit|transpile(Module)?|create(SolutionBuilder\w*|WatchProgram))$/);
  if (packageName === "vite") return has(/^configFile$/) || project.scriptsNamed("vite.config").length === 0;
  const readsConfig = script.imports().some((name) => /\b(webpack|rspack|rollup|rolldown)\.config\b/.test(name));
  return !readsConfig && (compilers.test(packageName) || loaders.test(packageName));
}

function setUpScript(project: Package, script: Script): void {
  const { plan } = project;
  const imports = script.imports();
  const used = apis.filter(({ packageName, functions }) =>
    packageName === "bun"
      ? callsOf(script, packageName).some(({ name }) => functions.test(name))
      : imports.includes(packageName) && bypasses(project, script, packageName),
  );
  for (const api of used) {
    plan.tools.add(api.name);
    plan.hasBuild = true;
    if (!isTooOld(project, api.name))
      addPlugin(plan, script.path, { ...api, configs: (edited) => configsPassedTo(api, edited) });
  }
  if (namesEntry(script.text) || script.mentions(/^kfuse\/transformer$/)) return;
  const isHandled = (name: string): boolean => apis.some(({ packageName }) => packageName === name);
  for (const name of imports.filter((name) => !isHandled(name) && bypasses(project, script, name))) {
    plan.hasBuild = true;
    plan.leave(
      `${shownPath(script.path)} compiles with ${name}, which init cannot set up from there. Give it kfuse's plugin for that tool, or install the methods at run time, with no fusion:`,
      'import "kfuse/extensions"; // first in the entry file',
    );
  }
}

export function setUpBuildScripts(project: Package): void {
  const run = project.commands(/./).flatMap((command) => ownToolRunBy(project.root, command) ?? []);
  const usual = ["build", "esbuild", "esbuild.config"].flatMap((stem) => project.scriptsNamed(stem));
  const paths = new Set([...run, ...usual]);
  // The loop also visits the files that it adds.
  for (const path of paths) {
    const script = orElse(() => new Script(path, project.plan.read(path) ?? ""), undefined);
    if (!script) continue;
    setUpScript(project, script);
    const folder = project.seenFrom(dirname(path));
    for (const name of script
      .imports()
      .filter((name) => /^\.\.?\/(?!.*\b(src|dist|lib|out)\/|.*\.config\b)/.test(name))) {
      const [imported] = [folder.path(name), ...folder.scriptsNamed(name.replace(/\.js$/, ""))].filter(isFile);
      if (imported !== undefined && /\.[cm]?[jt]s$/.test(imported)) paths.add(imported);
    }
  }
}
