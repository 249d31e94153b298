// The oldest release of each tool that kfuse works with. The plugins, `kfuse init` and docs/setup.md all follow it.

export const oldestReleases = {
  Vite: "5",
  Vitest: "2",
  Rollup: "3",
  Rolldown: "1",
  esbuild: "0.17",
  tsup: "6.6",
  webpack: "5.74",
  Rspack: "1",
  "Next.js with Turbopack": "15.3",
  Jest: "28",
  Bun: "1.1",
} as const;

export type Tool = keyof typeof oldestReleases;

/** The end of the sentence that says that a tool is too old. */
export function releaseNeeded(tool: Tool, version: string): string {
  return `needs ${tool} ${oldestReleases[tool]} or later, but this is ${version}.`;
}

/** `release` can leave out the later numbers, as in "5" or "5.74". */
export function isAtLeast(version: string, release: string): boolean {
  return version.localeCompare(release, "en", { numeric: true }) >= 0;
}
