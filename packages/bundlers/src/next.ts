import { randomUUID } from "node:crypto";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fusingRule, loaderPath, runVariable } from "./loaders/rules.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";

interface WebpackConfig {
  readonly module: { readonly rules: object[] };
}

/** The parts of Next's configuration that kfuse adds to. */
interface NextConfig {
  readonly turbopack?: { readonly rules?: object };
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

/** Turbopack's rules have conditions from Next 16 on. */
function hasConditions(): boolean {
  try {
    const { version } = createRequire(resolve("package.json"))("next/package.json") as { version: string };
    return Number.parseInt(version) >= 16;
  } catch {
    return true;
  }
}

function extend(config: NextConfig, options: PluginOptions): NextConfig {
  const rule = {
    loaders: [{ loader: loaderPath, options }],
    ...(hasConditions() && { condition: { not: "foreign" } }),
  };
  return {
    ...config,
    // The glob is one that the user's own rules will not have, and comes first so that it sees the text as written.
    turbopack: { ...config.turbopack, rules: { "*.{ts,tsx,mts,cts,js,jsx,mjs}": rule, ...config.turbopack?.rules } },
    webpack(given, context) {
      const own = config.webpack ? config.webpack(given, context) : given;
      own.module.rules.push(fusingRule(options));
      return own;
    },
  };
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
