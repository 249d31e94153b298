import { existsSync } from "node:fs";
import type { Config } from "@kfuse/project";
import { isSolution } from "../../build/order.js";
import { writesJavaScript } from "../../build/tsc.js";
import { shownPath } from "../../spans.js";
import type { Package } from "../package.js";
import { isKnownTool } from "../scripts/programs.js";
import { setUpBuildScripts } from "./build-scripts.js";
import { setUpBundlers } from "./bundlers.js";
import { setUpJest } from "./jest.js";
import { setUpNest } from "./nest.js";
import { setUpNext } from "./next.js";
import { noteLostCommands, noteOthers } from "./others.js";
import { setUpRunners } from "./runners.js";
import { setUpTsc } from "./tsc.js";
import { setUpVitest } from "./vitest.js";
import { noteWorkspace } from "./workspace.js";

const steps = [
  setUpNest,
  setUpNext,
  setUpBundlers,
  setUpVitest,
  setUpBuildScripts,
  setUpRunners,
  setUpJest,
  noteOthers,
];

/** For a package in which no tool builds or runs the program. `configs` are its tsconfigs. */
export function addBuild(project: Package, configs: readonly Config[]): void {
  const { plan, manifest } = project;
  const emits = configs.some((config) => !isSolution({ config }) && writesJavaScript(config));
  if (emits && manifest.scripts?.["build"] === undefined) {
    plan.tools.add("tsc");
    project.setScript("build", "kfuse build");
  } else {
    plan.leave(
      "No tool was found that builds or runs this package. Have kfuse compile it in one of these ways:",
      `kfuse build                          # in place of tsc
node --import kfuse/register main.ts
plugins: [kfuse()]                   # from kfuse/vite, /esbuild, /rollup, /rolldown, /webpack, /rspack or /bun`,
    );
  }
}

/** Plans the edits that have each of the package's tools compile through kfuse, in each folder where one runs. */
export function setUpTools(project: Package): void {
  const tools = project.allCommands().filter(({ program }) => isKnownTool(program.text));
  const folders = new Set([project.folder, ...tools.map(({ folder }) => folder)].map((folder) => project.path(folder)));
  for (const view of [...folders].filter((folder) => existsSync(folder)).map((folder) => project.seenFrom(folder))) {
    // A script that runs tsc is this package's to edit, wherever it runs. A config is not.
    setUpTsc(view);
    const other = project.otherPackageAt(view.folder);
    if (other === undefined) for (const step of steps) step(view);
    else project.plan.noteOtherPackage(shownPath(other));
  }
  noteLostCommands(project);
  noteWorkspace(project);
}
