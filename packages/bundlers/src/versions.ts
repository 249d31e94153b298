// The oldest release of each tool that its plugin works with.
const oldest = { Vite: "5", Rollup: "3", esbuild: "0.17", webpack: "5.74", Rspack: "1" } as const;

type Tool = keyof typeof oldest;

export function isAtLeast(version: string, release: string): boolean {
  return version.localeCompare(release, "en", { numeric: true }) >= 0;
}

/** One line, with no stack to bury it. */
export function tooOld(tool: Tool, version = "older"): Error {
  const message = `kfuse: kfuse/${tool.toLowerCase()} needs ${tool} ${oldest[tool]} or later, but this is ${version}.`;
  return Object.assign(new Error(message), { stack: message });
}

/** `version` is missing where the tool is too old to tell it. */
export function checkVersion(tool: Tool, version: string | undefined): void {
  if (version === undefined || !isAtLeast(version, oldest[tool])) throw tooOld(tool, version);
}
