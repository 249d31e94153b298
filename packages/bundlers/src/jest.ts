import { OptionsError } from "@kfuse/transformer/options";
import { parsePluginOptions, type PluginOptions } from "./options.js";
import { withTransform } from "./runners/jest/config.js";
import type { Transformer } from "./runners/jest/protocol.js";
import { Successors } from "./runners/jest/successors.js";
import { FusingTransformer } from "./runners/jest/transformer.js";
import { checkJest } from "./versions.js";

export type JestTransformer = Required<Transformer>;

export interface JestOptions extends PluginOptions {
  /** With `false`, the next transform whose pattern fits a file compiles its fused text. Default: true. */
  readonly compile?: boolean;
}

function parseJestOptions(written: JestOptions = {}): { compile: boolean; options: PluginOptions } {
  if (written?.compile === undefined) return { compile: true, options: parsePluginOptions(written) };
  const { compile, ...options } = written;
  if (typeof compile === "boolean") return { compile, options: parsePluginOptions(options) };
  throw new OptionsError(`kfuse: the option "compile" must be true or false, but is ${JSON.stringify(compile)}.`);
}

/** The Jest transform: `transform: { "\\.[cm]?tsx?$": "kfuse/jest" }`. Jest calls this with the options. */
export default function createTransformer(written?: JestOptions): JestTransformer {
  const { compile, options } = parseJestOptions(written);
  checkJest();
  return new FusingTransformer(options, compile ? undefined : new Successors(createTransformer));
}

/** A Jest config that fuses each TypeScript file before the transform that the config has for it. */
export function withKfuse<Config extends object>(config: Config, options?: PluginOptions): Config {
  const checked = parsePluginOptions(options);
  checkJest();
  const wrap = (given: object): object => {
    if (typeof given === "function") return async (...args: unknown[]) => wrap(await given(...args));
    return given instanceof Promise ? given.then(wrap) : withTransform(given, checked, process.cwd());
  };
  return wrap(config) as Config;
}
