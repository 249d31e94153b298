import type { Package } from "./package.js";

/** By package, the oldest release that kfuse works with. */
const oldest = new Map([
  ["vite", "5.0"],
  ["vitest", "2.0"],
  ["rollup", "3.0"],
  ["rolldown", "1.0"],
  ["esbuild", "0.17"],
  ["tsup", "8.1"],
  ["webpack", "5.74"],
  ["@rspack/core", "1.0"],
  ["next", "15.3"],
  ["jest", "28.0"],
]);

/** Says so, as a step for the user, where the installed release of a tool is too old. */
export function isTooOld(project: Package, name: string): boolean {
  const needed = oldest.get(name);
  const version = project.installed(name)?.version;
  if (needed === undefined || version === undefined) return false;
  if (version.localeCompare(needed, "en", { numeric: true }) >= 0) return false;
  project.plan.leave(`${name} ${version} is too old for kfuse, which needs ${needed} or later.`);
  return true;
}
