import { loadCompiler, type LiveProgram } from "@kfuse/project";
import type { BuildCommand } from "../arguments.js";
import { compilesNothing, readInvocation, withoutOwnFlags, type Invocation } from "./invocation.js";
import { buildOrder, isSolution } from "./order.js";
import { buildProject, buildStatus, openProgram } from "./project.js";
import { runTsc } from "./tsc.js";

async function buildOnce(invocation: Invocation): Promise<number> {
  let worst: number = buildStatus.done;
  for (const target of buildOrder(invocation)) {
    if (isSolution(target)) continue;
    let program: LiveProgram | undefined;
    const status = await buildProject(target, () => (program = openProgram(target)).current);
    program?.current.dispose();
    worst = Math.max(worst, status);
  }
  return worst;
}

/** Gives the exit status. A watch goes on after that. */
export async function build({ args }: BuildCommand): Promise<number> {
  if (compilesNothing(args)) return runTsc(loadCompiler(process.cwd()), withoutOwnFlags(args));
  const invocation = readInvocation(process.cwd(), args);
  if (!invocation.watches) return buildOnce(invocation);
  // A single build is spared the loading of the watcher.
  const { Watch } = await import("./watch.js");
  await new Watch(invocation).rebuild();
  return buildStatus.done;
}
