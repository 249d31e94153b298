// esbuild and Bun have no config file. A script of the user's calls them.
import { statSync } from "node:fs";
import type { Node, Script } from "../edit/script.js";
import { Unsafe } from "../edit/text.js";
import type { Package } from "../package.js";
import { addPlugin } from "./plugins.js";

interface Api {
  readonly name: string;
  readonly entry: string;
  /** In the text of a script that uses it. */
  readonly sign: RegExp;
  readonly callee: RegExp;
}

const apis: readonly Api[] = [
  { name: "esbuild", entry: "kfuse/esbuild", sign: /["']esbuild["']/, callee: /^(.*esbuild.*\.)?(build|context)$/ },
  {
    name: "Bun.build",
    entry: "kfuse/bun",
    sign: /\bBun\.build\(|\bbuild\b.* from ["']bun["']/,
    callee: /^(Bun\.)?build$/,
  },
];

function configsPassedTo({ name, callee }: Api, script: Script): Node[] {
  const calls = script.nodes.filter((node) => node.type === "CallExpression");
  if (calls.some((call) => /\bbuildSync$/.test(script.textOf(call.callee))))
    throw new Unsafe("buildSync takes no plugins, so it has to become build");
  // A script can have a `build` of its own.
  const isOwn = (called: string): boolean =>
    script.nodes.some((node) => "id" in node && node.id?.type === "Identifier" && node.id.name === called);
  const configs = calls.flatMap((call) => {
    const called = script.textOf(call.callee);
    return callee.test(called) && !isOwn(called) ? call.arguments.slice(0, 1) : [];
  });
  if (configs.length === 0) throw new Unsafe(`it does not show its call of ${name}`);
  return configs;
}

/** Gives the scripts that it has found. */
export function setUpBuildScripts(project: Package): Set<string> {
  const { plan } = project;
  const words = project.commands(/^(node|tsx|bun|ts-node)$/).flatMap(({ args }) => args);
  const named = words.filter(({ text }) => /\.[cm]?[jt]s$/.test(text)).map(({ text }) => project.path(text));
  const usual = ["build", "esbuild", "esbuild.config"].flatMap((stem) => project.scriptsNamed(stem));
  // A program that has been built can mention anything.
  const isOutput = (path: string): boolean =>
    ["dist", "out", "lib"].some((name) => path.startsWith(project.path(name)));
  const found = new Set<string>();
  for (const path of new Set([...named, ...usual])) {
    if (isOutput(path) || !statSync(path, { throwIfNoEntry: false })?.isFile()) continue;
    const api = apis.find(({ sign }) => sign.test(plan.read(path)!));
    if (!api) continue;
    found.add(path);
    plan.tools.add(api.name);
    plan.hasBuild = true;
    addPlugin(plan, path, { entry: api.entry, isVital: true, configs: (script) => configsPassedTo(api, script) });
  }
  return found;
}
