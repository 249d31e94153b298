// What the other loaders of a module do. Loaders run from the last to the first.
import type { LoaderContext } from "webpack";
import type { Need } from "../core/result.js";

const compilesTypeScript = /[\\/](?:next-)?(?:ts|babel|swc|esbuild|sucrase|oxc)[-\w]*-loader[\\/.]|^builtin:swc-loader/;

/** ts-loader checks the types of what it is given, so it must see the user's code and not the loops. */
export function checksTypes(path: string, options: unknown): boolean {
  if (!/[\\/]ts-loader[\\/]/.test(path)) return false;
  if (typeof options === "string") return !/transpileOnly|happyPackMode/.test(options);
  const { transpileOnly, happyPackMode } = (options ?? {}) as Record<string, unknown>;
  return !transpileOnly && !happyPackMode;
}

export function needOf({ loaders, loaderIndex }: LoaderContext<unknown>): Need {
  const compiles = ({ path }: { path: string }): boolean => compilesTypeScript.test(path);
  if (loaders.slice(loaderIndex + 1).some(compiles)) return "fused JavaScript";
  return loaders.slice(0, loaderIndex).some(compiles) ? "fused source" : "JavaScript";
}
