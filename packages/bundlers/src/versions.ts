import { createRequire } from "node:module";
import { join } from "node:path";
import { isAtLeast, oldestReleases, ProjectError, releaseNeeded, type Tool } from "@kfuse/project";

export function tooOld(tool: Tool, version = "older"): ProjectError {
  return new ProjectError(`kfuse/${tool.toLowerCase()} ${releaseNeeded(tool, version)}`);
}

/** `version` is missing where the tool is too old to tell it. */
export function checkVersion(tool: Tool, version: string | undefined): void {
  if (version === undefined || !isAtLeast(version, oldestReleases[tool])) throw tooOld(tool, version);
}

/** An older Jest reads no `exports`, so it could not load kfuse's runtime. */
export function checkJest(): void {
  const version = installedVersion("jest");
  if (version !== undefined) checkVersion("Jest", version);
}

/** As the program that is running finds it. */
function installedVersion(name: string): string | undefined {
  try {
    const load = createRequire(process.argv[1] ?? join(process.cwd(), "package.json"));
    return (load(`${name}/package.json`) as { version?: string }).version;
  } catch {
    return undefined;
  }
}
