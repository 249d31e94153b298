import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { isAtLeast, oldestReleases } from "@kfuse/project";
import { fusingRule, loaderPath, runVariable } from "./loaders/rules.js";
import { noteWebpackBuild, reportReplaced, takeWebpackNote } from "./next-check.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";

interface WebpackConfig {
  readonly module: { readonly rules: object[] };
}

type Webpack = (config: WebpackConfig, context: { readonly dev?: boolean }) => WebpackConfig;
type AfterBuild = (build: { readonly projectDir: string }) => unknown;

/** The parts of Next's configuration that kfuse adds to. */
interface NextConfig {
  readonly turbopack?: { readonly rules?: object };
  readonly webpack?: Webpack | null;
  readonly compiler?: { readonly runAfterProductionCompile?: AfterBuild };
}

/** That of the Next that is running, which can have been given another folder than the current one. */
function nextVersion(): string | undefined {
  for (const from of [process.argv[1] ?? [], "package.json"].flat()) {
    try {
      return (createRequire(realpathSync(from))("next/package.json") as { version: string }).version;
    } catch {
      continue;
    }
  }
  return undefined;
}

function withTurbopackRule(
  own: NextConfig["turbopack"],
  options: PluginOptions,
  hasConditions: boolean,
  onRead: () => void,
): NextConfig["turbopack"] {
  const rule = {
    get loaders() {
      onRead();
      return [{ loader: loaderPath, options }];
    },
    ...(hasConditions && { condition: { not: "foreign" } }),
  };
  // The glob is one that the user's own rules will not have, and comes first so that it sees the text as written.
  return { ...own, rules: { "*.{ts,tsx,mts,cts,js,jsx,mjs}": rule, ...own?.rules } };
}

function withWebpackRule(own: NextConfig["webpack"], rule: object, isChecked: boolean): Webpack {
  return (given, context) => {
    const config = own ? own(given, context) : given;
    // `own` can call the function that it has replaced.
    if (!config.module.rules.includes(rule)) config.module.rules.push(rule);
    if (isChecked && !context.dev) noteWebpackBuild();
    return config;
  };
}

function withCheck(own: NextConfig["compiler"], check: (root: string) => Promise<void>): NextConfig["compiler"] {
  const runAfterProductionCompile: AfterBuild = async (build) => {
    await check(build.projectDir);
    await own?.runAfterProductionCompile?.(build);
  };
  return { ...own, runAfterProductionCompile };
}

/** Defines a property that is extended now, and again whenever it is assigned. */
function keepExtended<Key extends keyof NextConfig>(
  config: NextConfig,
  key: Key,
  extended: (own: NextConfig[Key]) => NextConfig[Key],
): void {
  let value = extended(config[key]);
  const set = (own: NextConfig[Key]): void => void (value = extended(own));
  Object.defineProperty(config, key, { get: () => value, set, enumerable: true, configurable: true });
}

function extend(own: NextConfig, options: PluginOptions): NextConfig {
  const version = nextVersion();
  const has = (release: string): boolean => version === undefined || isAtLeast(version, release);
  const usesTurbopack = Boolean(process.env["TURBOPACK"]);
  const oldest = oldestReleases["Next.js with Turbopack"];
  if (usesTurbopack && !has(oldest))
    throw new Error(`kfuse: with Turbopack, kfuse/next needs Next ${oldest} or later, but this is ${version}.`);
  const isChecked = version !== undefined && has("15.4");
  const rule = fusingRule(options);
  let isRuleRead = false;
  const onRead = (): void => void (isRuleRead = true);
  const check = async (root: string): Promise<void> => {
    const tookPart = usesTurbopack ? isRuleRead : takeWebpackNote();
    if (!tookPart) await reportReplaced(usesTurbopack ? "turbopack" : "webpack", root, options);
  };
  const config = { ...own, ...(isChecked && { compiler: withCheck(own.compiler, check) }) };
  if (has(oldest)) keepExtended(config, "turbopack", (given) => withTurbopackRule(given, options, has("16"), onRead));
  keepExtended(config, "webpack", (given) => withWebpackRule(given, rule, isChecked));
  return config;
}

/** A configuration can be an object, a promise of one, or a function that gives either. */
function extendAny(config: unknown, options: PluginOptions): unknown {
  if (typeof config === "function") return (...args: unknown[]) => extendAny(config(...args), options);
  if (config instanceof Promise) return config.then((settled) => extendAny(settled, options));
  if (typeof config === "object" && config !== null) return extend(config, options);
  throw new TypeError(`kfuse: withKfuse takes Next's configuration first, but was given ${String(config)}.`);
}

/** Adds kfuse to Next's configuration, for Turbopack and webpack: `export default withKfuse(config)`. */
export default function withKfuse<Config extends object>(config?: Config, options?: PluginOptions): Config {
  process.env[runVariable] ??= randomUUID();
  return extendAny(config === undefined ? {} : config, parsePluginOptions(options)) as Config;
}
