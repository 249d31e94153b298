// What the Vite plugin knows of the Vitest that runs it.
import type { Plugin, ResolvedConfig, ViteDevServer } from "vite";

export interface Vitest {
  readonly config: { readonly watch: boolean; readonly coverage: { readonly enabled: boolean } };
  /** An editor can turn coverage on without a word in the config. */
  readonly coverageProvider?: unknown;
}

/** What Vitest hands to a plugin. */
export interface VitestContext {
  readonly vitest: Vitest & { readonly vite: ViteDevServer };
  experimental_defineCacheKeyGenerator?(
    generate: (module: { id: string; sourceCode: string }) => false | undefined,
  ): void;
}

let latest: WeakRef<Vitest> | undefined;

export function noteVitest(vitest: Vitest): void {
  latest = new WeakRef(vitest);
}

export function isVitest(plugins: readonly Plugin[]): boolean {
  return plugins.some(({ name }) => /^vitest(?::|$)/.test(name));
}

/** Before 3.1 Vitest does not introduce itself, and it keeps its flags out of the config. It may always be watching. */
export function guessVitest(config: ResolvedConfig): Vitest {
  const { test } = config as { test?: { coverage?: { enabled?: boolean } } };
  const hasFlag = process.argv.some((flag) => /^--coverage(?:\.enabled)?(?:=true)?$/.test(flag));
  return { config: { watch: true, coverage: { enabled: hasFlag || test?.coverage?.enabled === true } } };
}

/** For its browser mode Vitest reads the config again, and never introduces itself to the plugins made then. */
export function vitestOfBrowser(plugins: readonly Plugin[]): Vitest | undefined {
  return plugins.some(({ name }) => name === "vitest:browser") ? latest?.deref() : undefined;
}

export function measuresCoverage({ config, coverageProvider }: Vitest): boolean {
  return config.coverage.enabled || Boolean(coverageProvider);
}
