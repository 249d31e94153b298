// The tools that `init` knows of, and cannot set up.
import { hasArgument, type ShellCommand } from "../commands.js";
import type { Package } from "../package.js";
import { namesEntry } from "./plugins.js";

const atRunTime = 'import "kfuse/extensions"; // first in the entry file';
const preloaded = "--require kfuse/extensions";
const viteOption = 'import kfuse from "kfuse/vite";\n// in the config:\nvite: { plugins: [kfuse()] }';

/** The programs that compile TypeScript, and take no plugin of kfuse's on their command line. */
const builders = /^(esbuild|swc|babel|parcel|ng|expo|react-native|react-scripts|wrangler|rsbuild|rslib|unbuild|ncc)$/;
const runners = /^(ts-node|ts-node-esm|ts-node-dev|tsnd|mocha|ts-mocha|ava)$/;

function isBuilder({ program, args }: ShellCommand): boolean {
  return builders.test(program.text) || (program.text === "bun" && args[0]?.text === "build");
}

export function noteOthers(project: Package): void {
  const { plan } = project;
  const commands = project.commands(/./);
  for (const name of new Set(commands.filter(isBuilder).map(({ program }) => program.text))) {
    // Beside a build, it only deploys.
    if (name === "wrangler" && plan.hasBuild) continue;
    const tool = name === "bun" ? "bun build" : name;
    const instead = ["esbuild", "bun"].includes(name) ? `Build from a script with kfuse/${name}. Or` : "To do without,";
    plan.tools.add(tool);
    plan.hasBuild = true;
    plan.tasks.push({
      problem: `The command ${tool} takes no plugin of kfuse's. ${instead} install the methods at run time, with no fusion:`,
      snippet: atRunTime,
      isVital: true,
    });
  }
  for (const command of commands.filter(({ program }) => runners.test(program.text))) {
    plan.tools.add(command.program.text);
    if (hasArgument(command, /kfuse\//)) continue;
    plan.tasks.push({
      problem: `The script "${command.script}" runs ${command.program.text}. For kfuse's methods to work there, with no fusion, give it:`,
      snippet: preloaded,
      isVital: false,
    });
  }
  for (const name of ["Astro", "Nuxt"]) {
    const [path] = project.scriptsNamed(`${name.toLowerCase()}.config`);
    if (path === undefined) continue;
    plan.tools.add(name);
    plan.hasBuild = true;
    if (namesEntry(plan.read(path)!)) continue;
    plan.tasks.push({
      problem: `${name} compiles some files without Vite's plugins, so check each use of kfuse's methods. Its config needs:`,
      snippet: viteOption,
      isVital: true,
    });
  }
}
