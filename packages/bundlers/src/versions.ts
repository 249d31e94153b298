import { isAtLeast, oldestReleases as oldest, type Tool } from "@kfuse/project";

/** One line, with no stack to bury it. */
export function tooOld(tool: Tool, version = "older"): Error {
  const message = `kfuse: kfuse/${tool.toLowerCase()} needs ${tool} ${oldest[tool]} or later, but this is ${version}.`;
  return Object.assign(new Error(message), { stack: message });
}

/** `version` is missing where the tool is too old to tell it. */
export function checkVersion(tool: Tool, version: string | undefined): void {
  if (version === undefined || !isAtLeast(version, oldest[tool])) throw tooOld(tool, version);
}
