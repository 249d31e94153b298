import { posix } from "node:path";
import { readSource, type Config } from "@kfuse/project";

/** Whether a source file of the tsconfig's loads the entry by itself. */
export function sourcesLoad({ fileNames }: Config, entry: "types" | "types/strings" | "extensions"): boolean {
  const loads = new RegExp(
    String.raw`^\s*(import\s*|///\s*<reference\s+types\s*=\s*)["']kfuse/${entry}(?!/strings)`,
    "m",
  );
  return fileNames.some((name) => loads.test(readSource(name) ?? ""));
}

/** Whether the program installs the methods at run time. A config or a test that does so only serves itself. */
export function installsMethods(config: Config): boolean {
  const servesItself = /\.(config|test|spec|cy)\.|(^|\/)(tests?|e2e|cypress)\/|setup[^/]*$/i;
  const fileNames = config.fileNames.filter(
    (name) => !servesItself.test(posix.relative(posix.dirname(config.path), name)),
  );
  return sourcesLoad({ ...config, fileNames }, "extensions");
}
