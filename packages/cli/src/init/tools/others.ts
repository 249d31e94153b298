// The commands that `init` cannot set up. One that it has never heard of counts if there is a sign that it compiles.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { readSource } from "@kfuse/project";
import { hasArgument, namesTypeScript, originOf, preloadsKfuse, preloadsOf, type ShellCommand } from "../commands.js";
import type { Package } from "../package.js";
import { isFile } from "../scripts/lines.js";
import { compilers, harmless, isKnownTool, loaders, supported, unsupported } from "../scripts/programs.js";
import { namesEntry } from "./plugins.js";

const atRunTime = 'import "kfuse/extensions"; // first in the entry file';
const viteOption = 'import kfuse from "kfuse/vite";\n// in the config:\nvite: { plugins: [kfuse()] }';
const takesPreload = /^(ts-node|ts-node-esm|ts-node-dev|tsnd|_?mocha|ts-mocha|jasmine|uvu)$/;

/** The words of a tool's arguments, of its files in the package, and of its key in package.json. */
function settingsOf(project: Package, { program, args }: ShellCommand): string[] {
  const name = program.text.replace(/^(_|ts-(?=mocha))/, "");
  const inputs = args.filter((_word, at) => !/^(-o|--out.*)$/.test(args[at - 1]?.text ?? "")).map(({ text }) => text);
  const ownName = new RegExp(String.raw`^\.?${name}(rc|file|\.conf(ig)?)?\.\w+$`);
  const own = project.files().filter((file) => ownName.test(basename(file)) && !file.includes("/src/"));
  const named = inputs
    .map((input) => project.path(input))
    .filter((path) => /rc\.|conf/.test(basename(path)) && isFile(path));
  const texts = [
    ...[...own, ...named].map((file) => readSource(file) ?? ""),
    JSON.stringify(project.manifest[name] ?? ""),
  ];
  return [...inputs, ...texts].flatMap((text) => text.split(/[\s"'`=:[\]]+|,(?![\w,]*\})/));
}

/** The compiler that the installed package behind a program is built on. */
function compilerBehind(project: Package, program: string): string | undefined {
  const { dependencies, devDependencies } = project.manifest;
  for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
    const manifest = project.installed(name);
    const bin = manifest?.["bin"];
    const provides = typeof bin === "string" ? basename(name) === program : program in Object(bin);
    const needs = Object.keys({ ...manifest?.dependencies, ...manifest?.peerDependencies });
    if (provides) return needs.find((needed) => compilers.test(needed) || /^(tsx|ts-node)$/.test(needed));
  }
  return undefined;
}

/** Whether the command compiles or runs TypeScript, and how that shows, in words that can follow its name. */
function signOfTypeScript(
  project: Package,
  command: ShellCommand,
  settings: readonly string[],
): { words: string } | undefined {
  const { text: name } = command.program;
  const byName = (holds: boolean): { words: string } | undefined => (holds ? { words: "" } : undefined);
  if (name === "bun") return byName(command.args[0]?.text === "build");
  // Beside a build, wrangler only deploys, unless its config names TypeScript.
  if (unsupported.test(name) && (name !== "wrangler" || !project.plan.hasBuild)) return byName(true);
  // tsx is given kfuse's hook, and the test runners compile for themselves.
  if (/^(tsx|jest|vitest)$/.test(name)) return undefined;
  const loader = preloadsOf(command).find(
    (module) => loaders.test(module) && (name !== "node" || !/^tsx\b/.test(module)),
  );
  if (loader !== undefined) return { words: ` with ${loader}` };
  if (supported.test(name) || harmless.test(name) || /^(vue-tsc|nodemon|astro|nuxt|nuxi)$/.test(name)) return undefined;

  // These take their plugins from Vite's config.
  if (name === "storybook" || name === "react-router") return byName(project.scriptsNamed("vite.config").length === 0);
  if (name === "playwright" || name === "cypress")
    return byName(hasArgument(command, /^(test|run|open)$/) && isFile(project.path(`${name}.config.ts`)));
  const isSign = (word: string): boolean =>
    namesTypeScript.test(word) ||
    loaders.test(word) ||
    (isKnownTool(name) && /^(ts|(gulp-|karma-)?typescript)$/.test(word));
  const source = settings.find(isSign);
  if (source !== undefined) return { words: ` with ${source}` };
  if (name === "esbuild") return byName(!hasArgument(command, /^[^-].*\.([cm]?js|css)$/));
  const compiler = isKnownTool(name) ? undefined : compilerBehind(project, name);
  return compiler === undefined ? undefined : { words: ` (built on ${compiler})` };
}

function noteCommand(project: Package, command: ShellCommand): void {
  const { plan } = project;
  const { program, line } = command;
  // A file of the package's is read for what it runs, and a word of the shell's is no program.
  if (!/^[\w-]+$/.test(program.text) || (!isKnownTool(program.text) && "file" in line.origin)) return;
  const settings = settingsOf(project, command);
  if (preloadsKfuse(command) || settings.some((word) => /^kfuse\/(register|extensions)$/.test(word))) return;
  const sign = signOfTypeScript(project, command, settings);
  if (sign === undefined) return;

  const tool = program.text === "bun" ? "bun build" : program.text;
  const problem = `${originOf(command)} runs ${tool}${sign.words}, which leaves kfuse out.`;
  if (isKnownTool(program.text)) plan.tools.add(tool);
  if (takesPreload.test(tool) || tool === "node") {
    plan.hasBuild ||= /node|tsnd/.test(tool);
    plan.leave(`${problem} For the methods to work there, with no fusion, give it:`, "--require kfuse/extensions");
  } else if (tool === "playwright" || tool === "cypress") {
    const place = tool === "playwright" ? "playwright.config.ts" : "the support file";
    plan.leave(
      `${problem} For the methods to work there, with no fusion:`,
      `import "kfuse/extensions"; // in ${place}`,
    );
  } else {
    plan.hasBuild ||= unsupported.test(tool) || /^(esbuild|bun build)$/.test(tool);
    const instead = /^(esbuild|bun)$/.test(program.text)
      ? `Build from a script with kfuse/${program.text}, or install`
      : "Install";
    plan.leave(`${problem} ${instead} the methods at run time, with no fusion:`, atRunTime);
  }
}

export function noteOthers(project: Package): void {
  const { plan } = project;
  for (const name of ["Astro", "Nuxt"]) {
    const [path] = project.scriptsNamed(`${name.toLowerCase()}.config`);
    if (path === undefined) continue;
    plan.tools.add(name);
    plan.hasBuild = true;
    if (namesEntry(plan.read(path) ?? "")) continue;
    const problem = `${name} compiles some files without Vite's plugins, so check each use of kfuse's methods.`;
    plan.leave(`${problem} Its config needs:`, viteOption);
  }
  for (const command of project.commands(/./)) noteCommand(project, command);
}

/** For a folder that does not exist, as after `cd "$DIR"`. */
export function noteLostCommands(project: Package): void {
  const compiles = (command: ShellCommand): boolean =>
    command.program.text === "node" ? hasArgument(command, namesTypeScript) : isKnownTool(command.program.text);
  for (const command of project.allCommands().filter((found) => !existsSync(found.folder) && compiles(found))) {
    if (command.program.text === "kfuse" || preloadsKfuse(command)) continue;
    project.plan.leave(
      `${originOf(command)} runs ${command.program.text} in a folder that init cannot find. Set it up by hand.`,
    );
  }
}
