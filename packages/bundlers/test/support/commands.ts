import { spawnSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import type { ScratchProject } from "../../../../test/support/scratch-project.js";
import { outsideTests } from "./environment.js";

export interface Ran {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs Node in the project. It waits first, since nothing is cached from files that have only just been written. */
export async function node({ root }: ScratchProject, ...args: string[]): Promise<Ran> {
  await setTimeout(60);
  const options = { cwd: root, env: outsideTests, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(process.env.OTHER_NODE ?? process.execPath, args, options);
  return { status, stdout: stdout.trim(), stderr };
}
