import type { Config } from "@kfuse/project";
import { isSolution } from "../../build/order.js";
import { writesJavaScript } from "../../build/tsc.js";
import type { Package } from "../package.js";
import { setUpBuildScripts } from "./build-scripts.js";
import { setUpBundlers } from "./bundlers.js";
import { setUpJest } from "./jest.js";
import { setUpNest } from "./nest.js";
import { setUpNext } from "./next.js";
import { noteOthers } from "./others.js";
import { setUpRunners } from "./runners.js";
import { setUpTsc } from "./tsc.js";

function addBuild(project: Package, configs: readonly Config[]): void {
  const { plan, manifest } = project;
  const emits = configs.some((config) => !isSolution({ config }) && writesJavaScript(config));
  if (emits && manifest.scripts?.["build"] === undefined) {
    plan.tools.add("tsc");
    project.setScript("build", "kfuse build");
  } else {
    plan.tasks.push({
      problem: "No tool was found that builds or runs this package. Have kfuse compile it in one of these ways:",
      snippet: `kfuse build                          # in place of tsc
node --import kfuse/register main.ts
plugins: [kfuse()]                   # from kfuse/vite, /esbuild, /rollup, /rolldown, /webpack, /rspack or /bun`,
      isVital: true,
    });
  }
}

/** Plans the edits that have each of the package's tools compile through kfuse. `configs` are its tsconfigs. */
export function setUpTools(project: Package, configs: readonly Config[]): void {
  setUpTsc(project);
  setUpNest(project);
  setUpNext(project);
  setUpBundlers(project);
  setUpRunners(project, setUpBuildScripts(project));
  setUpJest(project);
  noteOthers(project);
  if (!project.plan.hasBuild) return addBuild(project, configs);

  const { plan, manifest } = project;
  const onlyRuns = [...plan.tools].every((tool) => /^(tsx|Node|Bun|Jest|Vitest|ts-node|mocha)$/.test(tool));
  if (onlyRuns && manifest.scripts?.["build"] !== undefined)
    plan.notes.add('The script "build" is left as it is. If it writes JavaScript, it has to go through kfuse too.');
}
