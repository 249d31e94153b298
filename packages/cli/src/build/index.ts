import { findConfig, type LiveProgram } from "@kfuse/project";
import type { BuildCommand } from "../arguments.js";
import { buildOrder, isSolution } from "./order.js";
import { buildProject, buildStatus, openProgram } from "./project.js";

async function buildOnce(root: string): Promise<number> {
  let worst: number = buildStatus.done;
  for (const target of buildOrder(root)) {
    if (isSolution(target)) continue;
    let program: LiveProgram | undefined;
    const status = await buildProject(target, () => (program = openProgram(target)).current);
    program?.current.dispose();
    worst = Math.max(worst, status);
  }
  return worst;
}

/** Gives the exit status. A watch goes on after that. */
export async function build({ project, watch }: BuildCommand): Promise<number> {
  const root = findConfig(process.cwd(), project);
  if (!watch) return buildOnce(root);
  // A single build is spared the loading of the watcher.
  const { Watch } = await import("./watch.js");
  await new Watch(root).rebuild();
  return buildStatus.done;
}
