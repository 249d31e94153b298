import { createRequire } from "node:module";
import { join } from "node:path";
import { isAtLeast, oldestReleases, ProjectError } from "@kfuse/project";

export function checkVersion(entry: string, tool: string, oldest: string, version: string | undefined): void {
  if (version !== undefined && !isAtLeast(version, oldest))
    throw new ProjectError(`${entry} needs ${tool} ${oldest} or later, but this is ${version}.`);
}

/** An older Jest reads no `exports`, so it could not load kfuse's runtime. */
export function checkJest(): void {
  checkVersion("kfuse/jest", "Jest", oldestReleases.Jest, installedVersion("jest"));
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
