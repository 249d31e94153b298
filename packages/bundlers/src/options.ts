import { OptionsError, parseOptions, type Options } from "@kfuse/transformer/options";

/** The options of every bundler plugin. They win over those in a `kfuse/transformer` entry of the tsconfig. */
export interface PluginOptions extends Options {
  /** The tsconfig to use, relative to the bundler's root. Default: the nearest tsconfig.json to each file. */
  readonly tsconfig?: string;
}

/** Checks options as a user wrote them, and drops the ones that are `undefined`. */
export function parsePluginOptions(written: unknown = {}): PluginOptions {
  if (typeof written !== "object" || written === null || Array.isArray(written)) return parseOptions(written);
  const given = Object.fromEntries(Object.entries(written).filter(([, value]) => value !== undefined));
  const { tsconfig, ...shared } = given;
  if (tsconfig !== undefined && (typeof tsconfig !== "string" || tsconfig === "")) {
    throw new OptionsError(`kfuse: the option "tsconfig" must be a path, but is ${JSON.stringify(tsconfig)}.`);
  }
  try {
    parseOptions(shared);
  } catch (error) {
    if (error instanceof OptionsError)
      throw new OptionsError(error.message.replace("The options are ", "$&tsconfig, "));
    throw error;
  }
  return given;
}
