// ts-patch loads a plugin only when a file is emitted, and a build in which just a .d.ts changed may emit none.
// So one small file, the tripwire, is made to look changed to the next build. `-b` still skips an up-to-date project.
import type * as ts from "typescript";
import { linksOf, type Links } from "@kfuse/project/graph";
import type { Compiler } from "../compiler.js";
import { isSource } from "./files.js";
import {
  projectOf,
  type BuilderDriven,
  type BuilderFile,
  type BuilderModule,
  type BuilderState,
  type BuildInfo,
} from "./internals.js";

/** The builder takes a file whose module format differs for a changed one. No real format has this number. */
const impliedFormat = -1;

/** The file that is cheapest to build again: a short one, on which nothing depends. */
export function chooseTripwire(program: BuilderDriven, links: ReadonlyMap<string, Links>): BuilderFile | undefined {
  const importers = new Map<string, number>();
  for (const { imports } of links.values()) {
    for (const name of imports) importers.set(name, (importers.get(name) ?? 0) + 1);
  }
  const reach = ({ fileName }: BuilderFile): number =>
    links.get(fileName)?.isGlobal ? links.size : (importers.get(fileName) ?? 0);
  const sources = program.getSourceFiles().filter((file) => isSource(program, file));
  return sources.sort((a, b) => reach(a) - reach(b) || a.text.length - b.text.length)[0];
}

/** Sets the tripwire for the next process. With `isUrgent`, `-b` does not take the project as up to date either. */
export function setTripwire(info: BuildInfo, program: BuilderDriven, tripwire: BuilderFile, isUrgent: boolean): void {
  const index = program.getSourceFiles().indexOf(tripwire);
  const entry = info.fileInfos?.[index];
  if (!info.fileInfos || entry === undefined) return;
  // Deleting a global file rebuilds everything, so the plugin still runs if the tripwire itself is deleted.
  info.fileInfos[index] = {
    ...(typeof entry === "string" ? { version: entry } : entry),
    impliedFormat,
    affectsGlobalScope: true,
  };
  if (isUrgent) info.affectedFilesPendingEmit ??= [index + 1];
}

const watchedProjects = new Set<string>();
const states = new WeakMap<BuilderDriven, BuilderState>();

/** Sets the tripwire in each later build of this project in this process, since a watcher reads no .tsbuildinfo. */
export function keepTripwireSet(ts: Compiler, program: BuilderDriven): void {
  if (watchedProjects.size === 0) interceptBuilders(ts);
  watchedProjects.add(projectOf(program));
}

/** The builder's state, for every program but the one that loaded the plugin. */
export function builderStateOf(program: BuilderDriven): BuilderState | undefined {
  return states.get(program);
}

function interceptBuilders(ts: Compiler): void {
  const { BuilderState } = ts as unknown as BuilderModule;
  const { create } = BuilderState;
  BuilderState.create = (program, oldState, ...rest) => {
    const state = create(program, oldState, ...rest);
    states.set(program, state);
    if (oldState && watchedProjects.has(projectOf(program))) {
      const tripwire = chooseTripwire(program, linksOf(program as unknown as ts.Program));
      const entry = tripwire && oldState.fileInfos.get(tripwire.path);
      if (entry) oldState.fileInfos.set(tripwire.path, { ...entry, impliedFormat });
    }
    return state;
  };
}
