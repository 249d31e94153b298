import { isAtLeast, oldestReleases, releaseNeeded, type Tool } from "@kfuse/project";
import type { Package } from "./package.js";

const isListed = (tool: string): tool is Tool => tool in oldestReleases;

/** Says so, as a step for the user, where the installed release of a tool is too old. */
export function isTooOld(project: Package, tool: string, packageName = tool.toLowerCase()): boolean {
  const version = project.installed(packageName)?.version;
  if (!isListed(tool) || version === undefined || isAtLeast(version, oldestReleases[tool])) return false;
  project.plan.leave(`kfuse ${releaseNeeded(tool, version)}`);
  return true;
}
