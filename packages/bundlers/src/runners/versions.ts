// The oldest version of each runner that kfuse works with.
import { createRequire } from "node:module";
import { join } from "node:path";
import { ProjectError } from "@kfuse/project";

/** Whether a version such as "1.2.3-canary" is at least `oldest`, a major version or a major and a minor one. */
export function isAtLeast(version: string, oldest: string): boolean {
  const [major = 0, minor = 0] = version.split(".").map((part) => Number.parseInt(part));
  const [oldestMajor = 0, oldestMinor = 0] = oldest.split(".").map(Number);
  return major > oldestMajor || (major === oldestMajor && minor >= oldestMinor);
}

export function checkVersion(entry: string, tool: string, oldest: string, version: string | undefined): void {
  if (version !== undefined && !isAtLeast(version, oldest))
    throw new ProjectError(`${entry} needs ${tool} ${oldest} or later, but this is ${version}.`);
}

/** An older Jest reads no `exports`, so it could not load kfuse's runtime. */
export function checkJest(): void {
  checkVersion("kfuse/jest", "Jest", "28", installedVersion("jest"));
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
