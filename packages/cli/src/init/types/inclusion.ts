// Whether a tsconfig would take in a file that does not exist yet.
import { dirname, posix } from "node:path";
import picomatch from "picomatch";
import { readSource, type Config } from "@kfuse/project";
import { valueAt } from "../edit/json.js";

/** The patterns under `key`, made absolute, from the nearest of the tsconfig's files that has it. */
function patternsOf(config: Config, key: string): string[] | undefined {
  for (const file of config.configFiles) {
    const patterns = valueAt(readSource(file) ?? "{}", [key]);
    if (!Array.isArray(patterns)) continue;
    const absolute = (pattern: string): string =>
      pattern.startsWith("${configDir}")
        ? posix.join(dirname(config.path), pattern.slice("${configDir}".length))
        : posix.join(dirname(file), pattern);
    return patterns.map(absolute);
  }
  return undefined;
}

function matches(patterns: readonly string[], path: string): boolean {
  // Only `*` and `?` are special in a tsconfig, and a folder stands for everything in it.
  const globs = patterns.map((pattern) => pattern.replace(/\/$/, "").replace(/[()[\]{}!+@|^$]/g, "\\$&"));
  return picomatch([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true })(path);
}

export function wouldInclude(config: Config, path: string): boolean {
  const include = patternsOf(config, "include") ?? (patternsOf(config, "files") ? [] : [dirname(config.path)]);
  return matches(include, path) && !matches(patternsOf(config, "exclude") ?? [], path);
}
