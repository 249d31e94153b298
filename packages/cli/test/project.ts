import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterAll } from "vitest";
import {
  repository,
  scratchProject,
  tsconfig as withoutPlugin,
  type Files,
  type ScratchProject,
} from "../../../test/support/scratch-project.js";

export const command = join(repository, "dist/cjs/cli/src/main.js");
const removals: (() => void)[] = [];
afterAll(() => removals.forEach((remove) => remove()));

export function tsconfig(options: object = {}, rest: object = {}): string {
  return JSON.stringify(
    withoutPlugin({ plugins: [{ transform: "kfuse/transformer" }], ...options }, rest),
    undefined,
    2,
  );
}

/** One chain with each verdict. */
export const shop = {
  "tsconfig.json": tsconfig(),
  "src/audit.ts": `export const audited: number[] = [];
export function audit(price: number): boolean {
  audited.push(price);
  return price > 0;
}
`,
  "src/prices.ts": `import { audit, audited } from "./audit.js";
declare const prices: number[];
export const dear = prices.filter((price) => price > 100).count();
export const ranks = prices.filter((price) => audit(price)).map((price) => price * audited.length).sum();
// kfuse-ignore
export const total = prices.map((price) => price * 2).sum();
`,
};

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Project extends ScratchProject {
  kfuse(args: string[], env?: NodeJS.ProcessEnv): Run;
}

/** `packages` maps each name in the project's node_modules to the one in this repository's that it links to. */
export function createProject(
  files: Files,
  packages: Record<string, string> = { typescript: "typescript", "ts-patch": "ts-patch" },
): Project {
  const project = scratchProject(files, ["kfuse"], (remove) => removals.push(remove));
  for (const [name, target] of Object.entries(packages))
    project.link(`node_modules/${name}`, join(repository, "node_modules", target));
  return {
    ...project,
    kfuse(args, env = {}) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], {
        cwd: project.root,
        env,
        encoding: "utf8",
      });
      // A busy machine can be slow enough for progress to be logged.
      return { status, stdout, stderr: stderr.replace(/^(Loading|Explaining) .*\n/gm, "") };
    },
  };
}
